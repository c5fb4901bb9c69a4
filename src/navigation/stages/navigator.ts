import { hasWindow, urlOf } from '../address/location.js'
import type { Load } from '../data/load.js'
import { openElsewhere } from '../links/target.js'
import { topOf, type Navigation, type Page, type Stop } from '../screen/page.js'
import { NotFound, Redirection } from './signals.js'
import type { Host } from './host.js'
import { hydrationOf, isRevisit, requestAt, type Request, type Revisit } from './request.js'
import { createNavigation, run } from './run.js'
import { steadyParams, toPage } from './to-page.js'

/** The fields of the store that the navigator, and nothing else, changes. */
interface Owned {
  page: Page
  navigation: Navigation | undefined
  /** The page that was made from a server's data, which its HTML shows. */
  hydrated?: Page
}

/** Runs one navigation at a time, and commits its pages. */
export interface Navigator extends Readonly<Owned>, Pick<Host, 'commit' | 'sweep'> {
  /** Starts a navigation in place of any that is under way. */
  start(request: Request): void
  /** Goes through the stages again: for the navigation under way, or else for the entry that the router is on. */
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
  const { address, cache, extensions } = store
  /** Unlike the store's `navigation`, this may be a refresh behind the page. */
  let running: Navigation | undefined
  let controller: AbortController | undefined

  function start(request: Request, hasEntry?: boolean): void {
    cancel()
    controller = new AbortController()
    const navigation = (running = createNavigation(store, request, controller.signal))
    if (hasEntry) navigation.hasEntry = true
    if (request.kind !== 'refresh') store.navigation = navigation
    run(store, navigation, (guardStop) => finish(navigation, guardStop))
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
    const { loads, modal } = store.page
    const awaited = [running?.visit, running?.below].flatMap((visit) => visit?.loads ?? [])
    cache.sweep([...loads, ...(modal?.loads ?? [])], awaited)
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
    const params = steadyParams(navigation.background ? topOf(store.page) : store.page, visit)
    const redirect = visit.redirect ?? (hops.length > 0 ? url : undefined)
    const shown = { ...visit, location, params, stop, loads: loads ?? visit.loads, redirect }
    const page = toPage(store, shown, address.entry, navigation)
    store.page = extensions.modals?.place(page, navigation) ?? page
    if (request.kind === 'hydration') store.hydrated = page
    sweep()
  }

  function finish(navigation: Navigation, guardStop: Stop | undefined): void {
    const { visit } = navigation
    const { stop } = visit
    running = store.navigation = undefined
    if (visit.redirect) return leaveApp(navigation)
    commit(navigation, stop)
    for (const error of failuresOf(navigation, guardStop)) store.report(error)
    if (stop?.importFailed && navigation.request.kind === 'retry-import') reloadDocument(store)

    if (!running && urlOf(address.entry.location) !== urlOf(visit.location)) return revisit()
    store.publish()
    if (!running) hooks.afterFinish()
    // A refresh runs no guard, so it is only for a page that passed them all. A subscriber may have brought another.
    const { page } = store
    if (!running && !page.stop && !page.modal?.stop && cache.hasOld()) store.revisit({ kind: 'refresh' })
  }

  /** Follows a redirect to another host. A server finds it in the router's state instead. */
  function leaveApp(navigation: Navigation): void {
    const { visit, hasEntry, request } = navigation
    if (hasEntry) commit(navigation, { kind: 'pending', depth: 0 })
    else sweep()
    const url = new URL(visit.redirect!)
    if (hasWindow())
      openElsewhere(store, { origin: url.origin, path: urlOf(url) }, hasEntry || request.options.replace)
    store.publish()
  }

  return { start, revisit, cancel, sweep, commit }
}

/** The error that stopped a navigation, and those of the guard and loaders below it that have failed too. */
function failuresOf(
  { visit: { stop, loads, isRefused }, request }: Navigation,
  guardStop: Stop | undefined,
): Iterable<unknown> {
  const hydration = hydrationOf(request)
  // The server has reported its own.
  if (stop?.kind !== 'error' || (hydration && !isRefused)) return []
  const others = loads.flatMap((load) => (load?.status === 'failed' ? [load.error] : []))
  if (guardStop?.kind === 'error' && !hydration) others.push(guardStop.error)
  return new Set([
    stop.error,
    ...others.filter((error) => !(error instanceof Redirection || error instanceof NotFound)),
  ])
}

/** A chunk that a deploy removed never comes back; only a new document knows the new chunks. */
export function reloadDocument({ address }: Pick<Host, 'address'>): void {
  if (!address.inWindow || !navigator.onLine) return
  // WebKit remembers a failed preload even through a reload, until the file is asked for in another way.
  for (const { href } of document.querySelectorAll<HTMLLinkElement>('link[rel=modulepreload]'))
    fetch(href, { cache: 'no-cache' }).catch(() => {})
  window.location.reload()
}
