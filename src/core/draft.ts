import type { Route } from './compile-route.js'
import { fail, show } from './errors.js'
import { formatValue } from './format-value.js'
import { hasPlace } from './pairs.js'
import type { Step } from './pattern.js'
import { stepsFor, type Table } from './table.js'
import { isAbsent, record, sameInUrl, type Params } from './values.js'

/** The checked params of an href that is about to be written. */
export interface Draft {
  readonly route: Route
  readonly steps: readonly Step[]
  /** What the href must read back as: the defaults, then the given params. */
  readonly expected: Params
  /** The texts of the params that differ from their defaults, in the order given. */
  readonly texts: Map<string, readonly string[]>
}

/** Checks and formats the given params. Throws `UNKNOWN_PARAM` or `BAD_PARAM`. */
export function draftHref(table: Table, route: Route, given: Params): Draft {
  const { defaults } = route
  const expected = record()
  for (const name in defaults) expected[name] = defaults[name]
  const texts = new Map<string, readonly string[]>()

  for (const name of Object.keys(given)) {
    const value = given[name]
    if (isAbsent(value) || sameInUrl(value, defaults[name])) continue
    if (!hasPlace(route, name)) {
      const problem =
        name in defaults
          ? `is fixed at ${show(defaults[name])}`
          : `is not one of its params (${[...route.params.keys()].join(', ') || 'none'})`
      fail(
        'UNKNOWN_PARAM',
        route.name,
        `"${name}" ${problem}. Leave it out, or add it to the path, pairs or query`,
      )
    }
    const formatted = formatValue(route, name, value, route.params.get(name))
    expected[name] = formatted.value
    texts.set(name, formatted.texts)
  }
  return { route, steps: stepsFor(table, route, expected), expected, texts }
}

/** The texts to write for a param, from its default if it was not given. Throws `MISSING_PARAM`. */
export function textsOf({ route, texts }: Draft, name: string): readonly string[] {
  const given = texts.get(name)
  if (given) return given
  if (!(name in route.defaults))
    fail('MISSING_PARAM', route.name, `"${name}" is missing. Pass it, or give it a default`)
  return formatValue(route, name, route.defaults[name], route.params.get(name)).texts
}
