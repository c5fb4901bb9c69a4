import type { History } from 'history'
import type { Route } from '../core/table/compile-route.js'
import type {
  Fallbacks,
  MatcherOptions,
  RouteLocation,
  RouterContext,
  RouteTable,
  View,
} from '../core/definition.js'
import type { HrefOptions } from '../core/href/href.js'
import type { Table } from '../core/table/table.js'
import type { Params } from '../core/values.js'
import type { Address, Entry } from './address/address.js'
import type { Subscribers } from './subscribers.js'

/** When a link starts loading its page: on hover, focus or touch; on scrolling into view; or on the click. */
export type PreloadMode = 'intent' | 'viewport' | false

/** The options of `createRouter`, and the props of `<Router>`. */
export interface RouterOptions extends MatcherOptions, Fallbacks {
  routes: RouteTable
  /** Browser history by default. */
  history?: History
  /** Handed to every guard and loader. */
  context?: RouterContext
  /** Called with each error from a guard, loader, import, render or link. Default `console.error`. */
  onError?: (error: unknown) => void
  /** The default for every link. Default `false`. */
  preload?: PreloadMode
  /** `false` leaves scrolling to the browser and the app. */
  scroll?: boolean
  /** `false` stops the router from moving focus and announcing new pages. */
  accessibility?: boolean
}

/** How to navigate. */
export interface VisitOptions {
  /** Stored with the history entry. It must survive `structuredClone`. */
  state?: unknown
  /** Whether to replace the current entry. By default, only if the URL is the same. */
  replace?: boolean | undefined
  /** Whether to scroll to the top or the fragment. By default, only on a page change or for a fragment. */
  scroll?: boolean | undefined
  /** Wraps the change in a view transition, where the browser has them. */
  viewTransition?: boolean | undefined
  /** `false` leaves the focus where it is. */
  focus?: boolean | undefined
}

/** The options of `navigate`. */
export interface NavigateOptions extends VisitOptions, HrefOptions {}

/** A location with the route and params it leads to. `name` is `null` if no route matches. */
export interface Place extends RouteLocation {
  readonly name: string | null
  readonly params: Readonly<Params>
}

/** The loader's data and the lazy component of one route, for one set of params. */
export interface Load {
  readonly route: Route
  /** The route's own and inherited params. */
  readonly params: Params
  readonly controller?: AbortController
  readonly startedAt: number
  status: 'running' | 'done' | 'failed'
  /** Settles with the load, and never rejects. */
  promise?: Promise<void>
  data?: unknown
  error?: unknown
  importFailed?: boolean
}

/** Why the chain is rendered only above `depth`. */
export interface Stop {
  readonly kind: 'pending' | 'not-found' | 'error'
  readonly depth: number
  readonly error?: unknown
  readonly importFailed?: boolean | undefined
}

/** One URL on its way through the stages. A redirect starts another visit. */
export interface Visit {
  readonly location: RouteLocation
  /** The matched routes; for an unknown URL, the layouts above it. */
  readonly chain: readonly Route[]
  /** The last of the chain, unless the URL is unknown. */
  readonly route: Route | undefined
  readonly params: Params
  /** By depth. */
  readonly loads: (Load | undefined)[]
  /** How many routes of the chain have passed their guards. */
  guarded: number
  stop?: Stop | undefined
  /** The href to go to instead. On a page: the href that a redirect led to. */
  redirect?: string | undefined
}

/** What is being shown. A new object for every commit. */
export interface Page extends Readonly<Visit> {
  readonly entry: Entry
  readonly title: string | undefined
  readonly scroll: boolean | undefined
  readonly focus: boolean | undefined
  /** The navigation that led here; absent on a first page that needed none. */
  readonly navigation: Navigation | undefined
}

/** What a server's router found, for the client to start from. */
export interface Hydration {
  readonly version: 1
  readonly url: string
  readonly data: Readonly<Params>
  readonly stop?: Pick<Stop, 'kind' | 'depth'> | undefined
}

/** One run of the stages. It works in private, and commits only while it is the store's `navigation`. */
export interface Navigation extends Readonly<VisitOptions> {
  /** The URL first asked for, as it was given. */
  readonly url: string
  /** The routes of that URL. */
  readonly asked: readonly Route[]
  readonly controller: AbortController
  visit: Visit
  /** The URLs that redirected here. */
  hops: readonly string[]
  /** Whether the history entry exists already, as after Back or on first load. */
  inPlace?: boolean
  /** Loads at this depth and below run again, even for the same params. */
  readonly staleFrom?: number
  readonly isPreload?: boolean
  /** Whether this is the second try of a failed import. */
  readonly retriesImport?: boolean | undefined
  readonly hydration?: Hydration | undefined
}

/** Lets the blockers of `blocking.ts` step in. Each method returns whether they did. */
export interface Interceptor {
  leave(url: string, state: unknown, proceed: () => void): boolean
  arrive(entry: Entry): boolean
}

/** All that a router knows. Components subscribe to it and select what they use. */
export interface Store {
  options: RouterOptions
  table: Table
  page: Page
  navigation?: Navigation | undefined
  /** Loads started ahead of a click, oldest first. */
  preloads: Load[]
  /** How many parts of the page are suspended. */
  suspended: number
  /** Whether it is following its history. */
  isConnected?: boolean
  interceptor?: Interceptor
  /** Set while a `<Router>` is mounted. */
  effects?: PageEffects | undefined
  readonly address: Address
  /** What each `lazy` function gave. */
  readonly components: WeakMap<object, View>
  readonly subscribers: Subscribers
  /** Subscribes to every change. */
  subscribe(listener: () => void): () => void
}

/** What the router does to the document. */
export interface PageEffects {
  /** The page is still on screen, and about to give way. */
  leaving(page: Page, isLeavingEntry: boolean): void
  /** The page is on screen. */
  rendered(page: Page): void
}
