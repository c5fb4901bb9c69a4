import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { connect } from '../navigation/lifecycle.js'
import { routerOf, type RouterInstance } from '../navigation/router.js'
import { elementOf, type AppModule } from './app.js'
import { hydrate } from './hydrate.js'
import { pageIdentity } from './prerendered.js'
import { discardFile, readFile } from './served-file.js'
import { createAppEngine, onFirstProps } from './store.js'

/**
 * Renders an app into `container`, or hydrates it if the document was prerendered for this route and params.
 * Resolves with the router, without waiting for the first page: `router.ready()` does that.
 */
export async function mount(container: Element, app: AppModule): Promise<RouterInstance> {
  if (!container) throw new TypeError('pathpair: mount() got no container. Check its id in index.html.')
  const file = readFile(container)
  // A new engine reads the document's own title.
  if (file) document.title = file.shellTitle
  const engine = createAppEngine({ ...app.routerOptions, routes: app.routes })
  const router = routerOf(engine)
  const element = elementOf(app, router)

  if (file?.prerendered.page === pageIdentity(engine.page)) {
    // Not awaited: a lazy page imports the entry's chunk, and so would wait for ever behind `await mount()`.
    void hydrate(container, element, engine, file)
    return router
  }
  if (file) discardFile(file)
  // `App` may give `<Router>` the context, and no guard may turn the visitor away before it has.
  if (app.App) onFirstProps(engine, () => queueMicrotask(() => connect(engine)))
  else connect(engine)
  flushSync(() => createRoot(container).render(element))
  return router
}
