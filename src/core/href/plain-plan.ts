import { isCatchAll, outranks } from '../match/catch-all.js'
import { candidatesFor, canTake } from '../match/match.js'
import { SLASH } from '../table/pattern.js'
import type { Table } from '../table/table.js'
import { NOTHING } from '../values.js'
import { valueNamed, type Draft } from './draft.js'
import type { Parts, Plan } from './plan.js'

/**
 * A plan that needs no proof. A path whose segments are each one literal or one param reads its own hrefs back,
 * so it is enough that the index offers no route that could beat it. Gives nothing for any other route.
 */
export function makePlainPlan(
  table: Table,
  draft: Draft,
  shape: Parts,
  variables: readonly string[],
): Plan | undefined {
  const { route, steps } = draft
  if (!route.terminates || route.host || route.scheme || route.translated || route.verbatim) return undefined
  if (route.query.length > 0 || (route.definition.trailingSlash ?? table.options.trailingSlash) === 'always')
    return undefined

  const segments: string[] = []
  const template: (string | number)[] = []
  let text = ''
  for (let index = 1; index < steps.length; index++) {
    const step = steps[index]!
    if (step === SLASH) continue
    if (steps[index - 1] !== SLASH) return undefined
    if (step.kind === 'text' && step.text !== '.' && step.text !== '..') {
      segments.push(step.text)
      text += `/${step.encoded}`
      continue
    }
    if (step.kind !== 'param' || step.stops) return undefined
    const variable = variables.indexOf(valueNamed(draft, step.name)?.texts[0] ?? '')
    if (variable < 0) return undefined
    segments.push(variables[variable]!)
    template.push(`${text}/`, variable)
    text = ''
  }
  template.push(segments.length > 0 ? text : '/')

  const hasRival = candidatesFor(table, table.origin, segments).some(
    (other) =>
      other.route !== route &&
      canTake(other, segments) &&
      !(isCatchAll(other.route) && outranks(route, other.route)),
  )
  if (hasRival) return undefined
  return {
    shape,
    checks: NOTHING,
    template,
    origin: '',
    kin: undefined,
    tried: NOTHING,
    longest: 0,
  }
}
