import type { Table } from '../table/table.js'
import { findBadOptions, findUnknownConstraints } from './bad-options.js'
import { findEmptyParent } from './empty-parents.js'
import { findFalsyDefaults } from './falsy-defaults.js'
import { findForeignSyntax } from './foreign-syntax.js'
import type { Mistake } from './mistake.js'
import { findIgnoredSchemaParts } from './schema-parts.js'
import { findUnknownOptions } from './unknown-options.js'

const CHECKS = [
  ['unknown-option', findUnknownOptions],
  ['bad-option', findBadOptions],
  ['foreign-syntax', findForeignSyntax],
  ['unknown-constraint', findUnknownConstraints],
  ['bad-default', findFalsyDefaults],
  ['ignored-schema-part', findIgnoredSchemaParts],
  ['nothing-to-render', findEmptyParent],
] as const

/** The mistakes that a look at the table shows, in the order of its routes. No guard or loader is called. */
export function findMistakes(table: Table): Mistake[] {
  const mistakes: Mistake[] = []
  for (const route of table.routes.values()) {
    for (const [kind, check] of CHECKS) {
      for (const [message, mend] of check(route, table))
        mistakes.push({ route: route.name, kind, message, mend })
    }
  }
  return mistakes
}
