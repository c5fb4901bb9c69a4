import { sortedJson } from './json.js'
import type { Route } from './table/compile-route.js'
import { ANY_TEXT, formatTexts, type Rule } from './table/rule.js'
import { isAbsent, type Params } from './values.js'

// Two values of a param are the same when they format to the same text. Of those that have no text, such as
// a fixed default that is an object, plain data is compared as JSON, and anything else is the same only as itself.

const serials = new WeakMap<object, number>()
let lastSerial = 0

/** What stands for a value of one of a route's params, or `undefined` if it is absent. Never throws. */
export function identityOf(route: Route, name: string, value: unknown): string | undefined {
  const rule = route.params.get(name) ?? ANY_TEXT
  if (isAbsent(value)) return rule.clearable && value != null ? '' : undefined
  // The first character keeps the kinds apart, so that no text can pose as a list or an object.
  try {
    return identityOfTexts(rule, formatTexts(rule, value))
  } catch {
    if (Object(value) !== value) return `?${String(value)}`
    if (!serials.has(value!)) serials.set(value!, ++lastSerial)
    return `#${sortedJson(value) ?? serials.get(value!)}`
  }
}

/** The identity of the value that a rule formats as these texts. */
export function identityOfTexts(rule: Rule | undefined, texts: readonly string[]): string {
  return rule?.list || texts.length > 1 ? JSON.stringify(texts) : `=${texts[0]}`
}

/** Whether two values of one of a route's params are the same. */
export function isSameValue(route: Route, name: string, a: unknown, b: unknown): boolean {
  return a === b || identityOf(route, name, a) === identityOf(route, name, b)
}

/** One text for all of a route's params, in whatever order they come. */
export function identityOfAll(route: Route, params: Params): string {
  const entries = Object.keys(params)
    .sort()
    .map((name) => [name, identityOf(route, name, params[name])])
  return JSON.stringify(entries.filter(([, text]) => text !== undefined))
}
