import { useMemo } from 'react'
import type { Route } from '../core/table/compile-route.js'
import type { RouteLocation } from '../core/definition.js'
import { fail } from '../core/errors.js'
import { routeNamed } from '../core/table/table.js'
import type { Lookup, Registered, RouteName, RouteParams } from '../core/types/route-map.js'
import { pick, record, type Params } from '../core/values.js'
import { hasPlace } from '../core/match/pairs.js'
import { placeOf } from '../navigation/chain.js'
import { hrefFrom } from '../navigation/links/target.js'
import type { Page, Place, Store } from '../navigation/types.js'
import { useDerived, useStore, useWatched } from './context.js'

/**
 * Stands for the params of a route that has been left. Its components hear of the navigation just before
 * they are unmounted; they never render with this, and their selectors are not called.
 */
const LEFT = Symbol()

function rejectRoute({ table, page }: Store, name: string): never {
  routeNamed(table, name)
  return fail(
    'WRONG_ROUTE',
    name,
    `it is not being rendered at "${page.location.pathname}". Call the hook inside that route`,
  )
}

/** The params of the current page. */
export function useRouteParams(name?: undefined): Readonly<Params>
/** The params of the current page, typed as those of `name`: the route being rendered, or one above it. */
export function useRouteParams<Name extends RouteName>(name: Name): RouteParams<Name>
/** A value chosen from the params. The component renders again only when that value changes. */
export function useRouteParams<Name extends RouteName | undefined, Selected>(
  name: Name,
  select: (params: Name extends RouteName ? RouteParams<Name> : Readonly<Params>) => Selected,
): Selected
export function useRouteParams(name?: string, select?: (params: never) => unknown): unknown {
  const store = useStore('useRouteParams()')
  const selected = useDerived(store, ({ chain, params }) => {
    if (name != null && !chain.some((route) => route.name === name)) return LEFT
    return select ? select(params as never) : params
  })
  return selected === LEFT ? rejectRoute(store, name!) : selected
}

/** What the loader of `name` returned: the route being rendered, or one above it. */
export function useLoaderData<Name extends RouteName>(name: Name): Lookup<Registered, Name, 'data'>
export function useLoaderData(name: string): unknown {
  const store = useStore('useLoaderData()')
  const data = useWatched(store, () => {
    const { chain, stop, loads } = store.page
    const depth = chain.findIndex((route) => route.name === name)
    return depth < 0 || (stop && depth >= stop.depth) ? LEFT : loads[depth]?.data
  })
  return data === LEFT ? rejectRoute(store, name) : data
}

/** The location of the current page. */
export function useLocation(): RouteLocation {
  const store = useStore('useLocation()')
  return useWatched(store, () => store.page.location)
}

/** What `useNavigation` returns. */
export type NavigationState =
  | { readonly pending: true; readonly to: Place }
  | { readonly pending: false; readonly to: null }

/** Whether a navigation is waiting for a guard, loader or import, and where it is going. */
export function useNavigation(): NavigationState {
  const store = useStore('useNavigation()')
  const visit = useWatched(store, () => store.navigation?.visit)
  return useMemo(
    () => (visit ? { pending: true, to: placeOf(visit) } : { pending: false, to: null }),
    [visit],
  )
}

/** One route of the matched chain. Checking `name` narrows `meta`. */
export type RouteMatch = {
  [Name in RouteName]: {
    readonly name: Name
    readonly meta: Lookup<Registered, Name, 'meta'>
    /** The current params that belong to the route, for a `<Link>` to it. */
    readonly params: RouteParams<Name>
    /** The route's own URL with the current params; `undefined` if it has none, as a layout may not. */
    readonly href: string | undefined
  }
}[RouteName]

/** The matched routes from the top down, for breadcrumbs. */
export function useMatches(): readonly RouteMatch[] {
  const store = useStore('useMatches()')
  return useDerived(store, (page) => page.chain.map((route) => toMatch(store, page, route))) as RouteMatch[]
}

function toMatch(store: Store, page: Page, route: Route): object {
  const { name, defaults, definition } = route
  // A child's default for a name, such as its own `action`, is no part of its parent's URL.
  const childDefaults = page.chain.at(-1)!.defaults
  const isOwn = (key: string, value: unknown): boolean =>
    hasPlace(route, key) && (value !== childDefaults[key] || !(key in defaults))
  const params = record(defaults, pick(page.params, isOwn))
  let href: string | undefined
  try {
    href = hrefFrom(store, page, name, params)
  } catch {
    // It has no URL of its own.
  }
  return { name, meta: definition.meta, params, href }
}
