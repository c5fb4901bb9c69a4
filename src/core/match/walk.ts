import type { Route } from '../table/compile-route.js'
import { readPairs, splitPairs, type Entry, type PairReading } from './pairs.js'
import {
  endsSegment,
  type CustomStep,
  type ParamStep,
  type SlashStep,
  type Step,
  type TextStep,
} from '../table/pattern.js'
import { ANY_TEXT, parseText, parseTexts, type Rule } from '../table/rule.js'
import { forValues, indexOrEnd, segmentsOf, type Subject } from '../url.js'

/** The stretch of a subject that one step took, linked to those that later steps took. */
export interface Capture {
  /** Absent on the last link, which covers whatever an open walk left over. */
  readonly step: Step | undefined
  readonly start: number
  readonly end: number
  /** A param's value; a `PairReading` for the wildcard or a custom path. */
  readonly value: unknown
  readonly next: Capture | undefined
}

export interface WalkOptions {
  readonly caseSensitive?: boolean | undefined
  /** Lets the steps end at any segment boundary, not only at the end of the subject. */
  readonly open?: boolean | undefined
}

interface Walk {
  readonly route: Route
  readonly steps: readonly Step[]
  readonly subject: Subject
  /** The text that literals are compared with. In it a `+` is always a plus. */
  readonly literal: string
  readonly options: WalkOptions
  /** Whether a slash step takes only one slash, so that `/a//b` leaves out the param that stands between two. */
  readonly countsSlashes: boolean
  /** What each step gave at each position. This keeps backtracking polynomial. */
  results: Map<number, Capture | undefined> | undefined
  /** How many more choices are made before `results` is kept. Most walks are over by then. */
  unremembered: number
  /** For a step and an end that nothing can follow, the next end worth trying. */
  skips: Map<number, number> | undefined
  /** How many more values may be read. Constraints are opaque, so only a cap keeps crafted URLs cheap. */
  reads: number
}

const MAX_READS = 30_000

/** Runs a route's steps over a subject: greedy from the left, giving way when the rest does not fit. */
export function walk(
  route: Route,
  steps: readonly Step[],
  subject: Subject,
  options: WalkOptions,
  countsSlashes = route?.verbatim && subject.shape.includes('//'),
): Capture | undefined {
  const state: Walk = {
    route,
    steps,
    subject: forValues(subject, route?.plusAsSpace),
    literal: subject.text,
    options,
    countsSlashes,
    results: undefined,
    unremembered: 16,
    skips: undefined,
    reads: MAX_READS + subject.text.length,
  }
  const capture = advance(state, 0, 0)
  if (countsSlashes && !capture) return walk(route, steps, subject, options, false)
  return state.reads < 0 ? undefined : capture
}

function isBoundary(shape: string, at: number): boolean {
  return at === 0 || at === shape.length || shape[at] === '/' || shape[at - 1] === '/'
}

function keyOf(state: Walk, index: number, at: number): number {
  return at * state.steps.length + index
}

/** Matches the steps from `from` on, at `position`. */
function advance(state: Walk, from: number, position: number): Capture | undefined {
  const { shape } = state.subject
  const text = state.literal
  let at = position
  for (let index = from; index < state.steps.length; index++) {
    const step = state.steps[index]!
    if (step.kind === 'slash') {
      if (!isBoundary(shape, at)) return undefined
      if (!state.countsSlashes) while (at < shape.length && shape[at] === '/') at++
      else if (shape[at] === '/') at++
    } else if (step.kind === 'text') {
      const found = text.slice(at, (at += step.text.length))
      // A `%2F` in a pattern is text, and a real slash is not.
      if (step.encoded !== step.text && shape.slice(at - found.length, at).includes('/')) return undefined
      if (found === step.text) continue
      if (state.options.caseSensitive || at > text.length) return undefined
      if (found.toLowerCase() !== step.text.toLowerCase()) return undefined
    } else {
      if (state.unremembered-- > 0) return choose(state, step, index, at)
      const results = (state.results ??= new Map())
      const key = keyOf(state, index, at)
      if (!results.has(key)) results.set(key, choose(state, step, index, at))
      return results.get(key)
    }
  }
  const done = state.options.open ? isBoundary(shape, at) : at === shape.length
  return done
    ? { step: undefined, start: at, end: shape.length, value: undefined, next: undefined }
    : undefined
}

