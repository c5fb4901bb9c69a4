import { isPlain as isPlainObject } from '../../core/json.js'
import { isObject, type Params } from '../../core/values.js'

// These compare what is not a param: state, context and selections. Params have `core/identity.ts`.

/** Deeper data counts as different, which also stops the recursion on circular references. */
const MAX_DEPTH = 50

/** An array or a bare object, of any realm. Anything else may hold more than its members show. */
export function isPlain(value: unknown): value is Params {
  return Array.isArray(value) || (isObject(value) && isPlainObject(value))
}

/** Whether two values are identical, or plain data with equal members down to `depth`. */
export function isEqual(a: unknown, b: unknown, depth = MAX_DEPTH, ignoresFunctions?: boolean): boolean {
  if (Object.is(a, b) || (ignoresFunctions && typeof a === 'function' && typeof b === 'function')) return true
  return (
    depth > 0 &&
    isPlain(a) &&
    isPlain(b) &&
    a.length === b.length &&
    Object.keys({ ...a, ...b }).every((key) => isEqual(a[key], b[key], depth - 1, ignoresFunctions))
  )
}
