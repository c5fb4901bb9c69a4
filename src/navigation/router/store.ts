import type { MatcherOptions, RouteTable } from '../../core/definition.js'
import type { Built } from '../../core/href/href.js'
import { warnOfMistakes } from '../../core/mistakes/warn.js'
import { compileTable, type Table } from '../../core/table/table.js'
import { isObject } from '../../core/values.js'
import { createAddress, type Entry } from '../address/address.js'
import { defaultHistory } from '../address/default-history.js'
import { hasWindow, urlOf } from '../address/location.js'
import { isWithin } from '../screen/chain.js'
import { createCache } from '../data/cache.js'
import { usableHydration } from '../data/hydration.js'
import { isEqual } from '../data/equality.js'
import { EVERYTHING } from '../links/channels.js'
import { createNavigator, reloadDocument, type Navigator } from '../stages/navigator.js'
import type { ContextOptions, RouterOptions, RouterState } from '../options.js'
import { topOf, type Page, type Stop } from '../screen/page.js'
import { attempt, report } from '../report.js'
import { createScreen, type Screen } from '../screen/screen.js'
import type { Host } from '../stages/host.js'
import { preload } from '../stages/preload.js'
import { requestAt } from '../stages/request.js'
import { unloadedPage } from '../stages/to-page.js'
import { watchState } from './state.js'
import { createSubscribers, type Subscribers } from '../links/subscribers.js'

/** A router's parts, put together. It owns the options, the table and the lifecycle. */
export interface Store extends Host, Pick<Navigator, 'start' | 'revisit' | 'hydrated'> {
  readonly screen: Screen
  readonly subscribers: Subscribers
  /** Whether it is following its history. */
  readonly isConnected: boolean
  state(): RouterState
  /** Subscribes to every change. Returns the way to stop. */
  subscribe(listener: () => unknown): () => void

  /** Follows the history, and loads the first page if it needs loading. Returns the way to stop for now. */
  connect(hydrate?: unknown): () => void
  /** Stops for good. */
  dispose(): void

  /** Whether what a page has loaded may be shown under these props. */
  suits(page: Page, props: ContextOptions): boolean
  /** The page to show in its place if not. */
  unloaded(page: Page): Page
  /** Takes new options, and forgets all data if `contextKey` has changed. It tells nobody, so React may call it at any time. */
  configure(options: RouterOptions, afterRender: Host['afterRender']): () => void
  /** Loads the page again if `configure` has made that necessary. */
  catchUp(): void
  /** Swaps the table and matches the current URL again. Throws `BAD_ROUTE` before anything changes. */
  setRoutes(routes: RouteTable): void
  /** Forgets all data, or that of a route and those below it, and loads the page again. */
  reload(name?: string): void
  /** Tries a page again from the route that stopped it. */
  retry(page: Page, stop: Stop): void
  /** Reports an error that a component threw. */
  caught(error: unknown): void
  preload(target: Built, state?: unknown): Promise<void>
  /** Shows an entry that the history has moved to. */
  arrive(entry: Entry): void
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] }