/** Matches from a step that can take more or less of the subject. */
function choose(
  state: Walk,
  step: Exclude<Step, SlashStep | TextStep>,
  index: number,
  start: number,
): Capture | undefined {
  if (state.reads < 0) return undefined
  if (step.kind === 'group')
    return advance(state, index + 1, start) ?? advance(state, index + 1 + step.size, start)
  if (step.kind === 'wildcard') return takePairs(state, step, start)

  const longest = reach(state, step, start)
  // A param that a segment boundary follows has nothing to give way to.
  const fillsSegment = step.kind === 'param' && endsSegment(state.steps, index)
  const shortest = step.kind === 'custom' ? start : Math.max(start + 1, fillsSegment ? longest : 0)
  for (let end = longest; end >= shortest && state.reads >= 0; end--) {
    // What follows is tried before the value is read: it is remembered, and reading may be costly.
    const from = end
    let next: Capture | undefined
    while (end >= shortest) {
      if (end === start || canEnd(state.subject, end)) next = advance(state, index + 1, end)
      if (next) break
      end = state.skips?.get(keyOf(state, index, end)) ?? end - 1
    }
    if (end < from - 1) (state.skips ??= new Map()).set(keyOf(state, index, from), end)
    const value = next && read(state, step, start, end)
    if (next && value !== undefined) return { step, start, end, value, next }
  }
  return undefined
}

/** A value never ends on a slash or in the middle of a surrogate pair. */
function canEnd({ text, shape }: Subject, end: number): boolean {
  return shape[end - 1] !== '/' && text.codePointAt(end - 1)! <= 0xffff
}

function ruleOf(route: Route, { name }: ParamStep): Rule {
  return route.isConstrained ? route.params.get(name)! : ANY_TEXT
}

/** The furthest that a value starting at `start` could end. */
function reach(state: Walk, step: ParamStep | CustomStep, start: number): number {
  const { text, shape } = state.subject
  if (step.kind === 'custom') return shape.length
  const rule = ruleOf(state.route, step)
  let end = step.kind === 'rest' && !rule.list ? shape.length : indexOrEnd(shape, '/', start)
  // A list reaches no further than the first segment that its constraint refuses.
  for (let from = start; rule.list && end < shape.length && state.reads-- > 0;) {
    if (from < end && parseText(rule, text.slice(from, end), state) === undefined) break
    from = end + 1
    end = indexOrEnd(shape, '/', from)
  }
  if (step.stops) for (const stop of step.stops) end = Math.min(end, indexOrEnd(shape, stop, start))
  return end
}

function read(state: Walk, step: ParamStep | CustomStep, start: number, end: number): unknown {
  const { route, subject } = state
  const text = subject.text.slice(start, end)
  const rule = step.kind === 'custom' ? undefined : ruleOf(route, step)
  state.reads--
  if (step.kind === 'param') return parseText(rule!, text, state)
  // A catch-all route takes every URL, so it should cost little.
  if (rule && !rule.codec && !rule.list && !route.host && !text.includes('//')) return text

  const segments = segmentsOf(subject, start, end)
  state.reads -= segments.length
  if (step.kind === 'custom') {
    return readCustom(state, step, (isBoundary(subject.shape, start) ? '/' : '') + segments.join('/'))
  }
  const param = route.params.get(step.name)!
  return parseTexts(param, param.list ? segments : [segments.join(param.place === 'host' ? '.' : '/')], state)
}

function readCustom(state: Walk, { path }: CustomStep, text: string): PairReading | undefined {
  const texts = parseText({ codec: path }, text, state) as Record<string, string | undefined> | undefined
  if (!texts) return undefined
  const values: Entry[] = []
  for (const name of path.names) {
    const found = texts[name]
    if (!found) continue
    const value = parseText(state.route.params.get(name)!, found, state)
    if (value === undefined) return undefined
    values.push([name, value, [found]])
  }
  return { values }
}

function takePairs(state: Walk, step: Step, start: number): Capture | undefined {
  const { route, subject } = state
  const { shape } = subject
  const end = shape.length
  if (start < end && shape[start - 1] !== '/' && !shape.startsWith(route.wildcard!.pair, start))
    return undefined
  const pairs = splitPairs(route.wildcard!, subject, start)
  state.reads -= pairs.length
  const value = readPairs(route, pairs, state)
  return value && { step, start, end, value, next: undefined }
}
