import { createContext, useContext, useMemo } from 'react'
import type { Route } from '../../core/table/compile-route.js'
import type { RouteLocation } from '../../core/definition.js'
import { fail } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import { isSameValue } from '../../core/identity.js'
import { routeNamed } from '../../core/table/table.js'
import type { AnyRouteParams, Lookup, ParamsAt, Registered, RouteName } from '../../core/types/route-map.js'
import { pick, record } from '../../core/values.js'
import { hasPlace } from '../../core/match/pairs.js'
import {
  failureOf,
  hrefFrom,
  isWithin,
  placeOf,
  readData,
  type Page,
  type Place,
  type Scope,
  type Engine,
} from '../../navigation/index.js'
import { DepthContext, NEVER, RenderedPage, useFromPage, useScope, useSteady } from '../context.js'
import { LEFT, useWatched } from '../watch.js'

/** What `read` finds in the tree's page, which must have the route `name`. */
function useFromRoute(scope: Scope, name: string | undefined, read: (page: Page) => unknown): unknown {
  const found = useFromPage(scope, read)
  const page = useContext(RenderedPage) ?? scope.page
  if (found !== LEFT) return found
  routeNamed(scope.engine.table, name!)
  if (page.isPartial) throw NEVER
  return fail('WRONG_ROUTE', name!, messageFor('not rendered at', page.location.pathname, 'hook'))
}

/** The params of the current page. */
export function useRouteParams(name?: undefined): AnyRouteParams
/** The params of the current page, typed as those of `name`: the route being rendered, or one above it. */
export function useRouteParams<Name extends RouteName>(name: Name): ParamsAt<Name>
/** A value chosen from the params. The component renders again only when that value changes. */
export function useRouteParams<Name extends RouteName | undefined, Selected>(
  name: Name,
  select: (params: Name extends RouteName ? ParamsAt<Name> : AnyRouteParams) => Selected,
): Selected
export function useRouteParams(name?: string, select?: (params: never) => unknown): unknown {
  const read = useSteady((page: Page) => {
    if (name != null && !isWithin(page, name)) return LEFT
    return select ? select(page.params as never) : page.params
  })
  return useFromRoute(useScope('useRouteParams()'), name, read)
}

/** For the children of `<TestRouter>`, which are in no outlet: how long the chain of their route is. */
export const StandInDepth = /* @__PURE__ */ createContext(0)

/**
 * The loader data of the route whose component this is called in. Outside any route's component, that of the matched
 * route.
 */
export function useLoaderData(): unknown
/** What the loader of `name` returned: the route being rendered, or one above it. */
export function useLoaderData<Name extends RouteName>(name: Name): Lookup<Registered, Name, 'data'>
export function useLoaderData(name?: string): unknown {
  const inOutlet = useContext(DepthContext)
  const inStandIn = useContext(StandInDepth)
  return useFromRoute(useScope('useLoaderData()'), name, ({ chain, stop, loads }) => {
    if (name === undefined) return readData(loads[(inOutlet || inStandIn || chain.length) - 1])
    const depth = chain.findIndex((route) => route.name === name)
    return depth < 0 || (stop && depth >= stop.depth) ? LEFT : readData(loads[depth])
  })
}

/** The location of the current page. */
export function useLocation(): RouteLocation
/** A value chosen from the location. The component renders again only when that value changes. */
export function useLocation<Selected>(select: (location: RouteLocation) => Selected): Selected
export function useLocation(select?: (location: RouteLocation) => unknown): unknown {
  const read = useSteady(({ location }: Page) => select?.(location))
  return useFromPage(useScope('useLocation()'), select ? read : ({ location }) => location)
}

/** What `useNavigation` returns. */
export type NavigationState = (
  | { readonly pending: true; readonly to: Place }
  | { readonly pending: false; readonly to: null }
) & {
  /** What made the last reload fail, while the page still has its old data. */
  readonly reloadError: unknown
}

