import { isSameValue } from '../../core/identity.js'
import type { Fit } from '../../core/match/fit.js'
import { pickWinner } from '../../core/match/rank.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import { originalOf } from '../../analysis/slow-regexes/bounded-table.js'
import { createFitFinder } from '../../analysis/samples/fit-finder.js'
import { createSampler, type Sampler } from '../../analysis/samples/samples.js'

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
 * Gives `sameAs` to each route that loses a URL to another with the same params, so that its hrefs can be built.
 * The definitions that the table was made from are changed in place. Gives `false` if there are too many.
 */
export function markAliases(table: Table): boolean {
  const sampler = createSampler(table)
  if (isTooManyToCompare(table, sampler)) return false
  const urls = samplesOf(table, sampler)
  const winners = new Map<Route, Set<string>>()
  for (const url of urls) {
    const fits = sampler.fits(url)
    const winner = pickWinner(fits)
    for (const fit of fits) {
      if (isAlias(fit, winner!))
        winners.set(fit.route, (winners.get(fit.route) ?? new Set()).add(winner!.route.name))
    }
  }
  for (const [route, [first, ...others]] of winners) {
    const definition = originalOf(route.definition)
    const { children } = definition
    delete definition.children
    Object.assign(
      definition,
      { sameAs: others.length > 0 ? [first, ...others] : first },
      children && { children },
    )
  }
  return true
}

/** A parent or child needs no mark. The winner may have defaults of its own, where the loser's URL has no say. */
function isAlias(loser: Fit, winner: Fit): boolean {
  if (loser.route.chain.includes(winner.route) || winner.route.chain.includes(loser.route)) return false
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
