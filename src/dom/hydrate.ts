import type { ReactElement } from 'react'
import { createRoot, hydrateRoot } from 'react-dom/client'
import type { Route } from '../core/table/compile-route.js'
import { toLocation } from '../navigation/address/location.js'
import { readHydration } from '../navigation/data/hydration.js'
import { findTitle } from '../navigation/document/title.js'
import { routerOf } from '../navigation/router.js'
import { connect, servedPages } from '../navigation/lifecycle.js'
import { startOver } from '../navigation/navigate.js'
import { markStale } from '../navigation/reload.js'
import type { Engine } from '../navigation/state.js'
import type { Page } from '../navigation/page/page.js'
import { keepEarlyInput } from './early-input.js'
import { keyIdentity, type Prerendered } from './prerendered.js'
import { discardFile, type ServedFile } from './served-file.js'
import { onFirstProps } from './store.js'

/** Hydrates a page that was prerendered for the route and params that the engine is on. */
export async function hydrate(
  container: Element,
  element: ReactElement,
  engine: Engine,
  file: ServedFile,
): Promise<void> {
  const { prerendered } = file
  const { pathname, search } = engine.page.location
  document.title = file.pageTitle
  connect(engine, readHydration({ ...prerendered.hydration, url: pathname + search }, engine.page.location))
  // For the lazy modules.
  await routerOf(engine).ready()

  const page = servedPages(engine).base
  const isFromBuild = engine.state.hydrated?.base.id === engine.page.id
  onFirstProps(engine, () => {
    // The router is about to note the document's own title, and to put the route's in its place.
    const title = findTitle()
    if (title) title.text = file.shellTitle
    file.script.remove()
    queueMicrotask(() =>
      isFromBuild ? loadForVisitor(engine, page, prerendered) : routerOf(engine).reload(),
    )
  })
  // The visitor has left meanwhile, or an import has failed.
  if (!isFromBuild || page.stop) {
    discardFile(file)
    return createRoot(container).render(element)
  }

  // React hydrates the page at the URL that it was rendered for, and then renders the router's own.
  const { url } = prerendered.hydration
  if (url !== pathname + search)
    engine.set({ hydrated: { base: { ...page, location: toLocation(url, null, page.location.key) } } })
  keepEarlyInput(container, () => hydrateRoot(container, element))
}

/** Runs the guards, and each loader whose data from the build will not do for this visitor. */
function loadForVisitor(engine: Engine, page: Page, { time, key, located }: Prerendered): void {
  const isOtherKey = key === undefined || key !== keyIdentity(engine.state.user.key)
  // The visitor's clock may be behind the build's.
  const age = Math.max(Date.now() - time, 0)
  const isOutdated = ({ name, definition }: Route): boolean =>
    isOtherKey ||
    age >= (definition.staleTime ?? engine.options.staleTime ?? Infinity) ||
    (page.location.search !== '' && located.includes(name))

  const outdated = new Set<string>()
  for (const load of page.loads) {
    if (!load) continue
    // The data is as old as the build, also for a later visit.
    load.time = Date.now() - age
    if (isOutdated(load.route)) outdated.add(load.route.name)
  }
  if (outdated.size === 0 && !engine.page.chain.some(({ definition }) => definition.guard)) return
  markStale(engine, ({ name }) => outdated.has(name))
  startOver(engine)
}
