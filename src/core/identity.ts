import type { Route } from './table/compile-route.js'
import { isAbsent, type Params } from './values.js'

// Two values of a param are the same when they format to the same text.

/** What stands for a value of one of a route's params, or `undefined` if it is absent. Never throws. */
export function identityOf(route: Route, name: string, value: unknown): string | undefined {
  if (isAbsent(value)) return undefined
  const { codec, list } = route.params.get(name) ?? {}
  const format = (item: unknown): string => (codec ? codec.format(item) : String(item))
  try {
    return list ? JSON.stringify((value as unknown[]).map(format)) : format(value)
  } catch {
    return undefined
  }
}

/** Whether two values of one of a route's params are the same. */
export function isSameValue(route: Route, name: string, a: unknown, b: unknown): boolean {
  return a === b || identityOf(route, name, a) === identityOf(route, name, b)
}

/** One text for all of a route's params, in whatever order they come. */
export function identityOfAll(route: Route, params: Params): string {
  const entries = Object.keys(params).map((name) => [name, identityOf(route, name, params[name])])
  return JSON.stringify(entries.filter(([, text]) => text !== undefined).sort())
}
