import type { MatcherOptions, PendingTimes, RouteTable } from '../../core/definition.js'
import { findMistakes } from '../../core/mistakes/find.js'
import { boundedCopy, compileBounded, originalOf } from '../../analysis/slow-regexes/bounded-table.js'
import type { Table } from '../../core/table/table.js'
import { findBadDefaults } from './declarations.js'
import type { Finding, Suspicion } from './finding.js'
import { findOptionalFaults } from './optionals.js'
import { findOverlaps } from './overlaps.js'
import { findRedirectFaults } from './redirects.js'
import { findSlowRegexes } from './slow-regexes.js'
import { createSampler } from '../../analysis/samples/samples.js'

/** The likely mistakes in a table, in the order of its routes. Throws `BAD_ROUTE` if it is malformed. */
export function lintRoutes(
  routes: RouteTable,
  options?: MatcherOptions & PendingTimes & { preloadDelay?: number },
): Finding[] {
  return lintTable(compileBounded(routes, options))
}

/** The same for a compiled table. */
export function lintTable(compiled: Table): Finding[] {
  const table = boundedCopy(compiled)
  const sampler = createSampler(table)
  const findings: Suspicion[] = [...findSlowRegexes(table), ...findOverlaps(table, sampler)]
  const said = new Set<string>()
  for (const route of table.routes.values()) {
    // What a child merely inherits is reported once, on the parent.
    for (const finding of [...findOptionalFaults(table, sampler, route), ...findBadDefaults(route)]) {
      if (!route.chain.some(({ name }) => said.has(`${name} ${finding.message}`))) findings.push(finding)
      said.add(`${route.name} ${finding.message}`)
    }
    findings.push(...findRedirectFaults(table, sampler, route))
  }
  const orderOf = (finding: Finding): number => table.routes.get(finding.route)?.order ?? -1
  const warnings = findings.map(({ route, kind, ...rest }): Finding => ({
    route,
    kind,
    severity: 'warning',
    ...rest,
  }))
  return [...findMistakes(table, originalOf), ...warnings].sort((a, b) => orderOf(a) - orderOf(b))
}
