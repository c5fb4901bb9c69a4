// The only way that the address and the pages on screen change.
import type { Built } from '../core/href/href.js'
import { hasWindow, isSameDocument, urlOf } from './address/location.js'
import type { Loads } from './data/load.js'
import { pageToKeep } from './keep.js'
import { openElsewhere } from './links/target.js'
import { noteFailures } from './open.js'
import { makePage, unloadedPage } from './page/make-page.js'
import { leavesModal, steadyParams, type Opening, type Page, type Pages, type Stop } from './page/page.js'
import { traitsOf, type Outcome, type PageRequest } from './page/request.js'
import type { Engine } from './state.js'

/** Ends a navigation or reload: shows its page, keeps the old one or leaves the app, and reports what has failed. */
export function finish(engine: Engine, opening: Opening): Outcome {
  const { to, hasEntry, request } = opening
  const reportFailures = noteFailures(engine, to)
  const kept = pageToKeep(engine, opening)
  if (kept) keep(engine, opening, kept)
  else if (!to.elsewhere) commit(engine, opening, to.stop, to.loads, opening.outdated)
  else {
    // The address already names the page that redirects, so the old page cannot stay. A server finds the redirect in
    // the router's state.
    if (hasEntry) commit(engine, opening, { kind: 'pending', depth: 0 }, [])
    else engine.cache.sweep()
    leaveApp(engine, request, to.elsewhere, hasEntry)
  }
  reportFailures()
  if (to.elsewhere) return 'elsewhere'
  return kept && !isSameDocument(kept.location, to.location) ? 'failed' : 'shown'
}

/** Commits a page again with its old data, and with the failure of `opening`. Only its fragment and state can change. */
function keep(engine: Engine, opening: Opening, page: Page): void {
  const { stop: failure, location } = opening.to
  const isThere = isSameDocument(location, page.location)
  const isOnTop = !!engine.state.pages.modal === page.isModal
  // A change that has failed gets no history entry.
  if (!isThere && isOnTop) opening.hasEntry = true
  // A plain anchor may have put a fragment in the address meanwhile.
  const candidates = isOnTop ? [location, engine.address.entry.location] : [location]
  const nearest = candidates.find((each) => isSameDocument(each, page.location))
  opening.to = { ...page, location: nearest ?? page.location, redirect: undefined }
  commit(engine, opening, page.stop, page.loads, { failure, version: page.version })
}

/** Has the browser load another document: in a new history entry, or with `hasEntry` in the present one. */
export function leaveApp(engine: Engine, request: PageRequest, target: Built, hasEntry?: boolean): void {
  if (!hasWindow()) return
  if (!hasEntry) engine.hooks.beforeWrite?.(request)
  engine.set({ leaving: { request, time: Date.now() } })
  openElsewhere(engine, target, hasEntry || request.options.replace)
}

/** The document has not been unloaded after all, or has come back. */
export function stayInApp(engine: Engine): void {
  engine.set({ leaving: undefined })
}

/** Writes the address, and puts the page on screen with `loads` as its data, down to `stop`. With `old`, that data is out of date. */
export function commit(
  engine: Engine,
  opening: Opening,
  stop: Stop | undefined,
  loads: Loads,
  old?: Pick<Page, 'failure' | 'version'>,
): void {
  const { address, display, hooks } = engine
  const { to, hops, request, user } = opening
  const { state, replace } = request.options
  const url = urlOf(to.location)

  // The address stays that of a modal while the page below it reloads.
  const covering = opening.isForBase ? engine.state.pages.modal : undefined
  if (!opening.hasEntry && !replace) hooks.beforeWrite?.(request)
  const isSameUrl = url === urlOf(address.entry.location)
  if (!opening.hasEntry) address.write(url, state, replace ?? isSameUrl)
  else if (!isSameUrl && !covering) address.write(url, to.location.state, true)
  // Another listener on the history has navigated.
  if (opening.controller.signal.aborted) return
  opening.hasEntry = true
  if (!traitsOf(request).reloads) stayInApp(engine)
  if (leavesModal(opening)) opening.isModal = opening.keepsBelow = false
  display.leave()
  if (!covering) hooks.modals?.onCommit(opening)

  const { base, modal } = engine.state.pages
  const { isModal = false } = opening
  const before = isModal ? modal : base
  const entry = covering ? base.entry : address.entry
  const { request: cause, keepsBelow } = traitsOf(request).reloads && before ? before : opening
  // A pending page stays out of date, so that it still loads if this navigation is called off.
  const tried = stop?.kind === 'pending' && !to.elsewhere ? -1 : opening.version
  const page = makePage(
    {
      ...to,
      // The entry's has its key, unless another listener on the history has moved it on already.
      location: urlOf(entry.location) === url ? entry.location : to.location,
      params: steadyParams(before ?? base, to),
      redirect: to.redirect ?? (hops.length > 0 ? url : undefined),
      loads: [...loads],
      stop,
    },
    {
      entry,
      isModal,
      request: cause,
      keepsBelow,
      hops,
      user,
      tried,
      version: old?.version ?? tried,
      failure: old?.failure,
    },
    before,
    (error) => engine.report(error, 'other', to),
  )
  const by = request.server || request.cause === 'refresh' ? undefined : opening
  const pages = isModal ? { base, modal: page, by } : { base: page, modal: covering, by }
  // A reload of the page that this navigation replaces has nothing left to bring up to date.
  const { reload } = engine.state
  if (reload && reload !== opening && !(isModal && reload.isForBase)) {
    queueMicrotask(noteFailures(engine, reload.to))
    reload.controller.abort()
  }
  engine.set(request.server ? { pages, hydrated: pages } : { pages })
  engine.cache.sweep()
}

/** The same pages with none of their data, for another user. */
export function unloaded(sources: Parameters<typeof unloadedPage>[0], { base, modal }: Pages): Pages {
  return { base: unloadedPage(sources, base), modal: modal && unloadedPage(sources, modal) }
}

/** Takes the last user's data off the screen. */
export function unload(engine: Engine): void {
  const { table, user, pages } = engine.state
  engine.display.leave()
  engine.hooks.dropChanges?.()
  engine.set({ pages: unloaded({ table, user, modules: engine.modules }, pages) })
  engine.cache.sweep()
}
