// Starts and stops a router, and has it follow its history.
import { isObject } from '../core/values.js'
import type { Move } from './address/address.js'
import { urlOf, type Entry } from './address/location.js'
import { reloadDocument } from './address/window-entries.js'
import { stayInApp } from './commit.js'
import type { ServerPage } from './data/hydration.js'
import { followEdits } from './hot.js'
import { bringUpToDate, navigate, startOver, stopNavigation } from './navigate.js'
import { failureOf, isWithin, listOf, type Page, type Pages, type Stop } from './page/page.js'
import { requestAt, type PageRequest } from './page/request.js'
import { goOn, markStale, reload, untilReady, stopReload } from './reload.js'
import type { Engine } from './state.js'

/** Follows the history, and loads the first page if needed. Returns a function that disconnects. */
export function connect(engine: Engine, server?: ServerPage): () => void {
  const { address } = engine

  function onMove(entry: Entry, move: Move | undefined): boolean {
    const { location, index } = address.entry
    const { navigation } = engine.state
    const hasMoved = entry.location.key !== location.key || urlOf(entry.location) !== urlOf(location)
    // Another script that replaces this entry, such as a scroll spy, does not cancel a navigation to another entry.
    if (entry.foreign && entry.index === index && navigation && !navigation.hasEntry) address.accept(entry)
    else if (engine.hooks.blocksMove?.(entry, arrivalAt(engine, entry, move), move)) return true
    else if (hasMoved) arrive(engine, entry, move)
    return false
  }

  /** The back/forward cache has restored the document. A navigation may be frozen midway, and the session may be over. */
  function onShow({ persisted }: PageTransitionEvent): void {
    if (!persisted) return
    stayInApp(engine)
    if (address.inWindow && !engine.state.navigation?.hasEntry) stopNavigation(engine)
    markStale(engine, () => true)
    startOver(engine)
  }

  function onOnline(): void {
    if (!failureOf(engine.state.pages)) return
    markStale(engine, () => false)
    bringUpToDate(engine)
  }

  /** A server has no window, and React Native's has no events. */
  function setListeners(method: 'addEventListener' | 'removeEventListener'): void {
    globalThis.window?.[method]?.('pageshow', onShow as EventListener)
    globalThis.window?.[method]?.('online', onOnline)
  }

  function disconnect(): void {
    stopListening()
    setListeners('removeEventListener')
    engine.set({ disconnect: undefined })
    // StrictMode connects again at once, and must not make the loaders run twice.
    queueMicrotask(() => engine.state.disconnect || abortAll(engine))
  }

  engine.set({ disconnect, isHydrating: !!server })
  try {
    if (process.env.NODE_ENV !== 'production') followEdits(engine)
  } catch {
    // With no bundler and no `process`, this is production.
  }
  const stopListening = address.listen(onMove)
  setListeners('addEventListener')
  if (server && !engine.loading)
    reload(engine, engine.page, requestAt(address.entry.location, 'reload', server))
  else if (!engine.loading) goOn(engine)
  return disconnect
}

/** Stops a router for good. */
export function dispose(engine: Engine): void {
  engine.set({ isDisposed: true })
  engine.state.disconnect?.()
  abortAll(engine)
}

function abortAll(engine: Engine): void {
  stopNavigation(engine)
  stopReload(engine)
  // Nothing is on screen any more. If the router connects again, its data loads afresh.
  if (listOf(engine.state.pages).some(({ loads }) => loads.length > 0)) markStale(engine, () => true)
  for (const preload of engine.preloads) preload.abort()
  engine.cache.clear()
  engine.publish()
}

/** Shows an entry that the history has moved to. */
export function arrive(engine: Engine, entry: Entry, move?: Move): void {
  const request = arrivalAt(engine, entry, move)
  engine.address.accept(entry)
  navigate(engine, request)
}

function arrivalAt({ hooks }: Engine, entry: Entry, move: Move | undefined): PageRequest {
  return { ...requestAt(hooks.modals?.locationAt(entry) ?? entry.location, 'history'), ...move?.why }
}

/** What a server's HTML shows. A browser sends a server neither the fragment nor the entry's state. */
export function servedPages({ state, address, hooks }: Engine): Pages {
  const pages = state.hydrated ?? state.pages
  const { location } = pages.base
  if (hooks.mounting?.isBuilt) return pages
  if (!(state.hydrated || address.inWindow) || (!location.hash && location.state === null)) return pages
  return { base: { ...pages.base, location: { ...location, hash: '', state: null } } }
}

/** By router, the error for which `retry` was last called. */
const retried = /* @__PURE__ */ new WeakMap<Engine, unknown>()

/** The `retry` of an `errorComponent`: loads the page again from the route that failed. */
export function retry(engine: Engine, { chain, id }: Page, { depth, error, source }: Stop): void {
  retried.set(engine, error)
  markStale(engine, (route) => isWithin(route, chain[depth]?.name ?? ''))
  startOver(engine)
  // A deploy may have removed the file, and only a new document names the new one.
  if (source === 'import')
    untilReady(engine)?.then(() => {
      const failed = listOf(engine.state.pages).find((page) => page.id === id)?.stop?.source === 'import'
      if (failed && !engine.state.isDisposed) reloadDocument(engine.address)
    })
}

/** Reports an error that a component threw. */
export function reportRenderError(engine: Engine, page: Page, error: unknown): void {
  engine.report(error, 'render', page)
  // `React.lazy` throws the same error for good, and so does any cache that keeps a rejection.
  if (error === retried.get(engine) && isObject(error)) reloadDocument(engine.address)
  retried.delete(engine)
}
