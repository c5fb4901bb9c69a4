import { encode } from '../encoding.js'
import type { Route } from '../table/compile-route.js'
import type { Table } from '../table/table.js'
import { isAbsent, NOTHING, record, type Params } from '../values.js'
import { draftHref, type Draft } from './draft.js'
import { formatValue } from './format-value.js'
import { followPlan } from './follow-plan.js'
import { prove } from './prove.js'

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
export interface Reading {
  readonly route: Route
  readonly params: Params
}

/** An href that reads back. */
export interface Proven extends Built {
  readonly draft: Draft
  /** The relative that it reads back as, if any. The values may be another draft's: `readingOf` gives this one's. */
  readonly fit: Reading | undefined
}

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

  const planned = followPlan(table, draft, query, hash)
  const { origin, pathname, tail, fit } = planned?.proof ?? prove(table, draft, query, hash)
  return {
    origin,
    path: planned?.path ?? pathname + tail,
    draft,
    fit: fit!.route === route ? undefined : fit,
  }
}

/** The route and params that an href reads back as. */
export function readingOf({ draft, fit }: Proven): Reading {
  const params = record(fit?.params ?? draft.route.defaults)
  for (const [name, { value }] of draft.values) params[name] = value
  return { route: (fit ?? draft).route, params }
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
