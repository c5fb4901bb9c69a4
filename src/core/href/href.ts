import { encode } from '../encoding.js'
import type { Route } from '../table/compile-route.js'
import type { Table } from '../table/table.js'
import { isAbsent, NOTHING, type Params } from '../values.js'
import { draftHref } from './draft.js'
import { formatValue } from './format-value.js'
import { followPlan } from './follow-plan.js'
import { kinOf, prove } from './prove.js'
import { withValues, type Built, type Proven, type Reading } from './proven.js'

export type { Built, Proven, Reading }

type QueryValue = string | number | boolean | null | undefined

/** The parts of an href that are not params. */
export interface HrefOptions {
  /** Query keys that the route does not declare. An array repeats its key. */
  query?: Readonly<Record<string, QueryValue | readonly QueryValue[]>> | undefined
  /** The fragment, not encoded. */
  hash?: string | undefined
}

/**
 * Builds the shortest href that reads back as `route` and `given`, or throws a `RouteError`.
 * `kept` holds raw query entries to carry along, and `format` writes each value.
 */
export function buildHref(
  table: Table,
  route: Route,
  given: Params,
  options?: HrefOptions,
  kept: readonly string[] = NOTHING,
  format = formatValue,
): Proven {
  const draft = draftHref(table, route, given, format)
  const query = options?.query ? [...kept, ...writeQuery(route, options.query)] : kept
  const hash = isAbsent(options?.hash) ? '' : writeHash(route, options!.hash!)

  const planned = followPlan(table, draft, query, hash)
  if (planned) return planned
  const proof = prove(table, draft, query, hash)
  return { origin: proof.origin, path: proof.pathname + proof.tail, draft, fit: kinOf(route, proof) }
}

/** The route and params that an href reads back as. */
export function readingOf({ draft, fit }: Proven): Reading {
  return fit ?? withValues(draft.route, draft.route.defaults, draft)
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
