import { isObject, type Params } from './values.js'

/** Deeper data would overflow the stack of whatever walks it: a schema, a loader, `JSON.stringify`. */
const MAX_DEPTH = 100

/** The data in a JSON text, or `undefined` if it is malformed or nested too deeply. */
export function parseJson(text: string): unknown {
  try {
    const data: unknown = JSON.parse(text)
    return isWithin(MAX_DEPTH, data) ? data : undefined
  } catch {
    return undefined
  }
}

function isWithin(depth: number, data: unknown): boolean {
  return !isObject(data) || (depth > 0 && Object.values(data).every((item) => isWithin(depth - 1, item)))
}

/**
 * The JSON of plain data with its keys in order, or `undefined` for anything else, such as a map.
 * It may hold dates only if `ofDate` says what to write for their ISO text.
 */
export function sortedJson(data: unknown, ofDate: (iso: string) => unknown = refuse): string | undefined {
  try {
    return JSON.stringify(data, function (this: Params, key) {
      const value = this[key]
      if (typeof value === 'function' || (typeof value === 'number' && !Number.isFinite(value))) refuse()
      if (value instanceof Date) return ofDate(value.toISOString())
      if (!isObject(value) || Array.isArray(value)) return value
      return isPlain(value) ? Object.fromEntries(Object.entries(value).sort(byKey)) : refuse()
    })
  } catch {
    return undefined
  }
}

/** Whether an object is of no class, whichever window or realm made it. */
export function isPlain(value: object): boolean {
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
}

function byKey([a]: [string, unknown], [b]: [string, unknown]): number {
  return a < b ? -1 : 1
}

function refuse(): never {
  throw new TypeError()
}
