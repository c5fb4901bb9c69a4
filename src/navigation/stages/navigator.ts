import { hasWindow, urlOf } from '../address/location.js'
import type { Load } from '../data/load.js'
import { reloadDocument } from '../document/reload.js'
import { openElsewhere } from '../links/target.js'
import type { Navigation, Stop } from '../screen/page.js'
import { pagesOf, type Scene } from '../screen/scene.js'
import type { Host } from './host.js'
import { isRevisit, requestAt, type Request, type Revisit } from './request.js'
import { createNavigation, run } from './run.js'
import { steadyParams, toPage } from './to-page.js'

/** The fields of the store that the navigator, and nothing else, changes. */
interface Owned {
  navigation: Navigation | undefined
  /** The scene that was made from a server's data, and so matches its HTML. */
  hydrated?: Scene
}

/** Runs one navigation at a time, and commits its pages. */
export interface Navigator extends Readonly<Owned>, Pick<Host, 'commit' | 'sweep'> {
  /** Starts a navigation in place of any that is under way. With `hasEntry`, it takes over the present history entry. */
  start(request: Request, hasEntry?: boolean): void
  /** Restarts the navigation under way, or else runs the guards and loaders again for the current history entry. */
  revisit(reason?: Revisit): void
  cancel(): void
}

interface Hooks {
  /** The address has been written, and the page is about to change. */
  beforeChange(): void
  /** A navigation has ended, and no other has followed it. */
  afterFinish(): void
}

export function createNavigator(
  store: Omit<Host, keyof Owned> & Owned & Pick<Navigator, 'revisit'>,
  hooks: Hooks,
): Omit<Navigator, keyof Owned> {
  const { address, cache, extensions, screen } = store
  /** Unlike the store's `navigation`, this may be a background refresh for `staleTime`. */
  let running: Navigation | undefined
  let controller: AbortController | undefined

  function start(request: Request, hasEntry?: boolean): void {
    cancel()
    controller = new AbortController()
    const navigation = (running = createNavigation(store, request, controller.signal))
    if (hasEntry) navigation.hasEntry = true
    if (request.kind !== 'refresh') store.navigation = navigation
    run(store, navigation, (reportFailures) => finish(navigation, reportFailures))
  }

  function revisit(reason: Revisit = { kind: 'reload' }): void {
    const { navigation } = store
    if (navigation && !isRevisit(navigation.request)) start(navigation.request, navigation.hasEntry)
    else start(requestAt(address.entry.location, reason))
  }

  function cancel(): void {
    if (!running) return
    running = store.navigation = undefined
    controller!.abort()
    sweep()
  }

  function sweep(): void {
    const shown = pagesOf(screen.scene).flatMap((page) => page.loads)
    const awaited = [running?.visit, running?.below].flatMap((visit) => visit?.loads ?? [])
    cache.sweep(shown, awaited)
  }

  function commit(navigation: Navigation, stop: Stop | undefined, loads?: (Load | undefined)[]): void {
    const { visit, hops, request } = navigation
    const { state, replace } = request.options
    const url = urlOf(visit.location)
    const isSameUrl = url === urlOf(address.entry.location)
    if (!navigation.hasEntry) address.write(url, state, replace ?? isSameUrl)
    else if (!isSameUrl) address.write(url, visit.location.state, true)
    // Another listener on the history has navigated.
    if (navigation.signal.aborted) return
    navigation.hasEntry = true
    hooks.beforeChange()

    // Another listener on the history may have moved it on already; then the entry describes a later visit.
    const location = urlOf(address.entry.location) === url ? address.entry.location : visit.location
    const over = extensions.modals?.place(navigation)
    const before = screen.pageIn(!!over)
    const params = steadyParams(before ?? store.page, visit)
    const redirect = visit.redirect ?? (hops.length > 0 ? url : undefined)
    const shown = { ...visit, location, params, stop, loads: loads ?? visit.loads, redirect }
    screen.put(
      toPage(store, shown, { entry: address.entry, stay: before?.stay, isModal: !!over, navigation }),
      over,
    )
    if (request.kind === 'hydration') store.hydrated = screen.scene
    sweep()
  }

  function finish(navigation: Navigation, reportFailures: () => void): void {
    const { visit, request } = navigation
    running = store.navigation = undefined
    if (visit.redirect) leaveApp(navigation)
    else commit(navigation, visit.stop)
    reportFailures()
    if (visit.redirect) return store.publish()
    if (visit.stop?.importFailed && request.kind === 'retry-import') reloadDocument(address)

    if (!running && urlOf(address.entry.location) !== urlOf(visit.location)) return revisit()
    store.publish()
    if (!running) hooks.afterFinish()
    // A refresh runs no guard, so it is only for pages that passed them all. Check the scene as it is now, since a
    // subscriber may have navigated.
    const isWhole = pagesOf(screen.scene).every((page) => !page.stop)
    if (!running && isWhole && cache.hasOld()) store.revisit({ kind: 'refresh' })
  }

  /** Follows a redirect out of the app. A server finds it in the router's state instead. */
  function leaveApp(navigation: Navigation): void {
    const { visit, hasEntry, request } = navigation
    if (hasEntry) commit(navigation, { kind: 'pending', depth: 0 })
    else sweep()
    if (hasWindow()) openElsewhere(store, visit.elsewhere!, hasEntry || request.options.replace)
  }

  return { start, revisit, cancel, sweep, commit }
}
