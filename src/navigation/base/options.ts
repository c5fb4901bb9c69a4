import type { History } from 'history'
import type {
  Fallbacks,
  MatcherOptions,
  PendingTimes,
  RouteLocation,
  RouterContext,
  RouteState,
  RouteTable,
} from '../../core/definition.js'
import type { HrefOptions } from '../../core/href/href.js'
import type { Params } from '../../core/values.js'

/** When a link starts loading its page: on hover, focus or touch; on scrolling into view; or on the click. */
export type PreloadMode = 'intent' | 'viewport' | false

/** What guards and loaders know of the app. */
export interface ContextOptions {
  /** Handed to every guard and loader. They run again when a member that one has read changes. */
  context?: RouterContext
  /** Whose data is loaded, such as a user's id. When it changes, the old user's page leaves the screen at once. */
  contextKey?: string | number | bigint | boolean | symbol | null | undefined
}

/** What failed, and on which page. */
export interface ErrorInfo {
  readonly source: 'guard' | 'loader' | 'action' | 'import' | 'render' | 'other'
  /** The page's route, or `null` if none matches. */
  readonly name: string | null
  /** The page's path and query. */
  readonly url: string
}

/** The options of `createRouter`, and the props of `<Router>`. */
export interface RouterOptions extends MatcherOptions, Fallbacks, PendingTimes, ContextOptions {
  routes: RouteTable
  /** Browser history by default. */
  history?: History
  /** Called with each error from a guard, loader, action, import, render, link or listener. Default `console.error`. */
  onError?: (error: unknown, info: ErrorInfo) => void
  /** Called for the first page, and for each new URL once its redirects and loading are over. */
  onPageView?: (state: RouterState) => void
  /** When links preload their page, unless a link has its own `preload`. Default `false`. */
  preload?: PreloadMode
  /** How many milliseconds the pointer must rest on a link before it preloads. Default 0. */
  preloadDelay?: number
  /**
   * The `staleTime`, in milliseconds, of routes that have none. Without one, a page's data is dropped when it is left.
   */
  staleTime?: number
  /** Whether every change of page, Back and Forward included, is a view transition. Default `false`. */
  viewTransition?: boolean
  /** `false` leaves scrolling to the browser and the app. */
  scroll?: boolean
  /** `false` stops the router from moving focus and announcing new pages. */
  accessibility?: boolean
}

/** How to navigate. */
export interface GoOptions {
  /** Stored with the history entry. It must survive `structuredClone`. */
  state?: RouteState | null | undefined
  /** Whether to replace the current entry. By default, only if the URL is the same. */
  replace?: boolean | undefined
  /** Whether to scroll to the top or the fragment. By default, only on a page change or for a fragment. */
  scroll?: boolean | undefined
  /** `false` leaves the focus where it is. */
  focus?: boolean | undefined
  /** Whether to wrap the change in a view transition. Default: the router's option. */
  viewTransition?: boolean | undefined
  /** Opens the route over the present page, where `useModal()` renders it. */
  modal?: boolean | undefined
}

/** The options of `navigate`. */
export interface NavigateOptions extends GoOptions, HrefOptions {}

/** A location with the route and params it leads to. `name` is `null` if no route matches. */
export interface Place extends RouteLocation {
  readonly name: string | null
  readonly params: Readonly<Params>
}

/** What a router is showing. The object stays the same until something in it changes. */
export interface RouterState {
  readonly status: 'ok' | 'pending' | 'not-found' | 'error'
  readonly location: RouteLocation
  /** The path, query and fragment of `location` as one text. */
  readonly url: string
  /** The matched route, or `null` if there is none. */
  readonly name: string | null
  /** The matched route's whole pattern, such as `/users/:id`, or `null`. */
  readonly pattern: string | null
  readonly params: Readonly<Params>
  readonly title: string | undefined
  /** What was thrown, if `status` is `'error'`. */
  readonly error: unknown
  /** The URL that the navigation was redirected to, if it was. */
  readonly redirect: string | undefined
  /** Where the navigation under way is going. */
  readonly pending: Place | null
}
