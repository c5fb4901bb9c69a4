import { isUtf8 } from 'node:buffer'
import type { Params } from '../../core/values.js'
import { inOrder } from '../../laminas/key-order.js'
import { MAX_DEPTH } from '../../laminas/spec.js'
import { Failure } from '../failure.js'
import type { Budget } from './budget.js'
import { markFor } from './unknowns.js'
import { fromBytes, Instance, PhpArray, Unknown, type Value } from './values.js'

/** A PHP array as plain data, in the form that `json_encode` gives it. `name` is its file. */
export function toConfig(config: PhpArray, name: string, budget: Budget): Params {
  function decode(bytes: string): string | Unknown {
    budget.copy(bytes)
    const text = fromBytes(bytes)
    if (isUtf8(Buffer.from(bytes, 'latin1'))) return text
    return new Unknown(name, text.slice(0, 80), 'is not UTF-8. Save the file as UTF-8')
  }

  function convert(given: Value, depth: number): unknown {
    budget.spend()
    const value =
      typeof given === 'string'
        ? decode(given)
        : given instanceof Instance
          ? (given.route ?? given.unknown)
          : given
    if (value instanceof Unknown) return Object.fromEntries([markFor({ unknown: value, isOneEntry: false })])
    if (!(value instanceof PhpArray)) return typeof value === 'bigint' ? Number(value) : value
    if (depth > MAX_DEPTH)
      throw new Failure(`${name} is nested deeper than ${MAX_DEPTH} levels. Is it a route config?`)
    budget.copy(value)
    const entries = [...value.entries].map(([bytes, each]): [string, unknown] => {
      const key = decode(bytes)
      return key instanceof Unknown
        ? markFor({ unknown: key, isOneEntry: true })
        : [key, convert(each, depth + 1)]
    })
    const isList = value.gaps.size === 0 && entries.every(([key], index) => key === String(index))
    return isList ? entries.map(([, each]) => each) : inOrder([...entries, ...[...value.gaps].map(markFor)])
  }

  return convert(config, 1) as Params
}
