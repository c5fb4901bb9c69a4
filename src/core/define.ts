import type { RouteDefinition, RouteHandlers, RouteSettings, RouteTable } from './definition.js'
import type { Below, Output, Scope, TopScope } from './types/scope.js'

/** Returns the table as it is, with the exact types that links and hooks are checked against. */
export function defineRoutes<const Routes extends RouteTable>(routes: Routes): Routes {
  return routes
}

/** The options of a route that decide the types of its params. */
type Shape = Pick<
  RouteDefinition,
  'path' | 'host' | 'constraints' | 'defaults' | 'pairs' | 'query' | 'unknownPairs' | 'inherit' | 'meta'
>

/**
 * The members of `T` that belong to a `Shape`. TypeScript infers `T` through this mapped type one member at
 * a time, so the path is known before the handlers beside it are checked.
 */
type ShapeMembers<T> = { [Key in keyof T & keyof Shape]: T[Key] }

/** The `route` function, for routes below `Above`. */
export interface RouteFunction<Above extends Scope = TopScope> {
  <const Own extends Shape, const Children extends RouteTable = Record<never, never>, Data = undefined>(
    definition: ShapeMembers<Own> &
      Omit<RouteSettings, keyof Shape> &
      RouteHandlers<Output<Below<Above, Own>>, Data> & {
        children?: Children | ((route: RouteFunction<Below<Above, Own>>) => Children)
      },
  ): NoInfer<{ [Key in keyof Own & keyof Shape]: Own[Key] } & { children: Children; loader?: () => Data }>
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

/** Gives a `route` function that knows these inherited params, for a part of the table kept in another file. */
export function routeUnder<_Inherited extends object>(): RouteFunction {
  return route
}
