import type { Budget } from './budget.js'
import { isIntegerKey, PhpArray, share, Unknown, type Value } from './values.js'

/** Two arrays as one. An unknown array leaves a gap in the result. */
export type Merge = (earlier: PhpArray | Unknown, later: PhpArray | Unknown, budget: Budget) => PhpArray

/** Whether a value is an array, or is unknown. */
export const mayBeArray = (value: Value | undefined): value is PhpArray | Unknown =>
  value instanceof PhpArray || value instanceof Unknown

/** What a key gets that both arrays have. */
type OnClash = (earlier: Value, later: Value, budget: Budget) => Value

/** `renumbers` says that every entry with a number for its key is appended. */
function mergeWith(renumbers: boolean, onClash: OnClash): Merge {
  return (earlier, later, budget) => {
    // Changing it in place keeps thousands of small additions to one array quick.
    const isInPlace = earlier instanceof PhpArray && earlier.isOwned && !(renumbers && earlier.hasIntegerKeys)
    const all = isInPlace ? earlier : new PhpArray()
    all.isOwned = true
    for (const array of isInPlace ? [later] : [earlier, later]) {
      budget.copy(array)
      all.addGapsOf(array)
      for (const [key, value] of array instanceof PhpArray ? array.entries : []) {
        share(value)
        const before = all.entries.get(key)
        if (renumbers && isIntegerKey(key)) all.set(undefined, value)
        else all.set(key, before === undefined ? value : onClash(before, value, budget))
      }
    }
    return all
  }
}

/** The operator `+`. */
export const union: Merge = mergeWith(false, (earlier) => earlier)

const replaceDeep: Merge = mergeWith(false, (earlier, later, budget) =>
  mayBeArray(earlier) && mayBeArray(later) ? replaceDeep(earlier, later, budget) : later,
)

const toArray = (value: Value): PhpArray | Unknown =>
  mayBeArray(value) ? value : new PhpArray().set(undefined, value)
const mergeDeep: Merge = mergeWith(true, (earlier, later, budget) =>
  mergeDeep(toArray(earlier), toArray(later), budget),
)

/** PHP's functions that merge arrays, by their names. */
export const MERGES = new Map<string, Merge>([
  ['array_merge', mergeWith(true, (_, later) => later)],
  ['array_replace', mergeWith(false, (_, later) => later)],
  ['array_merge_recursive', mergeDeep],
  ['array_replace_recursive', replaceDeep],
])
