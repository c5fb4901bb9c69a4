import { spellingsOf, type Route } from '../../core/table/compile-route.js'
import { fitRoute } from '../../core/match/fit.js'
import { editDistance } from '../../core/messages/nearest-name.js'
import { splitPairs, treatmentOf, type PairReading } from '../../core/match/pairs.js'
import type { Step } from '../../core/table/pattern.js'
import { parseQuery, valuesOf } from '../../core/match/query.js'
import { parseText } from '../../core/table/rule.js'
import { stepsFor, type Table } from '../../core/table/table.js'
import { forValues, segmentsOf, type ParsedUrl, type Subject } from '../../core/url.js'
import { walk, type Capture } from '../../core/match/walk.js'
import { code, describeRefusal, describeSteps } from '../describe.js'
import { cutsOf, localeIn } from './locale.js'
import { capturesOf } from './pieces.js'
import type { Miss } from './types.js'

// No rule of the matcher is repeated here. A route is put to it again with rules switched off, or with its
// pattern cut short, and the first thing that makes a difference is the reason.

/** A miss, and how near it came: points for the segments taken, and a fraction for the one it stopped at. */
export interface RankedMiss extends Miss {
  readonly nearness: number
  /** Whether the path has the route's shape, so that only a value or a setting is wrong. */
  readonly hasShape: boolean
}

type Stop = Pick<Miss, 'cause' | 'reason'> & { readonly at: number; readonly credit?: number }

/** Why each route that does not fit a URL fails, nearest first. */
export function findMisses(table: Table, url: ParsedUrl): RankedMiss[] {
  const nearest = new Map<Route, RankedMiss>()
  const baseSegments = table.base.filter((step) => step.kind === 'text').length
  for (const route of table.routes.values()) {
    const spellings = spellingsOf(route)
    if (route.terminates && spellings.some((steps) => fitRoute(table, { route, steps }, url))) continue
    const locale = localeIn(table, route, url)
    for (const steps of locale ? [stepsFor(table, route, () => locale.value)] : spellings) {
      let whole = diagnoseWhole(table, route, steps, url)
      let stop = whole ?? diagnoseShape(table, route, steps, url.path)
      if (
        locale &&
        stop.cause === 'literal' &&
        spellings.some((other) => walk(route, other, url.path, table.options))
      ) {
        const here = locale.value === undefined ? 'absent' : code(String(locale.value))
        const reason = `${stop.reason}, which is not the spelling where ${code(locale.name)} is ${here}`
        whole = stop = { at: stop.at, cause: 'locale', reason, credit: 1.5 }
      }
      const { cause, reason, at, credit = whole ? 0.5 : 0 } = stop
      const nearness = scoreOf(segmentsOf(url.path, 0, at).slice(baseSegments), steps) + credit
      const reached = url.path.text.slice(0, at)
      if (nearness > (nearest.get(route)?.nearness ?? -Infinity)) {
        nearest.set(route, { route: route.name, reached, cause, reason, nearness, hasShape: !!whole })
      }
    }
  }
  // Children that stop where their parent does, for the same reason, add nothing.
  const repeatsParent = (route: Route, miss: Miss): boolean =>
    route.chain
      .slice(0, -1)
      .some(
        (above) => nearest.get(above)?.reason === miss.reason && nearest.get(above)?.reached === miss.reached,
      )
  return [...nearest]
    .filter(([route, miss]) => !repeatsParent(route, miss))
    .map(([, miss]) => miss)
    .sort((a, b) => b.nearness - a.nearness)
}

/** A literal that was taken says which route was meant. A param, which takes nearly anything, says little. */
function scoreOf(segments: readonly string[], steps: readonly Step[]): number {
  const literals = steps.flatMap((step) => (step.kind === 'text' ? step.text.toLowerCase() : []))
  const hasLiteral = (segment: string): boolean =>
    literals.some((literal) => segment.toLowerCase().includes(literal))
  return segments.reduce((score, segment) => score + (hasLiteral(segment) ? 1 : 0.1), 0)
}

/** The route with every constraint and every demand on its pairs switched off. */
function relaxed(route: Route): Route {
  const params = new Map([...route.params].map(([name, { place, list }]) => [name, { name, place, list }]))
  return { ...route, params, pairs: [], wildcard: route.wildcard && { ...route.wildcard, unknown: 'keep' } }
}

/** The reason, if the whole path has the route's shape. */
function diagnoseWhole(table: Table, route: Route, steps: readonly Step[], url: ParsedUrl): Stop | undefined {
  const strict = walk(route, steps, url.path, table.options)
  const path = strict ?? walk(relaxed(route), steps, url.path, table.options)
  if (!path) return undefined
  const at = url.path.text.length
  const refusal = strict && !isRefused(strict) ? undefined : findRefusal(route, url.path, path)
  return refusal ?? { at, ...diagnoseSettings(table, route, steps, url) }
}

function isRefused(path: Capture): boolean {
  return capturesOf(path).some(
    ({ step, value }) => step?.kind === 'wildcard' && (value as PairReading).refused !== undefined,
  )
}

