import type { Route } from '../../core/table/compile-route.js'
import { RouteError } from '../../core/errors.js'
import { buildHref } from '../../core/href/href.js'
import { findFits } from '../../core/match/match.js'
import type { Table } from '../../core/table/table.js'
import { code } from '../describe.js'
import type { Suspicion } from './finding.js'
import {
  attempt,
  namesNeededBy,
  neededNames,
  optionalNames,
  pairKeys,
  VARIANTS,
  type Sampler,
} from '../../analysis/samples/samples.js'

/** An href that cannot be built, because an absent optional param would take what was meant for another. */
interface Theft {
  readonly thief: string
  readonly example: string
}

export function findOptionalFaults(table: Table, sampler: Sampler, route: Route): Suspicion[] {
  const optional = optionalNames(route)
  const bare = optional.filter((name) => !(name in route.defaults))
  if (bare.length === 0 || !route.terminates) return []

  function theftOf(names: readonly string[], variant: number): Theft | undefined {
    const params = sampler.params(route, [...neededNames(route), ...names], variant)
    const example = sampler.url(route, params)
    if (!params || !example || !(attempt(() => buildHref(table, route, params)) instanceof RouteError))
      return undefined
    const read = findFits(table, example).find((fit) => fit.route === route)?.params
    const thief = read && bare.find((name) => name in read && !(name in params))
    return thief ? { thief, example } : undefined
  }

  const findings: Suspicion[] = []
  for (const name of optional) {
    // If only some values are taken for another param, constraints do tell the two apart.
    const thefts = Array.from({ length: VARIANTS }, (_, variant) =>
      theftOf(namesNeededBy(route, name), variant),
    )
    if (thefts.includes(undefined)) continue
    const { thief, example } = thefts[0]!
    findings.push({
      route: route.name,
      kind: 'ambiguous-optionals',
      message: `${code(name)} without ${code(thief)} is read as ${code(thief)}`,
      example,
      mend: `Give ${code(thief)} a default or a narrower constraint, or nest the groups.`,
    })
  }

  const theft =
    route.wildcard &&
    pairKeys(route)
      .map((key) => theftOf([key], 0))
      .find(Boolean)
  if (theft) {
    findings.push({
      route: route.name,
      kind: 'optional-before-wildcard',
      message: `without ${code(theft.thief)}, the key of the first pair is read as ${code(theft.thief)}`,
      example: theft.example,
      mend: `Give ${code(theft.thief)} a default, so that it is written before any pairs.`,
    })
  }
  return findings
}
