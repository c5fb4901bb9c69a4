import type { Route } from '../core/table/compile-route.js'
import type { Fallbacks, View } from '../core/definition.js'
import { pick, same, type Params } from '../core/values.js'
import type { Place, Store, Visit } from './types.js'

/** A component that can tell beforehand whether it has anything to show, as `dispatch` makes. */
export type Dispatcher = View & { accepts?: (params: Params) => boolean }

export function componentOf(store: Store, { definition }: Route): Dispatcher | undefined {
  return (definition.lazy && store.components.get(definition.lazy)) ?? definition.component
}

export function hasView({ definition }: Route): boolean {
  return !!(definition.component || definition.lazy)
}

/** A child that only adds `/*` to its parent. It is the same page as its parent, with pairs. */
export function isPairsOnly({ definition, chain }: Route): boolean {
  return chain.length > 1 && (definition.path === '/*' || definition.path === '*') && !definition.children
}

/** Whether a route leaves all rendering to its parent, which then has no `<Outlet />`. */
export function rendersInParent(route: Route): boolean {
  return isPairsOnly(route) && !hasView(route)
}

/** The fallback of the route at `depth`, or of the nearest one above it, or of the router. */
export function nearestFallback<Key extends keyof Fallbacks>(
  store: Store,
  { chain }: Visit,
  depth: number,
  key: Key,
): Fallbacks[Key] {
  return (
    chain.findLast((route, index) => index <= depth && route.definition[key])?.definition ?? store.options
  )[key]
}

/** The params that a route declares or inherits. */
export function ownParams(route: Route, params: Params): Params {
  return route.wildcard ? params : pick(params, (name) => route.params.has(name) || name in route.defaults)
}

/** Whether two visits differ in no more than pairs, query and hash. */
export function isSamePage(a: Visit, b: Visit): boolean {
  if (!a.route || !b.route) return a.location.pathname === b.location.pathname
  const pageName = (route: Route): string => route.chain.at(isPairsOnly(route) ? -2 : -1)!.name
  return (
    pageName(a.route) === pageName(b.route) &&
    [...a.route.params].every(
      ([name, { place }]) => place === 'pairs' || place === 'query' || same(a.params[name], b.params[name]),
    )
  )
}

export function placeOf({ location, route, params }: Visit): Place {
  return { ...location, name: route?.name ?? null, params }
}
