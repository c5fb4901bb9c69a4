import { isObject } from '../../core/values.js'
import { isPlain } from './equality.js'

/** The first part of a value that JSON would lose or change, as "data.total is NaN", if there is one. */
export function findNonJson(
  value: unknown,
  path: string,
  above: readonly unknown[] = [],
): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return undefined
  if (!isPlain(value)) return `${path} is ${describe(value)}`
  if (above.includes(value)) return `${path} contains itself`

  const isList = Array.isArray(value)
  // `keys()` of an array also lists its holes, which become null.
  const keys = isList ? [...value.keys()] : Object.keys(value)
  if (isList && Object.keys(value).length > keys.length) return `${path} is an array with named members`
  const inside = [...above, value]
  for (const key of keys) {
    // A member that is undefined is left out, and so reads back the same.
    const problem = (isList || value[key] !== undefined) && findNonJson(value[key], `${path}.${key}`, inside)
    if (problem) return problem
  }
  return undefined
}

function describe(value: unknown): string {
  if (isObject(value)) return `an instance of ${value.constructor?.name || 'a class'}`
  return typeof value === 'number' || value === undefined ? String(value) : `a ${typeof value}`
}
