import type { Route } from './table/compile-route.js'
import { isSameValue } from './identity.js'
import { hasPlace } from './match/pairs.js'
import { routeNamed, type Table } from './table/table.js'
import { pick, type Params } from './values.js'

/** Where a route's `redirect` leads for these params. Throws `UNKNOWN_ROUTE`. */
export function redirectOf(table: Table, from: Route, params: Params): { next: Route; params: Params } {
  const { redirect } = from.definition
  const target = typeof redirect === 'function' ? redirect(params) : redirect
  if (typeof target === 'object') return { next: routeNamed(table, target.to), params: { ...target.params } }

  const next = routeNamed(table, target!)
  // Params with a place there carry over, but a default is not turned into an undeclared pair.
  const carries = (name: string, value: unknown): boolean =>
    next.params.has(name) || (hasPlace(next, name) && !isSameValue(from, name, value, from.defaults[name]))
  return { next, params: pick(params, carries) }
}
