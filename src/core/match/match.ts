import type { Route } from '../table/compile-route.js'
import { fitRoute, type Fit } from './fit.js'
import { pickWinner } from './rank.js'
import { findCandidates, type Candidate } from '../table/route-index.js'
import type { Table } from '../table/table.js'
import { parseUrl, segmentsOf } from './url.js'
import { NOTHING } from '../values.js'
import { walk } from './walk.js'

/**
 * Every route that fits a URL, in declared order.
 * With `asLayout`, the routes it accepts are tried instead, and need only take the start of the path.
 * Each route that is tried is added to `tried`.
 */
export function findFits(
  table: Table,
  source: string,
  asLayout?: (route: Route) => boolean,
  tried?: Candidate[],
): Fit[] {
  const url = typeof source === 'string' ? parseUrl(source, table.maxLength, table.origin) : undefined
  if (!url) return []
  const segments = segmentsOf(url.path)
  const labels = table.hosts && url.origin ? segmentsOf(url.origin.host) : NOTHING

  const fits: Fit[] = []
  for (const candidate of findCandidates(table.index, labels, segments)) {
    const { route, capacity } = candidate
    if (!(asLayout ? asLayout(route) : capacity >= segments.length && route.terminates)) continue
    tried?.push(candidate)
    const fit = fitRoute(table, candidate, url, !!asLayout)
    if (!fit) continue
    // Put in its place by hand, since `sort` takes longer to start than a route takes to try.
    let at = fits.length
    for (; at > 0 && fits[at - 1]!.route.order > route.order; at--) fits[at] = fits[at - 1]!
    fits[at] = fit
  }
  return fits
}

/** The route that a URL leads to. */
export function matchUrl(table: Table, url: string, tried?: Candidate[]): Fit | undefined {
  return pickWinner(findFits(table, url, undefined, tried))
}

/** Whether a URL's path is the basename or lies below it. */
export function isInBase({ base, options }: Table, source: string): boolean {
  const { path } = parseUrl(source, Infinity, undefined)!
  // The basename has no params, so the walk never looks at a route.
  return !!walk(undefined as never, base, path, { caseSensitive: options.caseSensitive, open: true })
}