/** The first captured value or pair that the route's own rules do not accept. */
function findRefusal(route: Route, subject: Subject, first: Capture): Stop | undefined {
  for (const { step, start, value } of capturesOf(first)) {
    if (step?.kind === 'wildcard') return findPairRefusal(route, subject, start)
    const values =
      step && 'name' in step
        ? [[step.name, value] as const]
        : ((value as PairReading | undefined)?.values ?? [])
    for (const [name, texts] of values) {
      const reason = refusalOf(route, name, [texts].flat() as string[])
      if (reason) return { at: start, cause: 'constraint', reason }
    }
  }
  return undefined
}

function refusalOf(route: Route, name: string, texts: readonly string[]): string | undefined {
  const param = route.params.get(name)!
  const refused = (param.list ? texts : texts.slice(-1)).find((text) => parseText(param, text) === undefined)
  return refused === undefined ? undefined : describeRefusal(name, param, refused)
}

function findPairRefusal(route: Route, subject: Subject, start: number): Stop | undefined {
  const pairs = splitPairs(route.wildcard!, forValues(subject, route.plusAsSpace), start)
  const unknown = pairs.find(({ key }) => treatmentOf(route, key) === 'reject')
  if (unknown)
    return {
      at: unknown.start,
      cause: 'pair',
      reason: `the pair ${code(unknown.key)} is not declared, and \`unknownPairs\` is "reject"`,
    }
  for (const param of route.pairs) {
    const { name } = param
    const own = pairs.filter(({ key, value }) => key === name && value)
    const reason = refusalOf(
      route,
      name,
      own.map((pair) => pair.value),
    )
    if (reason) return { at: own[0]!.start, cause: 'constraint', reason }
    if (own.length === 0 && param.required && !(name in route.defaults)) {
      return { at: subject.text.length, cause: 'pair', reason: `the required pair ${code(name)} is absent` }
    }
  }
  return undefined
}

/** The reason why a route whose path fits does not. */
function diagnoseSettings(
  table: Table,
  route: Route,
  steps: readonly Step[],
  url: ParsedUrl,
): Pick<Miss, 'cause' | 'reason'> {
  const fitsWithout = (changes: Partial<Route>): boolean =>
    !!fitRoute(table, { route: { ...route, ...changes }, steps }, url)
  const { origin } = url
  if (fitsWithout({})) {
    const { mayTerminate, path } = route.definition
    const why =
      mayTerminate === false ? '`mayTerminate` is false' : path ? 'it only groups pages' : 'it is a layout'
    return {
      cause: 'may-not-terminate',
      reason: `it may not terminate (${why}), and none of its children takes this URL`,
    }
  }
  if (route.host && !(origin && walk(route, route.host, origin.host, {}))) {
    const loose = origin && walk(relaxed(route), route.host, origin.host, {})
    const wanted = `the host must be ${code(describeSteps(route.host, '.').replace(/^\./, ''))}`
    const got = origin
      ? `got ${code(origin.hostname)}`
      : 'and there is none: give an absolute URL or an `origin`'
    return {
      cause: 'host',
      reason: (loose && findRefusal(route, origin.host, loose)?.reason) || `${wanted}, ${got}`,
    }
  }
  if (route.scheme && origin && route.scheme !== origin.scheme) {
    return { cause: 'scheme', reason: `the scheme must be ${code(route.scheme)}, got ${code(origin.scheme)}` }
  }
  for (const { name, required } of route.query) {
    if (!required || name in route.defaults) continue
    const texts = valuesOf(parseQuery(url.query), name)
    const reason =
      texts.length === 0 ? `the required query param ${code(name)} is absent` : refusalOf(route, name, texts)
    if (reason) return { cause: 'query', reason }
  }
  if (route.translated) {
    return {
      cause: 'locale',
      reason: `the path is spelled for another locale than ${code(table.options.localeParam ?? 'lang')} names`,
    }
  }
  return {
    cause: 'constraint',
    reason: 'its constraints refuse every way to split the path that the matcher may try',
  }
}

/** Finds the first segment of the pattern that the path does not have. */
function diagnoseShape(table: Table, route: Route, steps: readonly Step[], path: Subject): Stop {
  const options = { caseSensitive: table.options.caseSensitive, open: true }
  let at = 0
  let done = 0
  for (const cut of cutsOf(steps)) {
    const start = steps.slice(0, cut)
    const captures = capturesOf(walk(route, start, path, options))
    if (captures.length > 0) {
      at = captures.at(-1)!.start
      done = cut
      continue
    }
    const loose = walk(relaxed(route), start, path, options)
    const refusal = loose && findRefusal(route, path, loose)
    if (refusal) return { ...refusal, credit: 0.3 }
    const wanted = describeSteps(steps.slice(done, cut)).replace(/^\//, '')
    const got = segmentsOf(path, at)[0]
    if (got === undefined)
      return {
        at,
        cause: 'too-short',
        reason: `the path ends where ${code(wanted)} must follow`,
        credit: 0.2,
      }
    const literal = wanted.replace(/\[.*/, '').toLowerCase()
    const likeness =
      1 - editDistance(got.slice(0, 100).toLowerCase(), literal) / Math.max(got.length, literal.length)
    return {
      at,
      cause: 'literal',
      reason: `expected ${code(wanted)}, got ${code(got)}`,
      credit: likeness >= 0.5 && got.length <= 100 ? likeness * 0.9 : 0,
    }
  }
  return { at, cause: 'leftover', reason: `${code(path.text.slice(at))} is left over` }
}
