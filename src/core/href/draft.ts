import type { Route } from '../table/compile-route.js'
import { fail } from '../errors.js'
import { messageFor } from '../messages/message.js'
import { formatValue, standsFor, type Formatted } from './format-value.js'
import { hasPlace } from '../match/pairs.js'
import type { Step } from '../table/pattern.js'
import { stepsFor, type Table } from '../table/table.js'
import { isAbsent, NOTHING, type Params } from '../values.js'

/** The checked params of an href that is about to be written. */
export interface Draft {
  readonly route: Route
  /** The path in the locale that the params name. */
  steps: readonly Step[]
  /** The params that differ from their defaults, in the order given. */
  readonly values: readonly Formatted[]
  /** Made by `valueNamed` on first use. An href that follows a plan needs none. */
  byName: ReadonlyMap<string, Formatted> | undefined
  /** Whether a default of `false` may be written where the param takes text. */
  spellsFalse: boolean
  /** The fixed defaults that were given, which a relative must therefore share. */
  readonly fixed: readonly string[]
}

/** Checks and formats the given params. Throws `UNKNOWN_PARAM` or `BAD_PARAM`. */
export function draftHref(table: Table, route: Route, given: Params, format = formatValue): Draft {
  const { defaults } = route
  const values: Formatted[] = []
  let fixed: readonly string[] = NOTHING
  const names = Object.keys(given)
  for (let index = 0; index < names.length; index++) {
    const name = names[index]!
    const value = given[name]
    const param = route.params.get(name)
    const fallback = defaults[name]
    if (isAbsent(value)) {
      if (param?.clearable && value != null && !isAbsent(fallback))
        values.push({ name, texts: [''], value: param.list || Array.isArray(fallback) ? [] : '' })
      continue
    }
    if (fallback !== undefined && standsFor(route, name, value, fallback)) {
      if (!param) fixed = [...fixed, name]
      continue
    }
    if (!param && !hasPlace(route, name))
      fail('UNKNOWN_PARAM', route.name, messageFor('no place for', name, route))
    values.push(format(route, name, value, param))
  }
  const draft: Draft = { route, steps: route.steps, values, byName: undefined, spellsFalse: false, fixed }
  if (route.translated) draft.steps = stepsFor(table, route, (name) => expectedValue(draft, name))
  return draft
}

/** One of a draft's `values`. */
export function valueNamed(draft: Draft, name: string): Formatted | undefined {
  return (draft.byName ??= new Map(draft.values.map((value) => [value.name, value]))).get(name)
}

/** What a param must read back as. */
export function expectedValue(draft: Draft, name: string): unknown {
  return valueNamed(draft, name)?.value ?? draft.route.defaults[name]
}

/** The texts to write for a param, from its default if it was not given. Throws `MISSING_PARAM`. */
export function textsOf(draft: Draft, name: string): readonly string[] {
  const { route } = draft
  const given = valueNamed(draft, name)
  if (given) return given.texts
  const fallback = route.defaults[name]
  const written = name in route.defaults && formatValue(route, name, fallback, route.params.get(name))
  if (!written || (fallback === false && written.value && !draft.spellsFalse))
    fail('MISSING_PARAM', route.name, messageFor('missing param', name))
  return written.texts
}
