import { spellingsOf, type Route } from '../table/compile-route.js'
import type { Draft } from './draft.js'
import { SLASH, type Step } from '../table/pattern.js'
import type { Table } from '../table/table.js'
import { addTo } from '../values.js'

// Matching an href again is what proves it. For the commonest kind of route, made of whole literals and whole
// params, a look at the other routes proves it beforehand, which halves the cost of a link.

/** The segments that every URL of a route starts with: a literal in lower case, or `undefined` for anything. */
interface Outline {
  readonly route: Route
  readonly segments: readonly (string | undefined)[]
  /** Whether the route has no further segments. */
  readonly isClosed: boolean
}

/** What has been worked out for a table so far. */
interface Rivalries {
  /** By the first segment below the basename. */
  readonly outlines: Map<string | undefined, Outline[]>
  /** For a route, the param values that could give its URL to another route; `null` if any could. */
  readonly risks: Map<Route, readonly string[] | null>
}

const known = new WeakMap<Table, Rivalries>()

/** Whether the shortest href for a draft is certain to read back, without being matched. */
export function isBeyondDoubt(table: Table, { route, values }: Draft): boolean {
  if (!known.has(table)) known.set(table, { outlines: outlineAll(table), risks: new Map() })
  const { risks } = known.get(table)!
  let risky = risks.get(route)
  if (risky === undefined) risks.set(route, (risky = findRisks(table, route)))
  if (!risky || values.size < route.params.size) return false
  if (risky.length > 0)
    for (const { texts } of values.values()) if (risky.includes(texts[0]!.toLowerCase())) return false
  return true
}

function outline({ base }: Table, route: Route, steps: readonly Step[]): Outline {
  const segments: (string | undefined)[] = []
  for (let index = base.length; index < steps.length; index++) {
    const step = steps[index]!
    const isWhole = (steps[index + 1] ?? SLASH) === SLASH
    if (step === SLASH) continue
    if (isWhole && step.kind === 'text') segments.push(step.text.toLowerCase())
    else if (isWhole && step.kind === 'param' && !step.stops) segments.push(undefined)
    else return { route, segments, isClosed: false }
  }
  return { route, segments, isClosed: true }
}

function outlineAll(table: Table): Rivalries['outlines'] {
  const outlines: Rivalries['outlines'] = new Map()
  for (const route of table.routes.values()) {
    for (const steps of route.terminates ? spellingsOf(route) : []) {
      const each = outline(table, route, steps)
      addTo(outlines, each.segments[0], each)
    }
  }
  return outlines
}

function findRisks(table: Table, route: Route): string[] | null {
  const { outlines } = known.get(table)!
  const { segments, isClosed } = outline(table, route, route.steps)
  const isPlain =
    isClosed && route.terminates && !(route.translated || route.host || route.scheme || route.query.length)
  if (!isPlain || !segments[0]) return null

  const risks: string[] = []
  for (const other of [...outlines.get(segments[0])!, ...(outlines.get(undefined) ?? [])]) {
    const surplus = other.segments.length - segments.length
    const clashes = other.segments.some(
      (literal, index) => literal && literal !== (segments[index] ?? literal),
    )
    if (other.route === route || clashes || surplus > 0 || (surplus < 0 && other.isClosed)) continue
    // The other route needs this literal where ours has a param.
    const literal = other.segments.find((each, index) => each && !segments[index])
    if (!literal) return null
    risks.push(literal)
  }
  return risks
}
