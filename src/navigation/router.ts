// The router as apps see it.
import type { RouteTable } from '../core/definition.js'
import type { HrefOptions } from '../core/href/href.js'
import { matchUrl } from '../core/match/match.js'
import { toMatch, type Match } from '../core/matcher.js'
import type { Route } from '../core/table/compile-route.js'
import { routeNamed } from '../core/table/table.js'
import type { ParamsArguments, Registered, RegisteredRoutes, RouteName } from '../core/types/route-map.js'
import type { Params } from '../core/values.js'
import type { RouterOptions, RouterState } from './base/options.js'
import { readHydration, writeHydration } from './data/hydration.js'
import { connectHydrated } from './hydrate.js'
import { connect, dispose } from './lifecycle.js'
import { buildTarget, hrefFrom, type UrlOptions } from './links/target.js'
import { bringUpToDate } from './navigate.js'
import { isWithin } from './page/page.js'
import { preload } from './preload.js'
import { engineFor, setRoutes } from './props.js'
import { markStale, untilReady } from './reload.js'
import { createNavigate, type Navigate } from './scope.js'
import { perEngine, type Engine } from './state.js'

/** Where a router keeps its inside, out of the app's reach. */
export const ENGINE: unique symbol = /* @__PURE__ */ Symbol()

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
  readonly [ENGINE]: Engine
}

/** The options of `createRouter`. */
export interface CreateRouterOptions extends RouterOptions {
  /** What `dehydrate` wrote on the server, parsed. The first page then starts from that data. */
  hydrate?: unknown
}

/** Makes a router, which follows its history and starts loading its first page at once. */
export function createRouter(options: CreateRouterOptions): RouterInstance {
  const engine = engineFor(options)
  const hydration = readHydration(options.hydrate, engine.page.location)
  if (hydration) connectHydrated(engine, hydration)
  else connect(engine)
  return routerOf(engine)
}

/** The public object for a router, which is the same on each call. */
export const routerOf = /* @__PURE__ */ perEngine((engine): RouterInstance => {
  const here = {
    engine,
    get page() {
      return engine.page
    },
  }

  const ready = (): Promise<RouterState> =>
    new Promise((resolve) => {
      const end = (): void => resolve(engine.publicState)
      const wait = untilReady(engine)
      if (wait) wait.then(end)
      else end()
    })

  const href = (name: string, params?: Params, options?: UrlOptions): string =>
    hrefFrom(engine, engine.page, name, params, options)

  return {
    [ENGINE]: engine,
    get state() {
      return engine.publicState
    },
    href: href as UrlFunction,
    navigate: createNavigate(here),
    match: (url) => toMatch(matchUrl(engine.table, url)) as Match<RegisteredRoutes> | null,
    subscribe(listener) {
      let seen = engine.publicState
      return engine.subscribe(() => seen !== engine.publicState && listener((seen = engine.publicState)))
    },
    preload: (name, ...[params, options]) =>
      preload(engine, buildTarget(engine, engine.page, name, params as Params, options)),
    reload(name?: unknown) {
      markStale(engine, routesAt(engine, name))
      bringUpToDate(engine)
      return ready()
    },
    setRoutes: (routes) => setRoutes(engine, routes),
    ready,
    dispose: () => dispose(engine),
  }
})

/**
 * A test for the route `name` and those below it. With no name, or an event as in `onClick={router.reload}`, all pass.
 * Throws `UNKNOWN_ROUTE`.
 */
export function routesAt({ table }: Engine, name: unknown): (route: Route) => boolean {
  if (typeof name !== 'string') return () => true
  const top = routeNamed(table, name).name
  return (route) => isWithin(route, top)
}

/**
 * A ready router's loader data as JSON that is safe inside a `<script>` element, for the client's `hydrate`
 * option. After a render, it holds only the data that components read. Errors stay on the server.
 * Throws `BAD_ROUTE` for data that JSON would change.
 */
export function dehydrate(router: RouterInstance): string {
  return writeHydration(router[ENGINE])
}
