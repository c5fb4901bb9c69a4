import type { RouteDefinition, RouteTable } from '../../core/definition.js'
import { isObject } from '../../core/values.js'

/** A converted route, and where it stands among its siblings. */
export interface Converted {
  readonly definition: RouteDefinition
  readonly priority: number
}

/** Why a route is left out: no browser can navigate to it, or it could not be converted. */
export type Omission = 'no page' | 'missing'

/** Laminas tries the highest priority first, then the last declared. Distinct priorities keep that order. */
export function toTable(results: readonly [string, Converted | Omission][]): RouteTable {
  const converted = results.flatMap(([key, result]) =>
    typeof result === 'string' ? [] : [{ key, ...result }],
  )
  const ranks = new Map(
    converted.toSorted((a, b) => a.priority - b.priority).map((each, rank) => [each, rank]),
  )
  return Object.fromEntries(
    converted.map((each) => {
      const { children, ...options } = each.definition
      const priority = ranks.get(each)!
      return [each.key, { ...options, ...(priority > 0 && { priority }), ...(children && { children }) }]
    }),
  )
}

/** Laminas gives the priority of a route with `chain_routes` to the first link of the chain, where it does nothing. */
export function priorityOf(route: unknown): number {
  return (isObject(route) && route.chain_routes == null && Math.trunc(Number(route.priority))) || 0
}

/** Sets an option of a finished definition, or removes it. The children stay last. */
export function setOption(definition: RouteDefinition, key: 'priority' | 'sameAs', value: unknown): void {
  const { children } = definition
  delete definition.children
  delete definition[key]
  Object.assign(definition, value !== undefined && { [key]: value }, children && { children })
}
