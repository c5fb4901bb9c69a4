import type { RouteTable } from '../../core/definition.js'
import type { HrefOptions } from '../../core/href/href.js'
import { matchUrl } from '../../core/match/match.js'
import { toMatch, type Match } from '../../core/matcher.js'
import { routeNamed } from '../../core/table/table.js'
import type { ParamsArguments, Registered, RegisteredRoutes, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import { readHydration } from '../data/hydration.js'
import { buildTarget, hrefFrom, type UrlOptions } from '../links/target.js'
import { createNavigate, type Navigate } from './navigate.js'
import type { RouterOptions, RouterState } from '../options.js'
import { setRoutes } from './props.js'
import { STORE } from './store-key.js'
import { createStore, forgetData, type Store } from './store.js'

/** Builds a route's href, with `inherit` params from the current page. Throws a `RouteError` if it cannot be built. */
export type UrlFunction = <Name extends RouteName>(
  name: Name,
  ...rest: ParamsArguments<Registered, Name, 'link', UrlOptions>
) => string

/** A router, as `createRouter` and `useRouter` give it. */
export interface RouterInstance {
  readonly state: RouterState
  readonly href: UrlFunction
  readonly navigate: Navigate
  /** The route for a path or an absolute URL, or `null`. Never throws. */
  match(url: string): Match<RegisteredRoutes> | null
  /** Calls `listener` after each change of `state`. Returns a function that unsubscribes. */
  subscribe(listener: (state: RouterState) => void): () => void
  /** Runs a route's guards, loaders and imports ahead of a visit. */
  preload<Name extends RouteName>(
    name: Name,
    ...rest: ParamsArguments<Registered, Name, 'link', HrefOptions>
  ): Promise<void>
  /** Marks all data stale, and runs the current page's guards and loaders again. */
  reload(): Promise<RouterState>
  /**
   * Marks the data of this route and those below it stale, and runs the current page's guards and stale loaders again.
   */
  reload(name: RouteName | undefined): Promise<RouterState>
  /** Swaps the table and matches the current URL again. */
  setRoutes(routes: RouteTable): void
  /** Resolves once no navigation is under way. */
  ready(): Promise<RouterState>
  /** Stops following the history, and aborts what is loading. */
  dispose(): void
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
  store.connect(readHydration(options.hydrate, store.page.location))
  return routerOf(store)
}

const routers = /* @__PURE__ */ new WeakMap<Store, RouterInstance>()

/** The public router object for a store, which is the same on each call. */
export function routerOf(store: Store): RouterInstance {
  if (!routers.has(store)) routers.set(store, createInstance(store))
  return routers.get(store)!
}

function createInstance(store: Store): RouterInstance {
  const origin = {
    store,
    get page() {
      return store.page
    },
  }

  function ready(): Promise<RouterState> {
    return new Promise((resolve) => {
      function check(): void {
        if (store.navigation) return
        unsubscribe()
        resolve(store.state())
      }
      const unsubscribe = store.subscribe(check)
      check()
    })
  }

  const href = (name: string, params?: Params, options?: UrlOptions): string =>
    hrefFrom(store, origin.page, name, params, options)

  return {
    [STORE]: store,
    get state() {
      return store.state()
    },
    href: href as UrlFunction,
    navigate: createNavigate(origin),
    match: (url) => toMatch(matchUrl(store.table, url)) as Match<RegisteredRoutes> | null,
    subscribe(listener) {
      let seen = store.state()
      return store.subscribe(() => seen !== store.state() && listener((seen = store.state())))
    },
    preload: (name, ...[params, options]) =>
      store.preload(buildTarget(store, origin.page, name, params as Params, options)),
    reload(name?: unknown) {
      // `name` may be an event, as in `onClick={router.reload}`.
      forgetData(store, typeof name === 'string' ? routeNamed(store.table, name).name : undefined)
      store.revisit()
      return ready()
    },
    setRoutes: (routes) => setRoutes(store, routes),
    ready,
    dispose: store.dispose,
  }
}
