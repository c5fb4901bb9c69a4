import type { Route } from '../table/compile-route.js'
import { draftHref, expectedValue, type Draft } from './draft.js'
import { encode } from '../encoding.js'
import { fail, RouteError, show } from '../errors.js'
import type { Fit } from '../match/fit.js'
import { formatValue, standsFor } from './format-value.js'
import { isSameValue } from '../identity.js'
import { maxTailLength } from '../match/url.js'
import { matchUrl } from '../match/match.js'
import { isBeyondDoubt } from './rivals.js'
import type { Table } from '../table/table.js'
import { isAbsent, NOTHING, record, type Params } from '../values.js'
import { verbatimExtras, writeEntries, writeOrigin, writePath, type Extra } from './write.js'

type QueryValue = string | number | boolean | null | undefined

/** The parts of an href that are not params. */
export interface HrefOptions {
  /** Query keys that the route does not declare. An array repeats its key. */
  query?: Readonly<Record<string, QueryValue | readonly QueryValue[]>> | undefined
  /** The fragment, not encoded. */
  hash?: string | undefined
}

/** An href in two parts. */
export interface Built {
  /** Empty unless the href leads to another host or scheme. */
  readonly origin: string
  /** The path, query and hash. */
  readonly path: string
}

/** The route and params that an href reads back as. */
export type Reading = Pick<Fit, 'route' | 'params'>

/** An href that reads back. */
export interface Proven extends Built {
  readonly draft: Draft
  /** The match that proved it. Without one, it was certain to read back as its draft. */
  readonly fit: Fit | undefined
}

interface Attempt extends Proven {
  readonly likeness: number
}

// How well an href reads back.
const AS_OTHER = 0
const AS_KIN = 1
const AS_ASKED = 2

/**
 * Builds the shortest href that reads back as `route` and `given`, or throws a `RouteError`.
 * `kept` holds raw query entries to carry along.
 */
export function buildHref(
  table: Table,
  route: Route,
  given: Params,
  options?: HrefOptions,
  kept: readonly string[] = NOTHING,
): Proven {
  const draft = draftHref(table, route, given)
  const query = options?.query ? [...kept, ...writeQuery(route, options.query)] : kept
  const hash = isAbsent(options?.hash) ? '' : writeHash(route, options!.hash!)

  const isCertain = isBeyondDoubt(table, draft)

  function attempt(extras: readonly Extra[]): Attempt {
    const origin = writeOrigin(table, draft, extras)
    const entries = route.query.length > 0 ? [...writeEntries(draft, 'query', extras), ...query] : query
    const tail = (entries.length > 0 ? `?${entries.join('&')}` : '') + hash
    const path = writePath(table, draft, extras) + tail
    const limit = maxTailLength(table.maxLength)
    if (tail.length > limit)
      fail(
        'BAD_PARAM',
        route.name,
        `the query and hash are over ${limit} characters. Shorten them or raise maxLength`,
      )
    const fit = isCertain ? undefined : matchUrl(table, origin + path)
    let likeness = isCertain ? AS_ASKED : AS_OTHER
    if (fit && isKin(table, route, fit.route) && readsBack(draft, given, fit))
      likeness = fit.route === route ? AS_ASKED : AS_KIN
    return { origin, path, draft, fit, likeness }
  }

  try {
    const verbatim = route.verbatim && attempt(verbatimExtras(draft))
    if (verbatim && verbatim.likeness >= AS_KIN) return verbatim
  } catch {
    // A parent's default may fail its constraint. Any other error comes again below.
  }

  const shortest = attempt(NOTHING)
  for (const wanted of [AS_ASKED, AS_KIN]) {
    const built = shortest.likeness >= wanted ? shortest : addDefaults(draft, attempt, wanted)
    if (built) return built
  }

  const declared = route.query.find(({ name }) => !isAbsent(record(options?.query)[name]))
  if (declared)
    fail(
      'AMBIGUOUS_URL',
      route.name,
      `"${declared.name}" is one of its params. Pass it there, not in the "query" option`,
    )
  const { origin, path, fit } = shortest
  const outcome = fit
    ? `would read back as "${fit.route.name}" with ${show(fit.params)}`
    : 'would match no route'
  const mend = route.terminates
    ? 'Pass other params, add a default, constraint or priority that tells them apart, or use sameAs'
    : 'It never matches alone: link to one of its children'
  return fail('AMBIGUOUS_URL', route.name, `${show(origin + path)} ${outcome}. ${mend}`)
}

