// Before the entry script has run there is no matcher, so the first URL's route is guessed with one regex for each
// route. They ignore hosts, queries and most constraints, since a wrong guess costs only a request.
import { spellingsOf, type Route } from '../../core/table/compile-route.js'
import { groupContent, outerPositions, type ParamStep, type Step } from '../../core/table/pattern.js'
import { parseText } from '../../core/table/rule.js'
import type { Table } from '../../core/table/table.js'

/** A route, and a regex for its decoded paths. Each path is tested with one slash at its end. */
export interface Guess {
  readonly route: string
  readonly source: string
}

interface Candidate extends Guess {
  readonly isLazy: boolean
  /** The literal text that the path starts with, and whether that is all of it. */
  readonly start: string
  readonly isLiteral: boolean
  /** Compared item by item; the lowest is tried first. */
  readonly rank: readonly number[]
}

/** A slash, or the place after one, since several in a pattern are one in the URL. */
const BOUNDARY = '/?(?<=/)'

const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** Anchors, references and names mean something else inside a longer regex. */
const STANDS_ALONE = /(?<!\[)\^|\$|\\[1-9kp]|\(\?</i

function paramSource(route: Route, { name }: ParamStep): string {
  const rule = route.params.get(name)!
  const { codec } = rule
  if (codec?.values) return `(${codec.values.map((value) => escape(codec.format(value))).join('|')})`
  if (codec?.pattern && /^i?$/.test(codec.pattern.flags) && !STANDS_ALONE.test(codec.pattern.source))
    return `(${codec.pattern.source})`
  const isNumber = typeof parseText(rule, '1') === 'number' && parseText(rule, 'a') === undefined
  return isNumber ? '[-.\\d]+' : '[^/]+'
}

function sourceOf(route: Route, steps: readonly Step[]): string {
  const sources = outerPositions(steps).map((index) => {
    const step = steps[index]!
    if (step.kind === 'slash') return steps[index - 1]?.kind === 'slash' ? '' : BOUNDARY
    if (step.kind === 'text') return escape(step.text)
    if (step.kind === 'group') return `(${sourceOf(route, groupContent(steps, index))})?`
    if (step.kind === 'param') return paramSource(route, step)
    if (step.kind === 'custom') return `${sourceOf(route, step.prefix)}.*`
    return step.kind === 'rest' ? '.+' : '.*'
  })
  return sources.join('')
}

/** The most specific first. A pattern that ends, but for optional parts, still beats one that goes on with a `*name`. */
const RANKS = { literal: 0, constrained: 1, plain: 2, end: 3, rest: 4 }

/** As the matcher ranks: by priority, then by how specific each required step is, and a child before its parent. */
function rankOf(route: Route, steps: readonly Step[]): number[] {
  const { chain, definition, params, wildcard } = route
  const priority = chain.reduce((sum, each) => sum + (each.definition.priority ?? 0), 0)
  const specificity = outerPositions(steps).flatMap((index) => {
    const step = steps[index]!
    if (step.kind === 'text') return RANKS.literal
    if (step.kind === 'param') return params.get(step.name)!.codec ? RANKS.constrained : RANKS.plain
    return step.kind === 'custom' ? RANKS.constrained : step.kind === 'rest' ? RANKS.rest : []
  })
  const depth = definition.mayTerminate ? Infinity : chain.length
  return [-priority, ...specificity, RANKS.end, -depth, wildcard ? 1 : 0]
}

function toCandidate(route: Route, steps: readonly Step[]): Candidate {
  const end = steps.findIndex(({ kind }) => kind !== 'slash' && kind !== 'text')
  const start = steps
    .slice(0, end < 0 ? undefined : end)
    .map((step) => (step.kind === 'text' ? step.text : ''))
  return {
    route: route.name,
    source: `^${sourceOf(route, steps)}/?$`,
    isLazy: route.external !== true && route.chain.some(({ definition }) => definition.lazy),
    start: start.join('').toLowerCase(),
    isLiteral: end < 0,
    rank: rankOf(route, steps),
  }
}

function byRank({ rank: first }: Candidate, { rank: second }: Candidate): number {
  const index = first.findIndex((value, at) => value !== second[at])
  return index < 0 ? 0 : first[index]! - second[index]!
}

/** The lazy routes, and those that may take a URL from one, in the order to try them. */
export function guessesFor(table: Table): Guess[] {
  const candidates = [...table.routes.values()]
    .filter((route) => route.terminates)
    .flatMap((route) => spellingsOf(route).map((steps) => toCandidate(route, steps)))
    .sort(byRank)
  const openStarts = new Set<string>()
  const kept = candidates.toReversed().filter(({ isLazy, isLiteral, start }) => {
    if (isLazy && !isLiteral) openStarts.add(start)
    return isLazy || [...openStarts].some((open) => start.startsWith(open))
  })
  const sources = new Set<string>()
  return kept
    .toReversed()
    .filter(({ source }) => !sources.has(source) && sources.add(source))
    .map(({ route, source }) => ({ route, source }))
}

/** What a build needs to know of the table. */
export interface Inspection {
  readonly basename: string | undefined
  /** The href of each route that needs no params, and may be loaded ahead of a visit. */
  readonly urls: readonly string[]
  readonly guesses: readonly Guess[]
  /** By route: the modules that it and the routes above it import on demand. */
  readonly lazyModules: ReadonlyMap<string, readonly string[]>
}
