import type { Page } from './page.js'
import type { Store } from '../router/store.js'
import { createSubscribers, type Subscribers } from '../links/subscribers.js'

/** The page that one tree of components shows, which need not be the store's newest. */
export interface Scope {
  readonly store: Store
  /** The page that React last committed the tree for. */
  readonly page: Page
  /** The page that a server's HTML of the tree shows, however late a part of it hydrates. */
  readonly first: Page
  /** For links. They hear of the store's changes, and of those of `page`. */
  readonly subscribers: Subscribers
}

/** A scope whose page changes only when React says so. */
export interface PinnedScope extends Scope {
  pin(page: Page): void
  publish(): void
}

/** The scope that is always on the store's page. */
export function createLiveScope(store: Store): Scope {
  return {
    store,
    first: store.hydrated ?? store.page,
    subscribers: store.subscribers,
    get page() {
      return store.page
    },
  }
}

export function createPinnedScope(store: Store, first: Page): PinnedScope {
  const subscribers = createSubscribers(store.report)
  const scope = {
    store,
    first,
    subscribers,
    page: first,
    pin: (page: Page) => void (scope.page = page),
    publish: () => subscribers.publish(store.table, scope.page, store.heading),
  }
  return scope
}
