import type { Built } from '../../core/href/href.js'
import type { Table } from '../../core/table/table.js'
import { isObject } from '../../core/values.js'
import { createAddress } from '../address/address.js'
import { defaultHistory } from '../address/default-history.js'
import { urlOf } from '../address/location.js'
import { createMoves } from '../address/moves.js'
import { createCache, type Cache } from '../data/cache.js'
import type { ServerPage } from '../data/hydration.js'
import { reloadDocument } from '../document/reload.js'
import { EVERYTHING } from '../links/channels.js'
import { tableOrigin } from '../links/origin.js'
import { createSubscribers, type Subscribers } from '../links/subscribers.js'
import type { RouterOptions, RouterState } from '../options.js'
import { attempt, report } from '../report.js'
import { isWithin } from '../screen/chain.js'
import type { Page, Stop } from '../screen/page.js'
import { createRest, type Rest } from '../screen/rest.js'
import { topOf, type Scene } from '../screen/scene.js'
import { createScreen } from '../screen/screen.js'
import type { Host } from '../stages/host.js'
import { createNavigator, type Navigator } from '../stages/navigator.js'
import { preload } from '../stages/preload.js'
import { unloadedPage } from '../stages/to-page.js'
import { followHistory } from './follow-history.js'
import { compile, createProps, type Props } from './props.js'
import { watchState } from './state.js'

/** A router's parts, put together. It owns the lifecycle. */
export interface Store extends Host, Pick<Navigator, 'start' | 'revisit' | 'cancel'> {
  readonly rest: Rest
  readonly props: Props
  readonly subscribers: Subscribers
  /** Whether it is following its history. */
  readonly isConnected: boolean
  /** Whether its first page came from a server's data. */
  readonly isHydrating: boolean
  afterRender?: Host['afterRender']
  state(): RouterState
  /** The scene that was made from a server's data, if any. */
  hydrated?: Scene
  /** What a server's HTML shows. */
  served(): Scene
  /** Subscribes to every change. Returns the way to stop. */
  subscribe(listener: () => unknown): () => void

  /**
   * Follows the history, and loads the first page if needed. Returns a function that disconnects until the next
   * `connect`.
   */
  connect(server?: ServerPage): () => void
  /** Stops for good. */
  dispose(): void

  /** Drops the loads that pass a test, and all preloads under way. */
  forget: Cache['drop']
  /** The `retry` of an `errorComponent`: loads the page again from the route that failed. */
  retry(page: Page, stop: Stop): void
  /** Reports an error that a component threw. */
  caught(error: unknown): void
  preload(target: Built, state?: unknown): Promise<void>
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] }

/** A store with its first page. Nothing runs or listens until `connect`, so React may make one and drop it. */
export function createStore(
  options: RouterOptions,
  table: Table = compile(options.routes, { ...options, origin: tableOrigin(options) }),
): Store {
  const onError = (error: unknown): void => report(store.options, error)
  const address = createAddress(options.history ?? defaultHistory(), onError)
  const modules = new WeakMap()
  const cache = createCache(modules, () => store.options)
  const session = { key: options.contextKey }
  /** What went wrong in making the first page. */
  const firstFailures: unknown[] = []
  const { entry } = address
  const screen = createScreen(
    unloadedPage({ table, modules, session, cache }, { location: entry.location, entry }, firstFailures),
  )
  const subscribers = createSubscribers(onError)
  /** The way to abort each preload under way. */
  const preloads = new Set<() => void>()
  let stopFollowing: (() => void) | undefined
  let isDisposed = false
  /** The error for which `retry` was last called. */
  let retried: unknown
  let viewedUrl: string | undefined

  function disconnect(): void {
    stopFollowing?.()
    store.isConnected = false
  }

  function abortAll(): void {
    navigator.cancel()
    store.forget((_, isShown) => !isShown)
    store.publish()
  }

  function notePageView(): void {
    const { location, stop } = store.page
    if (stop?.kind === 'pending' || viewedUrl === urlOf(location)) return
    viewedUrl = urlOf(location)
    attempt(() => store.options.onPageView?.(store.state()), onError)
  }

  const store = {
    options,
    table,
    address,
    moves: createMoves(address, onError),
    cache,
    modules,
    screen,
    subscribers,
    session,
    extensions: {},
    report: onError,
    get page() {
      return topOf(screen.scene)
    },
    get heading() {
      return store.navigation ?? screen.awaited
    },
    served() {
      const scene = store.hydrated ?? screen.scene
      return store.hydrated || address.inWindow ? asServerSawIt(scene) : scene
    },
    subscribe: (listener) => subscribers.subscribe(EVERYTHING, listener),
    publish: () => subscribers.publish(store.table, screen.scene.base, store.heading),

    connect(server) {
      store.isHydrating = !!server
      store.isConnected = true
      stopFollowing = followHistory(store)
      const { page, navigation } = store
      const needsLoading = server || page.stop?.kind === 'pending' || page.entry !== address.entry
      // If a navigation follows, it makes the page again and reports the errors itself.
      const failures = firstFailures.splice(0)
      if (!navigation && !needsLoading) failures.forEach(onError)
      if (!navigation && needsLoading) store.revisit(server && { kind: 'hydration', server })
      else if (!navigation && !screen.shown) notePageView()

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

    forget(test) {
      for (const abort of preloads) abort()
      cache.drop(test)
    },
    retry({ chain }, { depth, error, importFailed }) {
      retried = error
      store.forget((route) => isWithin(route, chain[depth]?.name ?? ''))
      store.revisit({ kind: importFailed ? 'retry-import' : 'reload' })
    },
    caught(error) {
      onError(error)
      // `React.lazy` throws the same error for good, and so does any cache that keeps a rejection.
      if (error === retried && isObject(error)) reloadDocument(address)
      retried = undefined
    },
    preload: (target, state) => (isDisposed ? Promise.resolve() : preload(store, target, state, preloads)),
    start: (request, hasEntry) => void (isDisposed || navigator.start(request, hasEntry)),
    revisit: (reason) => void (isDisposed || navigator.revisit(reason)),
  } as Writable<Store>

  const navigator = createNavigator(store, {
    beforeChange: () => store.rest.leave(),
    // With a `<Router>`, a page counts as viewed once it is on screen.
    afterFinish: () => screen.shown || notePageView(),
  })
  store.commit = navigator.commit
  store.sweep = navigator.sweep
  store.cancel = navigator.cancel
  store.rest = createRest(store, notePageView)
  store.props = createProps(store)
  store.state = watchState(store)
  return store
}

/** Forgets all data, or that of the route with this name and those below it. */
export function forgetData(store: Store, name?: string): void {
  store.forget((route) => name === undefined || isWithin(route, name))
}

/** A browser sends a server neither the fragment nor the entry's state. */
function asServerSawIt(scene: Scene): Scene {
  const { base } = scene
  const { location } = base
  if (!location.hash && location.state === null) return scene
  return { base: { ...base, location: { ...location, hash: '', state: null } } }
}
