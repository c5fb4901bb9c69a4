import type { Route } from '../table/compile-route.js'
import { isCatchAll, outranks } from './catch-all.js'
import { fitRoute, type Fit } from './fit.js'
import { pickWinner } from './rank.js'
import { findCandidates, type Candidate, type Listed } from '../table/route-index.js'
import type { Table } from '../table/table.js'
import { parseUrl, segmentsOf, type Origin, type ParsedUrl } from '../url.js'
import { NOTHING } from '../values.js'
import { walk } from './walk.js'

/** The route that a URL leads to. Each route that is tried is added to `tried`. */
export function matchUrl(table: Table, source: string, tried?: Candidate[]): Fit | undefined {
  const url = readUrl(table, source)
  if (!url) return undefined
  const segments = segmentsOf(url.path)
  const fits: Fit[] = []
  const catchAlls: Candidate[] = []
  for (const candidate of candidatesFor(table, url.origin, segments)) {
    if (!canTake(candidate, segments)) continue
    if (isCatchAll(candidate.route)) {
      catchAlls.push(candidate)
      continue
    }
    tried?.push(candidate)
    addFit(fits, fitRoute(table, candidate, url))
  }
  const winner = pickWinner(fits)
  if (catchAlls.every(({ route }) => winner && outranks(winner.route, route))) return winner

  tried?.push(...catchAlls)
  for (const candidate of catchAlls) addFit(fits, fitRoute(table, candidate, url))
  return pickWinner(fits)
}

/**
 * Every route that fits a URL, in declared order.
 * With `asLayout`, the routes it accepts are tried instead, and need only take the start of the path.
 */
export function findFits(table: Table, source: string, asLayout?: (route: Route) => boolean): Fit[] {
  const url = readUrl(table, source)
  if (!url) return []
  const segments = segmentsOf(url.path)
  const fits: Fit[] = []
  for (const candidate of candidatesFor(table, url.origin, segments)) {
    if (asLayout ? asLayout(candidate.route) : canTake(candidate, segments))
      addFit(fits, fitRoute(table, candidate, url, !!asLayout))
  }
  return fits
}

function readUrl({ maxLength, origin }: Table, source: string): ParsedUrl | undefined {
  return typeof source === 'string' ? parseUrl(source, maxLength, origin) : undefined
}

/** The routes that the index offers for a URL with these decoded path segments. */
export function candidatesFor(
  table: Table,
  origin: Origin | undefined,
  segments: readonly string[],
): Listed[] {
  return findCandidates(table.index, table.hosts && origin ? segmentsOf(origin.host) : NOTHING, segments)
}

/** Whether a route might match all of these segments. */
export function canTake({ route, capacity }: Listed, segments: readonly string[]): boolean {
  return capacity >= segments.length && route.terminates
}

/** Puts a fit in its place by hand, since `sort` takes longer to start than a route takes to try. */
function addFit(fits: Fit[], fit: Fit | undefined): void {
  if (!fit) return
  let at = fits.length
  for (; at > 0 && fits[at - 1]!.route.order > fit.route.order; at--) fits[at] = fits[at - 1]!
  fits[at] = fit
}

/** Whether a URL's path is the basename or lies below it. */
export function isInBase({ base, options }: Table, source: string): boolean {
  const { path } = parseUrl(source, Infinity, undefined)!
  // The basename has no params, so the walk never looks at a route.
  return !!walk(undefined as never, base, path, { caseSensitive: options.caseSensitive, open: true })
}
