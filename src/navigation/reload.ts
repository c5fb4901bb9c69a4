// A reload brings a page that is on screen up to date. It is no navigation: it adds no history entry and asks no blocker.
import type { RouteLocation } from '../core/definition.js'
import type { Route } from '../core/table/compile-route.js'
import { urlOf } from './address/location.js'
import { drive, type Steps } from './base/drive.js'
import { finish } from './commit.js'
import { pageToKeep } from './keep.js'
import { createOpening, open } from './open.js'
import { isPending, listOf, pageKey, type Page } from './page/page.js'
import { requestAt } from './page/request.js'
import { createPendingView } from './pending-view.js'
import { until, type Engine } from './state.js'

/**
 * Puts the pages out of date, so that their guards run again, and so do the loaders of the routes that pass `test`.
 * Nothing loads until `catchUp`. Returns the new version.
 */
export function markStale(engine: Engine, test: (route: Route, isShown: boolean) => boolean): number {
  const version = engine.state.version + 1
  engine.set({ version })
  for (const preload of engine.preloads) preload.abort()
  // A background refresh would only hold up the reload that follows.
  stopRefresh(engine)
  engine.cache.drop(test)
  return version
}

/** Aborts the reload under way, if any. Its page stays out of date. */
export function stopReload({ state }: Engine): void {
  state.reload?.controller.abort()
}

/** Aborts the reload under way, if that is a background refresh for `staleTime`. */
export function stopRefresh(engine: Engine): void {
  if (engine.state.reload?.request.cause !== 'refresh') return
  stopReload(engine)
  engine.cache.sweep()
}

/** Marks all data stale if a member of `context` that a guard or loader has read has changed. Returns whether it has. */
export function followContext(engine: Engine): boolean {
  if (!engine.contextReads.check()) return false
  stopReload(engine)
  const version = markStale(engine, () => true)
  if (!('contextKey' in engine.options)) engine.set({ trustedFrom: version })
  return true
}

/** Reloads a page that is out of date, unless the router is busy. Returns whether it did. */
export function catchUp(engine: Engine): boolean {
  const { pages, version, isDisposed, leaving } = engine.state
  // After an action's redirect out of the app, the page must not come back to life while the browser is leaving.
  if (engine.loading || isDisposed || leaving?.request.cause === 'action') return false
  const { base, modal } = pages
  const { page: top, address } = engine
  const oldest = modal && modal.tried < base.tried ? modal : base
  // Another listener on the history may have moved it while a page was being committed.
  const isAtAddress = top.entry === address.entry && urlOf(top.location) === urlOf(address.entry.location)
  const page = !isAtAddress ? top : oldest.tried < version && oldest
  if (page) reload(engine, page)
  return !!page
}

/** Follows each navigation and reload: tells the subscribers, and starts the reload that is due next. */
export function goOn(engine: Engine): void {
  if (engine.contextReads.isBehind) followContext(engine)
  if (catchUp(engine)) return
  engine.publish()
  if (engine.loading || engine.state.reload) return
  // With a `<Router>`, a page counts as viewed once it is on screen.
  if (!engine.display.shown) engine.notePageView()
  // A refresh runs no guard, so it is only for pages that passed them all. A subscriber may have navigated by now.
  const pages = listOf(engine.state.pages)
  const old =
    pages.every((page) => !page.stop && !page.failure) &&
    pages.find((page) => page.loads.some((load) => load?.isOld))
  if (old && !engine.loading && !engine.state.isDisposed)
    reload(engine, old, requestAt(old.location, 'refresh'))
}

/** Runs one page's guards and stale loaders, and commits the result in its place. */
export function reload(
  engine: Engine,
  page: Page,
  request = requestAt(locationOf(engine, page), 'reload'),
): void {
  const { address, hooks } = engine
  stopReload(engine)
  const opening = createOpening(engine, request, new AbortController())
  opening.isForBase = !page.isModal
  opening.isModal = page.isModal && pageKey(opening.to) === page.key
  const pendingView = createPendingView(engine, opening)
  const end = (): void => engine.set({ reload: undefined })
  opening.controller.signal.addEventListener('abort', end)
  engine.set({ reload: opening })
  engine.cache.sweep()

  function* steps(): Steps {
    yield* open(engine, opening)
    yield pendingView.end()
    // Fresh data may show beside a navigation. Whatever would take the page away waits to see if that is left anyway.
    const takesOver =
      isPending(page) || (!pageToKeep(engine, opening) && (opening.hops.length > 0 || !!opening.to.isRefused))
    const mustWait = (): unknown => engine.state.navigation && (takesOver || engine.state.navigation.hasEntry)
    while (address.move || mustWait()) yield address.stopped() ?? until(engine, () => !mustWait())
    if (takesOver && engine.state.pages.modal && !(yield* hooks.modals!.allows(opening))) return
    end()
    finish(engine, opening)
    goOn(engine)
  }
  drive(steps(), opening.controller.signal, pendingView.update)
}

/** The location to reload a page at: the address, unless a modal has that. */
function locationOf({ page: top, address, hooks }: Engine, page: Page): RouteLocation {
  return page === top ? address.entry.location : hooks.modals!.locationBelow()
}

/** For steps to wait until no navigation is under way, and the pages have loaded what is out of date now. */
export function untilReady(engine: Engine): PromiseLike<void> | undefined {
  const { version } = engine.state
  return until(engine, () => {
    const { pages, navigation, disconnect } = engine.state
    const isUpToDate = listOf(pages).every((page) => page.tried >= version)
    return !navigation && (isUpToDate || (!engine.loading && !disconnect))
  })
}
