import type { RouteTable } from '../../core/definition.js'
import { isSameValue } from '../../core/identity.js'
import type { Fit } from '../../core/match/fit.js'
import { findFits } from '../../core/match/match.js'
import { pickWinner } from '../../core/match/rank.js'
import type { Route } from '../../core/table/compile-route.js'
import { compileTable } from '../../core/table/table.js'
import { createSampler } from '../../core/samples/samples.js'

/** Comparing routes may take time that grows with the square of their number. */
export const MAX_ROUTES_TO_COMPARE = 5000

/**
 * Gives `sameAs` to each route that loses a URL to another with the same params, so that its hrefs can be built.
 * The routes are changed in place. Gives `false` if there are too many.
 */
export function markAliases(routes: RouteTable): boolean {
  const table = compileTable(routes)
  if (table.routes.size > MAX_ROUTES_TO_COMPARE) return false
  const sampler = createSampler(table)
  const urls = new Set([...table.routes.values()].filter((route) => route.terminates).flatMap(sampler.urls))
  const winners = new Map<Route, Set<string>>()
  for (const url of urls) {
    const fits = findFits(table, url)
    const winner = pickWinner(fits)
    for (const fit of fits) {
      if (isAlias(fit, winner!))
        winners.set(fit.route, (winners.get(fit.route) ?? new Set()).add(winner!.route.name))
    }
  }
  for (const [{ definition }, [first, ...others]] of winners) {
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
