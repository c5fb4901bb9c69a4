import type { DraftTable, RouteDefinition, RouteTable } from './definition.js'
import type { TableCheck } from './types/checks.js'
import type { RouteFunction } from './types/route-function.js'
import type { Salvaged, Sketch } from './types/salvage.js'
import type { ScopeReading } from './types/scope.js'

/** Not for calling. It keeps the types of a table that has a mistake. */
export function defineRoutes<const Routes>(
  routes: Sketch<Routes> | DraftTable,
  notForCalling: never,
): Salvaged<Routes>
/** Returns the table as it is, with the exact types that links and hooks are checked against. */
export function defineRoutes<const Routes extends DraftTable>(
  routes: Routes & NoInfer<TableCheck<Routes>>,
): Routes
export function defineRoutes(routes: unknown): unknown {
  return routes
}

/**
 * Wraps one route so that `params` is typed in its guard, loader, title and redirect. `children` may be a
 * callback, whose own `route` also knows the inherited params.
 */
export const route = ((
  definition: Omit<RouteDefinition, 'children'> & {
    children?: RouteTable | ((route: unknown) => RouteTable)
  },
) =>
  typeof definition.children === 'function'
    ? { ...definition, children: definition.children(route) }
    : definition) as RouteFunction

/** The `route` function that `routeUnder` gives. */
export interface RouteUnder<Inherited extends object> extends RouteFunction<ScopeReading<Inherited>> {}

/**
 * Gives a `route` function that knows these inherited params, for a part of the table kept in another file:
 * `const route = routeUnder<{ org: number }>()`.
 */
export function routeUnder<Inherited extends object>(): RouteUnder<Inherited> {
  return route as never
}
