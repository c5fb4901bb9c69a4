import { Failure } from '../failure.js'
import { PhpArray, type Value } from './values.js'

/** A few lines can double an array or a string until no memory is left. */
const MAX_WORK = 2_000_000

/** Counts the work done for one config, and stops at the limit. */
export interface Budget {
  /** Counts one step, and this many more. */
  spend(more?: number): void
  /** Counts the entries or the bytes of a value that is copied. */
  copy(value: Value): void
}

/** `name` is the file that the message blames. */
export function createBudget(name: string): Budget {
  let work = 0
  function spend(more = 0): void {
    work += 1 + more
    if (work > MAX_WORK)
      throw new Failure(
        `${name} builds too large a config: it takes over 2 million steps. Is it a route config?`,
      )
  }
  return {
    spend,
    copy(value) {
      if (value instanceof PhpArray) spend(value.entries.size + value.gaps.size)
      else spend(typeof value === 'string' ? value.length / 16 : 0)
    },
  }
}
