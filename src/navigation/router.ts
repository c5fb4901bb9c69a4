import type { RouteLocation, RouteTable } from '../core/definition.js'
import { matchUrl } from '../core/match/match.js'
import { toMatch, type Match } from '../core/matcher.js'
import type { ParamsArguments, Registered, RegisteredRoutes, RouteName } from '../core/types/route-map.js'
import type { Params } from '../core/values.js'
import type { HrefOptions } from '../core/href/href.js'
import { placeOf } from './chain.js'
import { createNavigate, type Navigate } from './navigate.js'
import { preload } from './data/preload.js'
import { revisit } from './stages/run.js'
import { keepPreloads } from './stages/load.js'
import { connect, createStore, setRoutes } from './store.js'
import { STORE } from './store-key.js'
import { buildTarget, hrefFrom, type UrlOptions } from './links/target.js'
import type { Hydration, Page, Place, RouterOptions, Store, Visit } from './types.js'

/** Builds an href, inheriting from the current page. Throws a `RouteError` if there is none. */
export type UrlFunction = <Name extends RouteName>(
  name: Name,
  ...rest: ParamsArguments<Registered, Name, 'link', UrlOptions>
) => string

/** What a router is showing. The object stays the same until something in it changes. */
export interface RouterState {
  readonly status: 'ok' | 'pending' | 'not-found' | 'error'
  readonly location: RouteLocation
  /** The matched route, or `null` if there is none. */
  readonly name: string | null
  readonly params: Readonly<Params>
  readonly title: string | undefined
  /** What was thrown, if `status` is `'error'`. */
  readonly error: unknown
  /** Where the URL that was asked for led, if it redirected. */
  readonly redirect: string | undefined
  /** Where the navigation under way is going. */
  readonly pending: Place | null
}

/** A router that lives outside React. */
export interface RouterInstance {
  readonly state: RouterState
  readonly href: UrlFunction
  readonly navigate: Navigate
  /** The route for a path or an absolute URL, or `null`. Never throws. */
  match(url: string): Match<RegisteredRoutes> | null
  /** Calls back after each change of `state`. Returns the way to stop. */
  subscribe(listener: (state: RouterState) => void): () => void
  /** Runs a route's guards, loaders and imports ahead of a visit. */
  preload<Name extends RouteName>(
    name: Name,
    ...rest: ParamsArguments<Registered, Name, 'link', HrefOptions>
  ): Promise<void>
  /** Runs the current page's guards and loaders again, and forgets what was preloaded. */
  reload(): Promise<RouterState>
  /** Swaps the table and matches the current URL again. */
  setRoutes(routes: RouteTable): void
  /** Resolves once no navigation is under way. */
  ready(): Promise<RouterState>
  readonly [STORE]: Store
}

/** The options of `createRouter`. */
export interface CreateRouterOptions extends RouterOptions {
  /** What `dehydrate` wrote on the server, parsed. The first page then runs no guard or loader. */
  hydrate?: unknown
}

/** Makes a router, which follows its history and starts loading its first page at once. */
export function createRouter(options: CreateRouterOptions): RouterInstance {
  const store = createStore(options)
  connect(store, usableHydration(store, options.hydrate))

  let cached: { page: Page; pending: Visit | undefined; state: RouterState } | undefined
  function getState(): RouterState {
    const { page } = store
    const pending = store.navigation?.visit
    if (cached?.page !== page || cached.pending !== pending)
      cached = { page, pending, state: toState(page, pending) }
    return cached.state
  }

  function ready(): Promise<RouterState> {
    return new Promise((resolve) => {
      function check(): void {
        if (store.navigation) return
        unsubscribe()
        resolve(getState())
      }
      const unsubscribe = store.subscribe(check)
      check()
    })
  }

  const href = (name: string, params?: Params, urlOptions?: UrlOptions): string =>
    hrefFrom(store, store.page, name, params, urlOptions)

  return {
    [STORE]: store,
    get state() {
      return getState()
    },
    href: href as UrlFunction,
    navigate: createNavigate(store),
    match: (url) => toMatch(matchUrl(store.table, url)) as Match<RegisteredRoutes> | null,
    subscribe(listener) {
      let seen = getState()
      return store.subscribe(() => {
        if (seen !== getState()) listener((seen = getState()))
      })
    },
    preload: (name, ...[params, hrefOptions]) =>
      preload(store, buildTarget(store, store.page, name, params as Params, hrefOptions)),
    reload() {
      keepPreloads(store, () => false)
      revisit(store, { staleFrom: 0 })
      return ready()
    },
    setRoutes: (routes) => setRoutes(store, routes),
    ready,
  }
}

function toState(page: Page, pending: Visit | undefined): RouterState {
  const { location, route, params, title, stop } = page
  return {
    status: stop?.kind ?? 'ok',
    location,
    name: route?.name ?? null,
    params,
    title,
    error: stop?.error,
    redirect: page.redirect,
    pending: pending ? placeOf(pending) : null,
  }
}

/** Data in another format, or for another URL, is left unused and the page loads as usual. */
function usableHydration({ page }: Store, data: unknown): Hydration | undefined {
  const hydration = data as Hydration | undefined
  return hydration?.version === 1 && hydration.url === page.location.pathname + page.location.search
    ? hydration
    : undefined
}
