import { show } from '../../core/errors.js'
import { isSameValue } from '../../core/identity.js'
import type { Fit } from '../../core/match/fit.js'
import { pickWinner } from '../../core/match/rank.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import { originalOf } from '../../analysis/slow-regexes/bounded-table.js'
import { createFitFinder } from '../../analysis/samples/fit-finder.js'
import { createSampler, type Sampler } from '../../analysis/samples/samples.js'
import { addTo, type Params } from '../../core/values.js'
import type { Note } from '../spec.js'
import { settleLastSlashes } from './last-slash.js'
import { setOption } from './order.js'

/** Comparing routes may take time that grows with the square of their number. */
export const MAX_ROUTES_TO_COMPARE = 5000

/** How often a sample URL may be tried on a route. */
const MAX_TRIES = 1_000_000

function samplesOf({ routes }: Table, sampler: Sampler): Set<string> {
  return new Set([...routes.values()].filter((route) => route.terminates).flatMap(sampler.urls))
}

/** Whether it would take too long to try each route's sample URLs on the others. */
export function isTooManyToCompare(table: Table, sampler = createSampler(table)): boolean {
  if (table.routes.size > MAX_ROUTES_TO_COMPARE) return true
  const { cost } = createFitFinder(table)
  let tries = 0
  return [...samplesOf(table, sampler)].some((url) => (tries += cost(url)) > MAX_TRIES)
}

/**
 * Settles the URLs that several routes take. A route that loses one to another with the same params gets `sameAs`,
 * so that its hrefs can be built. The definitions that the table was made from are changed in place.
 * `mindsSlashes` says that the old router told `/news` from `/news/`.
 */
export function settleSharedUrls(table: Table, mindsSlashes: boolean): Note[] {
  const sampler = createSampler(table)
  if (isTooManyToCompare(table, sampler)) {
    const reason = 'there are too many routes to look for names that share a URL. Mark those by hand'
    return [{ name: 'sameAs', reason, kind: 'remark' }]
  }
  const urls = samplesOf(table, sampler)
  const lost = mindsSlashes ? settleLastSlashes(urls, [...table.routes.values()], sampler) : []
  const notes = new Map<Route, Note>()
  /** For each route, those that now open one of its URLs as another page. */
  const takers = new Map<Route, Route[]>()
  for (const { url, fits, chosen } of lost) {
    const winner = pickWinner(fits)!
    const { route, params } = winner
    // A wide route, such as `/:slug`, loses nothing that it was meant for.
    if (url !== sampler.urls(chosen.route)[0] && !isAlias(chosen, winner)) continue
    if (isKin(route, chosen.route) || isSamePage(chosen, params)) continue
    addTo(takers, chosen.route, route)
    const reason =
      `converted, but ${show(url)} now opens "${route.name}", since a slash at the end makes no difference here. ` +
      'No href to that URL can be built for this route. Give one of the two another path'
    if (!notes.has(chosen.route)) notes.set(chosen.route, { name: chosen.route.name, reason, kind: 'remark' })
  }

  const winners = new Map<Route, Set<string>>()
  for (const url of urls) {
    const fits = sampler.fits(url)
    const winner = pickWinner(fits)
    for (const fit of fits) {
      if (isAlias(fit, winner!) && !takers.get(fit.route)?.includes(winner!.route))
        winners.set(fit.route, (winners.get(fit.route) ?? new Set()).add(winner!.route.name))
    }
  }
  for (const [{ definition }, names] of winners)
    setOption(originalOf(definition), 'sameAs', names.size > 1 ? [...names] : [...names][0])
  return [...notes.values()]
}

const isKin = (one: Route, other: Route): boolean => one.chain.includes(other) || other.chain.includes(one)

function isSamePage({ route, params }: Fit, others: Params): boolean {
  return Object.keys({ ...params, ...others }).every((name) =>
    isSameValue(route, name, params[name], others[name]),
  )
}

/** A parent or child needs no mark. The winner may have defaults of its own, where the loser's URL has no say. */
function isAlias(loser: Fit, winner: Fit): boolean {
  if (isKin(loser.route, winner.route)) return false
  const isOwnDefault = ({ route, params }: Fit, name: string): boolean =>
    isSameValue(route, name, params[name], route.defaults[name])
  return Object.keys({ ...loser.params, ...winner.params }).every(
    (name) =>
      isSameValue(loser.route, name, loser.params[name], winner.params[name]) ||
      (isOwnDefault(winner, name) &&
        isOwnDefault(loser, name) &&
        !(name in loser.params && loser.route.params.has(name))),
  )
}