/** A store with its first page. Nothing runs or listens until `connect`, so React may make one and drop it. */
export function createStore(options: RouterOptions): Store {
  // A page opened from a file has the origin "null".
  const ownOrigin = hasWindow() && window.location.host ? window.location.origin : undefined
  const table = compile(options.routes, { ...options, origin: options.origin ?? ownOrigin })
  const address = createAddress(options.history ?? defaultHistory())
  const modules = new WeakMap()
  const cache = createCache(modules, () => store.options)
  const onError = (error: unknown): void => report(store.options, error)
  const subscribers = createSubscribers(onError)
  /** A router from `createRouter` may learn its first `contextKey` only from `<Router>`. */
  let knowsKey = options.contextKey !== undefined
  let isHydrating = false
  /** The way to abort each preload under way. */
  const preloads = new Set<() => void>()
  let stopListening: (() => void) | undefined
  let isDisposed = false
  /** The error that the visitor last asked to try again after. */
  let retried: unknown
  /** What went wrong in making the first page. */
  const firstFailures: unknown[] = []
  let viewedUrl: string | undefined

  function forget(test: Parameters<typeof cache.drop>[0]): void {
    for (const abort of preloads) abort()
    cache.drop(test)
  }

  function isNewSession({ context, contextKey }: ContextOptions): boolean {
    return knowsKey
      ? !Object.is(store.session.key, contextKey)
      : !isHydrating && !isEqual(store.options.context, context, 1)
  }

  function onMove(entry: Entry): void {
    const { location } = address.entry
    const hasMoved = entry.location.key !== location.key || urlOf(entry.location) !== urlOf(location)
    // A script that rewrites this entry, as to follow the scrolling, does not call off the way to another.
    const isRewrite = entry.foreign && entry.index === address.entry.index
    if (isRewrite && store.navigation && !store.navigation.hasEntry) return address.accept(entry)
    if (!store.extensions.blocking?.arrive(entry) && hasMoved) store.arrive(entry)
  }

  function disconnect(): void {
    stopListening?.()
    store.isConnected = false
  }

  function abortAll(): void {
    navigator.cancel()
    forget((_, isShown) => !isShown)
    store.publish()
  }

  function notePageView(): void {
    const { location, stop } = topOf(store.page)
    if (stop?.kind === 'pending' || viewedUrl === urlOf(location)) return
    viewedUrl = urlOf(location)
    attempt(() => store.options.onPageView?.(store.state()), onError)
  }

  const store = {
    options,
    table,
    address,
    cache,
    modules,
    subscribers,
    session: { key: options.contextKey },
    extensions: {},
    report: onError,
    get heading() {
      return store.navigation ?? store.screen.awaited
    },
    subscribe: (listener) => subscribers.subscribe(EVERYTHING, listener),
    publish: () => subscribers.publish(store.table, store.page, store.heading),

    connect(hydrate) {
      const hydration = usableHydration(hydrate, store.page.location)
      isHydrating = !!hydration
      stopListening = address.listen(onMove)
      store.isConnected = true
      // The history may have moved since the store was made.
      onMove(address.read())
      const { page, navigation, screen } = store
      const needsLoading = hydration || page.stop?.kind === 'pending' || topOf(page).entry !== address.entry
      // A navigation makes the page again, and reports its own.
      const failures = firstFailures.splice(0)
      if (!navigation && !needsLoading) failures.forEach(onError)
      if (!navigation && needsLoading) store.revisit(hydration && { kind: 'hydration', hydration })
      else if (!navigation && !screen.page) notePageView()

      return () => {
        disconnect()
        // StrictMode connects again at once, and must not make the loaders run twice.
        queueMicrotask(() => store.isConnected || abortAll())
      }
    },
    dispose() {
      isDisposed = true
      disconnect()
      abortAll()
    },

    suits: (page, props) => page.session === store.session && !isNewSession(props),
    // It is made while rendering, before `configure` has begun the new session.
    unloaded: (page) => ({ ...unloadedPage(store, page), session: { key: undefined } }),
    configure(next, afterRender) {
      const isNew = isNewSession(next)
      knowsKey = true
      store.options = next
      if (isNew) store.session = { key: next.contextKey }
      else store.session.key = next.contextKey
      if (isNew) forget(() => true)
      store.afterRender = afterRender
      return () => (store.afterRender = undefined)
    },
    catchUp() {
      if ((store.navigation ?? store.page).session !== store.session) store.revisit()
    },
    setRoutes(routes) {
      store.table = compile(routes, store.table.options)
      forget((_, isShown) => !isShown)
      store.revisit()
    },
    reload(name) {
      forget((route) => name === undefined || isWithin(route, name))
      store.revisit()
    },
    retry({ chain }, { depth, error, importFailed }) {
      retried = error
      forget((route) => isWithin(route, chain[depth]?.name ?? ''))
      store.revisit({ kind: importFailed ? 'retry-import' : 'reload' })
    },
    caught(error) {
      onError(error)
      // `React.lazy` throws the same error for good, and so does any cache that keeps a rejection.
      if (error === retried && isObject(error)) reloadDocument(store)
      retried = undefined
    },
    preload: (target, state) => (isDisposed ? Promise.resolve() : preload(store, target, state, preloads)),
    arrive(entry) {
      address.accept(entry)
      store.start(requestAt(entry.location, { kind: 'arrival' }))
    },
    start: (request) => void (isDisposed || navigator.start(request)),
    revisit: (reason) => void (isDisposed || navigator.revisit(reason)),
  } as Writable<Store>

  const navigator = createNavigator(store, {
    beforeChange: () => store.screen.leave(),
    // With a `<Router>`, a page counts as viewed once it is on screen.
    afterFinish: () => store.screen.page || notePageView(),
  })
  store.commit = navigator.commit
  store.sweep = navigator.sweep
  store.screen = createScreen(store, notePageView)
  store.state = watchState(store)
  store.page = unloadedPage(store, { location: address.entry.location, entry: address.entry }, firstFailures)
  return store
}

function compile(routes: RouteTable, options: MatcherOptions): Table {
  const table = compileTable(routes, options)
  warnOfMistakes(table)
  return table
}
