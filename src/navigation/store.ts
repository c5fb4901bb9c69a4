import type { RouteTable } from '../core/definition.js'
import { compileTable } from '../core/table/table.js'
import { createAddress, type Entry } from './address/address.js'
import { defaultHistory } from './address/default-history.js'
import { hasWindow } from './address/location.js'
import { cancelNavigation, revisit, startNavigation } from './stages/run.js'
import { toPage } from './stages/commit.js'
import { keepPreloads } from './stages/load.js'
import { pendingStop } from './stages/pending.js'
import { resolve } from './stages/resolve.js'
import { createSubscribers, EVERYTHING } from './subscribers.js'
import type { Hydration, RouterOptions, Store } from './types.js'

/** A store with its first page. Nothing runs or listens until `connect`, so React may make one and drop it. */
export function createStore(options: RouterOptions): Store {
  // A page opened from a file has the origin "null".
  const ownOrigin = hasWindow() && window.location.host ? window.location.origin : undefined
  const table = compileTable(options.routes, { ...options, origin: options.origin ?? ownOrigin })
  const address = createAddress(options.history ?? defaultHistory())
  const components = new WeakMap()
  const subscribers = createSubscribers()

  const visit = resolve(table, address.entry.location)
  visit.stop = pendingStop({ components }, visit, []) ?? visit.stop
  return {
    options,
    table,
    address,
    components,
    subscribers,
    page: toPage({ options }, visit, address.entry),
    preloads: [],
    suspended: 0,
    subscribe: (listener) => subscribers.subscribe(EVERYTHING, listener),
  }
}

/** Follows the history, and loads the first page if it needs loading. Returns the way to stop. */
export function connect(store: Store, hydration?: Hydration): () => void {
  const { address } = store

  function onMove(entry: Entry): void {
    if (!store.interceptor?.arrive(entry) && entry.location.key !== address.entry.location.key)
      arrive(store, entry)
  }
  const stopListening = address.listen(onMove)
  store.isConnected = true
  // The history may have moved since the store was made.
  onMove(address.read())
  if (
    !store.navigation &&
    (hydration || store.page.stop?.kind === 'pending' || store.page.entry !== address.entry)
  ) {
    revisit(store, { hydration })
  }

  return () => {
    stopListening()
    store.isConnected = false
    // StrictMode connects again at once, and must not make the loaders run twice.
    queueMicrotask(() => store.isConnected || cancelNavigation(store))
  }
}

/** Shows the entry that the history has moved to. */
export function arrive(store: Store, entry: Entry): void {
  store.address.accept(entry)
  startNavigation(store, entry.location, { inPlace: true })
}

/** Swaps the table and matches the current URL again. Throws `BAD_ROUTE` before anything changes. */
export function setRoutes(store: Store, routes: RouteTable): void {
  store.table = compileTable(routes, store.table.options)
  keepPreloads(store, () => false)
  revisit(store)
}
