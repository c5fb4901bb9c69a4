import type { Budget } from './budget.js'
import { mayBeArray, union } from './merge.js'
import { PhpArray, Unknown, type Value } from './values.js'

/** What stands in the brackets of `$a[…] = …`: a key, nothing to append, or a key that is not known. */
export type Step = string | undefined | Unknown

/** The variables of a function, or of a file and those that it includes. */
export interface Variables {
  /** Nothing for a variable that was never given a value. */
  read(name: string): Value | undefined
  /** Sets a variable, or with `path` an entry inside it. */
  write(name: string, path: readonly Step[], value: Value): void
  /** For a variable that a reference can change from now on, at any time. */
  share(name: string, why: Unknown): void
  /** For code that may have changed any variable. */
  forgetAll(why: Unknown): void
}

/** A set of variables with none in it. */
export function createVariables(budget: Budget): Variables {
  const values = new Map<string, Value>()
  const shared = new Map<string, Unknown>()
  let forgotten: Unknown | undefined

  function read(name: string): Value | undefined {
    return shared.get(name) ?? (values.has(name) ? values.get(name) : forgotten)
  }

  function withEntry(old: Value | undefined, path: readonly Step[], value: Value): Value {
    if (path.length === 0) return value
    const [step, ...rest] = path
    // Any of the entries may be the one that changes.
    if (step instanceof Unknown && rest.length > 0) return step
    const array = union(mayBeArray(old) ? old : new PhpArray(), new PhpArray(), budget)
    if (step instanceof Unknown) return array.addGapsOf(step)
    const [gap] = array.gaps
    const inner = step === undefined ? undefined : (array.entries.get(step) ?? gap?.unknown)
    return array.set(step, withEntry(inner, rest, value))
  }

  return {
    read,
    write: (name, path, value) => void values.set(name, withEntry(read(name), path, value)),
    share: (name, why) => void shared.set(name, why),
    forgetAll(why) {
      values.clear()
      forgotten = why
    },
  }
}
