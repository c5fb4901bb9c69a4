import { createSubscribers, type Subscribers } from '../links/subscribers.js'
import type { Store } from '../router/store.js'
import type { Page } from './page.js'

/** The page that one tree of components is for, which need not be where the router is. */
export interface Scope {
  readonly store: Store
  /** The page that React last committed the tree for. */
  readonly page: Page
  /** The page that a server's HTML of the tree shows, however late a part of it hydrates. */
  readonly first: Page
  /** For links. They hear of the store's changes, and of those of `page`. */
  readonly subscribers: Subscribers
  /** Whether the app may keep the tree mounted after its page has been left. Another page then gets another tree. */
  readonly isKept?: boolean | undefined
}

/** A scope whose page changes only when React commits a new one, through `pin`. */
export interface PinnedScope extends Scope {
  pin(page: Page): void
  publish(): void
}

/** The scope that always follows the router. A modal opens over it. */
export function createLiveScope(store: Store): Scope {
  return {
    store,
    first: store.served().base,
    subscribers: store.subscribers,
    get page() {
      return store.screen.scene.base
    },
  }
}

export function createPinnedScope(store: Store, first: Page, isKept?: boolean): PinnedScope {
  const subscribers = createSubscribers(store.report)
  const scope = {
    store,
    first,
    subscribers,
    isKept,
    page: first,
    pin: (page: Page) => void (scope.page = page),
    publish: () => subscribers.publish(store.table, scope.page, store.heading),
  }
  return scope
}

/** Whether a tree's page has been left. */
export function hasLeft({ store, page }: Pick<Scope, 'store' | 'page'>): boolean {
  return store.screen.standingOf(page) === 'left'
}
