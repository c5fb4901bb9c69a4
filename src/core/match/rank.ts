import type { Route } from '../table/compile-route.js'
import type { Fit } from './fit.js'
import { indexOrEnd, type Subject } from '../url.js'
import { walk, type Capture } from './walk.js'

/** Told of each contest, for explaining a match. */
export type OnContest = (winner: Fit, loser: Fit) => void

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
  // The route at this depth comes before its children. It may fit in the spellings of several locales.
  let own = 0
  while (own < fits.length && !fits[own]!.route.chain[depth]) own++
  const parent = own > 0 ? fits[own - 1] : undefined
  if (own === fits.length) return parent

  function settle(first: Fit, second: Fit, firstWins: boolean | undefined): Fit {
    const winner = firstWins ? first : second
    onContest?.(winner, firstWins ? second : first)
    return winner
  }

  // Laminas leaves a trailing slash that a parent's pattern lacks to its children: `/shop/` opens `/[:action]`.
  if (parent?.url.hadSlash) {
    const heirs = fits.filter((fit) => fit.route.verbatim && takesSlash(fit))
    if (heirs.length > 0 && !takesSlash(parent))
      return settle(parent, pickWinner(heirs, onContest, depth)!, false)
  }

  // In declared order, the fits of one branch are neighbours.
  const winners: Fit[] = []
  for (let start = own, end = own; start < fits.length; start = end) {
    while (fits[end]?.route.chain[depth] === fits[start]!.route.chain[depth]) end++
    winners.push(pickWinner(fits.slice(start, end), onContest, depth + 1)!)
  }
  const priorityOf = (fit: Fit): number => fit.route.chain[depth]!.definition.priority ?? 0
  const best = winners.reduce((first, second) =>
    settle(first, second, (priorityOf(first) - priorityOf(second) || leadOf(first, second)) >= 0),
  )
  return parent
    ? settle(parent, best, parent.route.definition.mayTerminate || leadOf(parent, best) > 0)
    : best
}

/** Whether the route's own pattern has a place for a slash at the end of this URL. */
function takesSlash({ route, url: { path } }: Fit): boolean {
  return (
    route.definition.trailingSlash === 'always' ||
    (!route.wildcard && !!walk(route, route.steps, { text: `${path.text}/`, shape: `${path.shape}/` }, {}))
  )
}

/** Positive if the first of two fits of one URL is more specific, negative if the second is. */
export function leadOf(first: Fit, second: Fit): number {
  return (
    leadInPath(first, second) || leadInOrigin(first, second) || countRequired(first) - countRequired(second)
  )
}

/** That lead, or nothing for a tie. */
export function compare(first: Fit, second: Fit): readonly [lead: number] | undefined {
  const lead = leadOf(first, second)
  return lead ? [lead] : undefined
}

/** The same by their paths alone. */
export function leadInPath(first: Fit, second: Fit): number {
  return leadIn(first.url.path, first, second, 'path')
}

/** The same by their hosts and schemes alone. */
export function leadInOrigin(first: Fit, second: Fit): number {
  return (
    (first.host && second.host
      ? leadIn(first.url.origin!.host, first, second, 'host')
      : +!second.host - +!first.host) || +!second.route.scheme - +!first.route.scheme
  )
}

function countRequired({ route }: Fit): number {
  return route.query.filter((param) => param.required).length
}

/** The lead of the first fit at the first segment that the two took in different ways. */
function leadIn({ shape }: Subject, first: Fit, second: Fit, part: 'path' | 'host'): number {
  let lead = 0
  for (let start = 0, end; !lead && start < shape.length; start = end + 1) {
    end = indexOrEnd(shape, '/', start)
    if (end > start)
      lead = rankOf(second.route, second[part], start, end) - rankOf(first.route, first[part], start, end)
  }
  return lead
}

/** What took the segment from `start` to `end`. */
function rankOf(route: Route, first: Capture | undefined, start: number, end: number): number {
  let capture = first
  while (capture && (capture.end <= start || capture.end === capture.start)) capture = capture.next
  if (!capture || capture.start >= end) return LITERAL
  if (capture.start > start || capture.end < end) return MIXED
  const { step } = capture
  if (step?.kind === 'param') return route.params.get(step.name)!.codec ? CONSTRAINED : PLAIN
  if (step?.kind === 'custom') return CONSTRAINED
  return step?.kind === 'rest' ? REST : PAIR
}