/**
 * Whether a navigation is pending, and where it is going. It is pending while it waits for a guard, loader or import,
 * and under `transitions` until its page has rendered.
 */
export function useNavigation(): NavigationState {
  const { engine } = useScope('useNavigation()')
  const to = useWatched(
    engine,
    () => engine.pending?.to,
    () => undefined,
  )
  const reloadError = useWatched(
    engine,
    () => failureOf(engine.state.pages)?.error,
    () => undefined,
  )
  return useMemo(
    () => (to ? { pending: true, to: placeOf(to), reloadError } : { pending: false, to: null, reloadError }),
    [to, reloadError],
  )
}

/** One route of the matched chain. Checking `name` narrows `meta` and `data`. */
export type RouteMatch = {
  [Name in RouteName]: {
    readonly name: Name
    readonly meta: Lookup<Registered, Name, 'meta'>
    /** The current params that belong to the route, for a `<Link>` to it. */
    readonly params: ParamsAt<Name>
    /** The route's own URL with the current params; `undefined` if it has none, as a layout may not. */
    readonly href: string | undefined
    /** What its loader returned; `undefined` while a pending, error or not-found view is shown instead of the route. */
    readonly data: Lookup<Registered, Name, 'data'> | undefined
    /** The route's own title, if it has one and is being rendered. */
    readonly title: string | undefined
  }
}[RouteName]

/** The matched routes from the top down, for breadcrumbs. */
export function useMatches(): readonly RouteMatch[] {
  const scope = useScope('useMatches()')
  const read = useSteady((page: Page) => page.chain.map((route) => toMatch(scope.engine, page, route)))
  return useFromPage(scope, read) as RouteMatch[]
}

function toMatch(engine: Engine, page: Page, route: Route): object {
  const { name, defaults, definition } = route
  // A child's default for a name, such as its own `action`, is no part of its parent's URL.
  const child = page.chain.at(-1)!
  const isOwn = (key: string, value: unknown): boolean =>
    hasPlace(route, key) && (!isSameValue(child, key, value, child.defaults[key]) || !(key in defaults))
  const params = record(defaults, pick(page.params, isOwn))
  let href: string | undefined
  try {
    href = hrefFrom(engine, page, name, params)
  } catch {
    // It has no URL of its own.
  }
  const depth = route.chain.length - 1
  const load = page.loads[depth]
  const title = titlesOf(engine, page)[depth]
  const match = {
    name,
    meta: definition.meta,
    params,
    href,
    // Getters, since a server publishes only what was read.
    get data() {
      return readData(load)
    },
    get title() {
      if (load) load.titleRead = title
      return title
    },
  }
  // Comparing two pages' matches must not wait for data that a server has kept back.
  return Object.defineProperty(match, 'data', { enumerable: !load?.withheld })
}

const titles = /* @__PURE__ */ new WeakMap<Page, (string | undefined)[]>()

/** The title of each route that a page renders. They are worked out once, so that a failure is reported once. */
function titlesOf(engine: Engine, page: Page): (string | undefined)[] {
  const { chain, stop, params, loads } = page
  const given = chain.slice(0, stop?.depth).map(({ definition }) => definition.title)
  function titleAt(depth: number): string | undefined {
    const title = given[depth]
    if (typeof title !== 'function') return title
    if (depth === given.findLastIndex(Boolean)) return page.title
    if (loads[depth]?.withheld) return loads[depth].withheld.title
    try {
      return title(params, loads[depth]?.data)
    } catch (error) {
      // Not while rendering, since `onError` may set state. Not for a pending page: the loaded one calls `title` again.
      if (stop?.kind !== 'pending') queueMicrotask(() => engine.report(error))
      return undefined
    }
  }
  if (!titles.has(page))
    titles.set(
      page,
      given.map((_, depth) => titleAt(depth)),
    )
  return titles.get(page)!
}
