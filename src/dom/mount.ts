import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot, hydrateRoot } from 'react-dom/client'
import { toLocation } from '../navigation/address/location.js'
import { defaultHistory } from '../navigation/address/window-entries.js'
import type { RouterOptions } from '../navigation/base/options.js'
import { fitsLocation } from '../navigation/data/reads.js'
import { findTitle } from '../navigation/document/title.js'
import { connectHydrated } from '../navigation/hydrate.js'
import { connect } from '../navigation/lifecycle.js'
import { resolve } from '../navigation/page/resolve.js'
import { engineFor } from '../navigation/props.js'
import { routerOf, type RouterInstance } from '../navigation/router.js'
import type { Engine } from '../navigation/state.js'
import { elementOf, type AppModule } from './app.js'
import { carryInput, keepInput } from './early-input.js'
import { languageOf } from './language.js'
import { pageIdentity } from './prerendered.js'
import { discardFile, readFile, restoreShellTags, type ServedFile } from './served-file.js'

/**
 * Renders an app into `container`, or hydrates it if the document was prerendered for this route and params.
 * Resolves with the router, without waiting for the first page: `router.ready()` does that.
 */
export async function mount(container: Element, app: AppModule): Promise<RouterInstance> {
  if (!container) throw new TypeError('pathpair: mount() got no container. Check its id in index.html.')
  const file = readFile(container)
  restoreShellTags()
  // A new router reads the document's own title.
  if (file) document.title = file.shellTitle
  const engine = engineAtPage({ ...app.routerOptions, routes: app.routes }, file)
  const router = routerOf(engine)
  const element = elementOf(app, router)
  followLanguage(engine, file?.shellLang ?? document.documentElement.lang)

  if (file?.prerendered.page === pageIdentity(engine.page)) {
    // Not awaited: a lazy page imports the entry's chunk, and so would wait for ever behind `await mount()`.
    void takeOver(container, element, engine, file)
    return router
  }
  if (!app.App) connect(engine)
  else {
    // `App` may give `<Router>` the context, and no guard may turn the visitor away before it has.
    engine.hooks.mounting = {
      onProps() {
        engine.hooks.mounting = undefined
        queueMicrotask(() => connect(engine))
      },
    }
  }
  renderAfresh(container, element, engine, file)
  return router
}

/** The router. An address that names the file `PATH/index.html` becomes `PATH`, unless a route is meant by it. */
function engineAtPage(options: RouterOptions, file: ServedFile | undefined): Engine {
  const engine = engineFor(options)
  const { page, table } = engine
  const { pathname, search, hash, state } = page.location
  if (!pathname.endsWith('/index.html')) return engine
  const folder = pathname.slice(0, -'index.html'.length)
  const meant = resolve(table, toLocation(folder + search, null))
  if (!meant.route || (page.route && !(file && isFileFor(file, folder)))) return engine
  const history = options.history ?? defaultHistory()
  history.replace({ pathname: folder, search, hash }, state)
  return engineFor(options, table)
}

/** Whether a file is the one that was written for this path, whatever its params. */
function isFileFor({ prerendered }: ServedFile, pathname: string): boolean {
  const tidy = (path: string): string => path.replace(/\/$/, '').toLowerCase()
  return tidy(prerendered.hydration.url) === tidy(pathname)
}

/** Sets `<html lang>` whenever the language in the params changes. */
function followLanguage(engine: Engine, shellLang: string): void {
  if (!engine.address.inWindow) return
  let shown: string | undefined
  function update(): void {
    const language = languageOf(engine.page.params, engine.options)
    // The app may set it too, so it is left alone otherwise.
    if (language !== shown) document.documentElement.lang = language ?? shellLang
    shown = language
  }
  engine.subscribe(update)
}

function renderAfresh(container: Element, element: ReactElement, engine: Engine, file?: ServedFile): void {
  const render = (): void => flushSync(() => createRoot(container).render(element))
  if (!file) return render()
  discardFile(file)
  const language = languageOf(engine.page.params, engine.options)
  if (language) document.documentElement.lang = language
  carryInput(container, render, () => isFileFor(file, engine.page.location.pathname))
}

/** Starts from the data of a page that was prerendered for the route and params that the router is on. */
async function takeOver(
  container: Element,
  element: ReactElement,
  engine: Engine,
  file: ServedFile,
): Promise<void> {
  const { hydration, time, shows } = file.prerendered
  const built = toLocation(hydration.url, null)
  const { id, location } = engine.page
  document.title = file.pageTitle
  connectHydrated(engine, hydration, {
    time,
    isElsewhere: (load) => !fitsLocation({ location: built, read: load.read }, load.location),
    onHydrated() {
      // The router is about to note the document's own title, and to put the route's in its place.
      const title = findTitle()
      if (title) title.text = file.shellTitle
      file.script.remove()
    },
  })
  // For the lazy modules.
  await routerOf(engine).ready()

  // Components only ever get the real location. If they would make other markup of it, React must not keep the build's.
  const fits = fitsLocation({ location: built, read: new Set(shows) }, location)
  const { page } = engine
  const isUnchanged = page === engine.state.hydrated?.base && page.id === id && !page.stop
  if (fits && isUnchanged) keepInput(container, () => hydrateRoot(container, element))
  else renderAfresh(container, element, engine, file)
}
