import type { Route } from './compile-route.js'
import { draftHref, type Draft } from './draft.js'
import { encode } from './encoding.js'
import { fail, RouteError, show } from './errors.js'
import type { Fit } from './fit.js'
import { formatValue } from './format-value.js'
import { matchUrl } from './match.js'
import type { Table } from './table.js'
import { isAbsent, same, sameInUrl, type Params } from './values.js'
import { writeEntries, writeOrigin, writePath, type Extra } from './write.js'

type QueryValue = string | number | boolean | null | undefined

/** The parts of an href that are not params. */
export interface HrefOptions {
  /** Query keys that the route does not declare. An array repeats its key. */
  query?: Readonly<Record<string, QueryValue | readonly QueryValue[]>> | undefined
  /** The fragment, not encoded. */
  hash?: string | undefined
}

/** An href, and the match that proves it. */
export interface Built {
  /** Empty unless the href leads to another host or scheme. */
  readonly origin: string
  /** The path, query and hash. */
  readonly path: string
  readonly fit: Fit
}

type Attempt = Omit<Built, 'fit'> & { readonly fit: Fit | undefined }

/**
 * Builds the shortest href that reads back as `route` and `given`, or throws a `RouteError`.
 * `kept` holds raw query entries to carry along.
 */
export function buildHref(
  table: Table,
  route: Route,
  given: Params,
  options: HrefOptions = {},
  kept: readonly string[] = [],
): Built {
  const draft = draftHref(table, route, given)
  const query = options.query ? [...kept, ...writeQuery(route, options.query)] : kept
  const fragment = String(options.hash ?? '').replace(/^#/, '')
  const hash = fragment && `#${encodeURI(formatValue(route, 'hash', fragment).texts[0]!)}`

  function attempt(extras: readonly Extra[]): Attempt {
    const origin = writeOrigin(table, draft, extras)
    const search = [...writeEntries(draft, 'query', extras), ...query].join('&')
    const path = writePath(table, draft, extras) + (search && `?${search}`) + hash
    return { origin, path, fit: matchUrl(table, origin + path) }
  }
  const isProven = (tried: Attempt): tried is Built => readsBack(draft, given, tried.fit)

  const shortest = attempt([])
  if (isProven(shortest)) return shortest
  const built = addDefaults(draft, attempt, isProven)
  if (built) return built

  const { origin, path, fit } = shortest
  const outcome = fit
    ? `would read back as "${fit.route.name}" with ${show(fit.params)}`
    : 'would match no route'
  const mend = route.terminates
    ? 'Pass other params, or add a default, constraint or priority that tells them apart'
    : 'It never matches alone: link to one of its children'
  return fail('AMBIGUOUS_URL', route.name, `${show(origin + path)} ${outcome}. ${mend}`)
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

/** Whether a match is the route and params asked for. A parent or child that shares the URL will do. */
function readsBack({ route, expected }: Draft, given: Params, fit: Fit | undefined): boolean {
  if (!fit || !(fit.route.chain.includes(route) || route.chain.includes(fit.route))) return false
  const { params, route: found } = fit
  // Such a relative may bring its own default for a name that was not given and that this route cannot write.
  const agrees = (name: string): boolean =>
    sameInUrl(expected[name], params[name]) ||
    (!(name in expected && (route.params.has(name) || !isAbsent(given[name]))) &&
      same(params[name], found.defaults[name]))
  for (const name in expected) if (!agrees(name)) return false
  for (const name in params) if (!(name in expected) && !agrees(name)) return false
  return true
}

/**
 * Looks for defaults and optional literals that make the href read back: adds them from the left, then takes
 * out each one that was not needed. The number of attempts grows with the number of groups, not their combinations.
 */
function addDefaults(
  { route, steps, texts }: Draft,
  attempt: (extras: readonly Extra[]) => Attempt,
  isProven: (tried: Attempt) => tried is Built,
): Built | undefined {
  let best: Built | undefined
  /** Whether these extras give a proven href; `undefined` if they cannot even be written. */
  function works(extras: readonly Extra[]): boolean | undefined {
    try {
      const tried = attempt(extras)
      if (isProven(tried)) best = tried
      return best === tried
    } catch (error) {
      if (error instanceof RouteError) return undefined
      throw error
    }
  }

  const groups = [...(route.host ?? []), ...steps].filter((step) => step.kind === 'group')
  const names = [...route.params.keys()].filter((name) => name in route.defaults && !texts.has(name))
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
