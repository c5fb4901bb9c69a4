import type { Table } from '../table/table.js'
import { findBadOptions, findBadRouterOptions, findUnknownConstraints } from './bad-options.js'
import { findEmptyParent } from './empty-parents.js'
import { findForeignSyntax } from './foreign-syntax.js'
import type { Advice, AsWritten, Mistake } from './mistake.js'
import { findIgnoredSchemaParts } from './schema-parts.js'
import { findUnknownOptions } from './unknown-options.js'

const CHECKS = [
  ['unknown-option', findUnknownOptions],
  ['bad-option', findBadOptions],
  ['foreign-syntax', findForeignSyntax],
  ['unknown-constraint', findUnknownConstraints],
  ['ignored-schema-part', findIgnoredSchemaParts],
  ['nothing-to-render', findEmptyParent],
] as const

/** The mistakes that a look at the table shows, in the order of its routes. No guard or loader is called. */
export function findMistakes(table: Table, asWritten: AsWritten = (definition) => definition): Mistake[] {
  const mistakes = findBadRouterOptions(table).map((advice) => toMistake('', 'bad-option', advice))
  for (const route of table.routes.values()) {
    for (const [kind, check] of CHECKS) {
      for (const advice of check(route, table, asWritten)) mistakes.push(toMistake(route.name, kind, advice))
    }
  }
  return mistakes
}

function toMistake(route: string, kind: Mistake['kind'], [message, mend, mayBeMeant]: Advice): Mistake {
  return { route, kind, severity: mayBeMeant ? 'warning' : 'error', message, mend }
}
