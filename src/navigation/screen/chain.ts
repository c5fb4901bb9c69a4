import type { View } from '../../core/definition.js'
import type { Route } from '../../core/table/compile-route.js'
import { hasView } from '../../core/table/views.js'
import { pick, type Params } from '../../core/values.js'

/** A component that can tell beforehand whether it has anything to show, as `dispatch` makes. */
export type Dispatcher = View & { accepts?: (params: Params) => boolean }

/** A child that only adds `/*` to its parent. It is the same page as its parent, with pairs. */
export function isPairsOnly({ definition, chain }: Route): boolean {
  return chain.length > 1 && (definition.path === '/*' || definition.path === '*') && !definition.children
}

/** Whether a route leaves all rendering to its parent, which then has no `<Outlet />`. */
export function rendersInParent(route: Route): boolean {
  return isPairsOnly(route) && !hasView(route)
}

/** The params that a route declares or inherits. */
export function ownParams(route: Route, params: Params): Params {
  return route.wildcard ? params : pick(params, (name) => route.params.has(name) || name in route.defaults)
}

/** Whether a route, or a visit's, is the one with this name or below it. */
export function isWithin({ chain }: Pick<Route, 'chain'>, name: string): boolean {
  return chain.some((route) => route.name === name)
}
