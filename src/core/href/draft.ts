import type { Route } from '../table/compile-route.js'
import { fail, show } from '../errors.js'
import { formatValue, standsFor, type Formatted } from './format-value.js'
import { hasPlace } from '../match/pairs.js'
import type { Step } from '../table/pattern.js'
import { stepsFor, type Table } from '../table/table.js'
import { isAbsent, NOTHING, type Params } from '../values.js'

/** The checked params of an href that is about to be written. */
export interface Draft {
  readonly route: Route
  readonly steps: readonly Step[]
  /** The params that differ from their defaults, in the order given; and the same by name. */
  readonly changed: readonly Formatted[]
  readonly values: ReadonlyMap<string, Formatted>
  /** The fixed defaults that were given, which a relative must therefore share. */
  readonly fixed: readonly string[]
}

/** Checks and formats the given params. Throws `UNKNOWN_PARAM` or `BAD_PARAM`. */
export function draftHref(table: Table, route: Route, given: Params): Draft {
  const { defaults } = route
  const values = new Map<string, Formatted>()
  let fixed: readonly string[] = NOTHING
  const names = Object.keys(given)
  for (let index = 0; index < names.length; index++) {
    const name = names[index]!
    const value = given[name]
    const param = route.params.get(name)
    const fallback = defaults[name]
    if (isAbsent(value)) {
      if (param?.clearable && value != null && !isAbsent(fallback))
        values.set(name, { name, texts: [''], value: param.list || Array.isArray(fallback) ? [] : '' })
      continue
    }
    if (fallback !== undefined && standsFor(route, name, value, fallback)) {
      if (!param) fixed = [...fixed, name]
      continue
    }
    if (!param && !hasPlace(route, name)) rejectName(route, name)
    values.set(name, formatValue(route, name, value, param))
  }
  const steps = route.translated
    ? stepsFor(table, route, (name) => expectedValue({ route, values }, name))
    : route.steps
  return { route, changed: [...values.values()], values, fixed, steps }
}

function rejectName({ name: routeName, params, defaults }: Route, name: string): never {
  const problem =
    name in defaults
      ? `is fixed at ${show(defaults[name])}`
      : `is not one of its params (${[...params.keys()].join(', ') || 'none'})`
  return fail(
    'UNKNOWN_PARAM',
    routeName,
    `"${name}" ${problem}. Leave it out, or add it to the path, pairs or query`,
  )
}

/** What a param must read back as. */
export function expectedValue({ route, values }: Pick<Draft, 'route' | 'values'>, name: string): unknown {
  return values.get(name)?.value ?? route.defaults[name]
}

/** The texts to write for a param, from its default if it was not given. Throws `MISSING_PARAM`. */
export function textsOf({ route, values }: Draft, name: string): readonly string[] {
  const given = values.get(name)
  if (given) return given.texts
  if (!(name in route.defaults))
    fail('MISSING_PARAM', route.name, `"${name}" is missing. Pass it, or give it a default`)
  return formatValue(route, name, route.defaults[name], route.params.get(name)).texts
}