export function readingOf({ draft: { route, values }, fit }: Proven): Reading {
  if (fit) return fit
  const params = record(route.defaults)
  for (const [name, { value }] of values) params[name] = value
  return { route, params }
}

function writeHash(route: Route, hash: string): string {
  const fragment = String(hash).replace(/^#/, '')
  return fragment && `#${encodeURI(formatValue(route, 'hash', fragment).texts[0]!)}`
}

function writeQuery(route: Route, query: Params): string[] {
  return Object.entries(query).flatMap(([key, value]) =>
    [value]
      .flat()
      .filter((item) => !isAbsent(item))
      .map((item) =>
        formatValue(route, key, [key, item], { list: true })
          .texts.map((text) => encode(text))
          .join('='),
      ),
  )
}

/** Whether `found` may stand in for `route`: it is a parent or child of it, or of a route that it is the `sameAs`. */
function isKin({ routes }: Table, route: Route, found: Route): boolean {
  const aliases = new Set([route])
  for (const alias of aliases) {
    if (found.chain.includes(alias) || alias.chain.includes(found)) return true
    for (const name of [alias.definition.sameAs].flat()) aliases.add(routes.get(name!) ?? alias)
  }
  return false
}

/** Whether a match has the params asked for. */
function readsBack(draft: Draft, given: Params, fit: Fit): boolean {
  const { route } = draft
  const { params, route: found } = fit
  function agrees(name: string): boolean {
    const expected = expectedValue(draft, name)
    if (standsFor(route, name, expected, params[name])) return true
    // Such a relative may bring its own default for a name that was not given and that this route does not write.
    const isAskedFor = expected !== undefined && (route.params.has(name) || !isAbsent(given[name]))
    return !isAskedFor && isSameValue(found, name, params[name], found.defaults[name])
  }
  for (const name of route.params.keys()) if (!agrees(name)) return false
  // Only a wildcard or a relative can have any other name.
  return (found === route && !route.wildcard) || [...Object.keys(given), ...Object.keys(params)].every(agrees)
}

/**
 * Looks for defaults and optional literals that make the href read back: adds them from the left, then takes
 * out each one that was not needed. The number of attempts grows with the number of groups, not their combinations.
 */
function addDefaults(
  { route, steps, values }: Draft,
  attempt: (extras: readonly Extra[]) => Attempt,
  wanted: number,
): Proven | undefined {
  let best: Proven | undefined
  /** Whether these extras give a proven href; `undefined` if they cannot even be written. */
  function works(extras: readonly Extra[]): boolean | undefined {
    try {
      const tried = attempt(extras)
      if (tried.likeness >= wanted) best = tried
      return tried.likeness >= wanted
    } catch (error) {
      if (error instanceof RouteError) return undefined
      throw error
    }
  }

  const groups = [...(route.host ?? []), ...steps].filter((step) => step.kind === 'group')
  const names = [...route.params.keys()].filter((name) => name in route.defaults && !values.has(name))
  let extras: Extra[] = []
  for (const extra of [...groups, ...names]) {
    if (works([extra])) return best
    if (works([...extras, extra]) !== undefined) extras.push(extra)
    if (best) break
  }
  for (const extra of best ? [...extras].reverse() : []) {
    const fewer = extras.filter((other) => other !== extra)
    if (works(fewer)) extras = fewer
  }
  return best
}
