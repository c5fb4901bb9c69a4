import type { Params } from '../core/values.js'

// The order of a config's keys decides which route wins. JavaScript lists a key such as `403` first, wherever it
// was written, so the real order is kept beside each object that has one.

const orders = new WeakMap<object, Set<string>>()

/** Sets a member, and remembers its place. */
export function put<T>(target: Params, key: string, value: T): T {
  const earlier = !orders.has(target) && /^\d+$/.test(key) ? Object.keys(target) : []
  if (earlier.length > 0) orders.set(target, new Set(earlier))
  orders.get(target)?.add(key)
  // An assignment to `__proto__` would set the prototype.
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true })
  return value
}

/** `Object.fromEntries`, with the order remembered. */
export function inOrder(entries: Iterable<readonly [string, unknown]>, target: Params = {}): Params {
  for (const [key, value] of entries) put(target, key, value)
  return target
}

/** `Object.entries`, in the order in which they were written. */
export function entriesOf(source: Params): [string, unknown][] {
  const order = orders.get(source)
  if (!order) return Object.entries(source)
  const keys = [...new Set([...order, ...Object.keys(source)])]
  return keys.filter((key) => Object.hasOwn(source, key)).map((key) => [key, source[key]])
}
