import type { Route } from '../table/compile-route.js'
import type { Fit } from './fit.js'
import { split, type Subject } from './url.js'
import { addTo } from '../values.js'
import { walk, type Capture } from './walk.js'

/** The rule that settled a contest between two routes that both fit. */
export type Verdict = 'priority' | 'specificity' | 'host' | 'query' | 'order' | 'child' | 'mayTerminate'

/** Told of each contest, for explaining a match. */
export type OnContest = (winner: Fit, loser: Fit, verdict: Verdict) => void

// What took a segment, most specific first.
const LITERAL = 0
const MIXED = 1
const CONSTRAINED = 2
const PLAIN = 3
const REST = 4
const PAIR = 5

/** The winner among fits that are in declared order and share their first `depth` ancestors. */
export function pickWinner(fits: readonly Fit[], onContest?: OnContest, depth = 0): Fit | undefined {
  if (fits.length < 2) return fits[0]
  let parent: Fit | undefined
  const branches = new Map<Route, Fit[]>()
  for (const fit of fits) {
    const branch = fit.route.chain[depth]
    if (!branch) parent = fit
    else addTo(branches, branch, fit)
  }

  function settle(first: Fit, second: Fit, [lead, verdict]: Lead): Fit {
    const [winner, loser] = lead > 0 ? [first, second] : [second, first]
    onContest?.(winner, loser, verdict)
    return winner
  }
  const priorityOf = (fit: Fit): number => fit.route.chain[depth]!.definition.priority ?? 0

  // Laminas leaves a trailing slash that a parent's pattern lacks to its children: `/shop/` opens `/[:action]`.
  if (parent?.url.hadSlash) {
    const heirs = fits.filter((fit) => fit.route.verbatim && takesSlash(fit))
    if (heirs.length > 0 && !takesSlash(parent))
      return settle(parent, pickWinner(heirs, onContest, depth)!, [-1, 'child'])
  }

  const best = [...branches.values()]
    .map((branch) => pickWinner(branch, onContest, depth + 1)!)
    .reduce((first, second) => {
      const lead = priorityOf(first) - priorityOf(second)
      return settle(first, second, lead ? [lead, 'priority'] : (compare(first, second) ?? [1, 'order']))
    })
  if (!parent) return best
  const { mayTerminate } = parent.route.definition
  return settle(parent, best, mayTerminate ? [1, 'mayTerminate'] : (compare(parent, best) ?? [-1, 'child']))
}

/** Whether the route's own pattern has a place for a slash at the end of this URL. */
function takesSlash({ route, url: { path } }: Fit): boolean {
  return (
    route.definition.trailingSlash === 'always' ||
    (!route.wildcard && !!walk(route, route.steps, { text: `${path.text}/`, shape: `${path.shape}/` }, {}))
  )
}

/** Positive when the first of two fits is ahead, and why. */
type Lead = readonly [lead: number, verdict: Verdict]

/** Each measure gives a value that is lower for the more specific fit. */
const MEASURES: readonly (readonly [Verdict, (fit: Fit) => string | number])[] = [
  ['specificity', ({ route, url, path }) => rankSegments(route, url.path, path)],
  [
    'host',
    ({ route, url, host }) =>
      (host ? rankSegments(route, url.origin!.host, host) : '9') + (route.scheme ? 0 : 1),
  ],
  ['query', ({ route }) => -route.query.filter((param) => param.required).length],
]

/** Which of two fits is more specific, leaving priority and order aside. */
export function compare(first: Fit, second: Fit): Lead | undefined {
  for (const [verdict, measure] of MEASURES) {
    const a = measure(first)
    const b = measure(second)
    if (a !== b) return [a < b ? 1 : -1, verdict]
  }
  return undefined
}

/** One digit for each segment, saying what took it. */
function rankSegments(route: Route, subject: Subject, first: Capture): string {
  let ranks = ''
  let capture: Capture | undefined = first
  for (const { start, end } of split(subject, '/')) {
    if (start === end) continue
    while (capture && (capture.end <= start || capture.end === capture.start)) capture = capture.next
    if (!capture || capture.start >= end) ranks += LITERAL
    else ranks += capture.start > start || capture.end < end ? MIXED : rankOf(route, capture)
  }
  return ranks
}

function rankOf(route: Route, { step }: Capture): number {
  if (step?.kind === 'param') return route.params.get(step.name)!.codec ? CONSTRAINED : PLAIN
  if (step?.kind === 'custom') return CONSTRAINED
  return step?.kind === 'rest' ? REST : PAIR
}
