import { fail, RouteError } from '../errors.js'
import { messageFor } from '../messages/message.js'
import type { Table } from '../table/table.js'
import { findMistakes } from './find.js'
import { unknownOptions } from './option-names.js'

/** A basename that is relative, as `./` is, or has a host. */
const NO_PATH = /^\.\.?(\/|$)|:\/\//

/** Throws `BAD_ROUTE` if a table cannot do what it says. In production it looks only for unknown options. */
export function checkTable(table: Table): void {
  let check: typeof rejectMistakes | undefined
  try {
    // Bundlers replace this very expression, and then drop all that it guards.
    if (process.env.NODE_ENV !== 'production') check = rejectMistakes
  } catch {
    // With no bundler and no `process`, this is production.
  }
  check?.(table)
  // A misspelt guard would open its page to everyone, which is worth these bytes.
  for (const { name, definition } of table.routes.values()) {
    for (const key of unknownOptions(definition)) fail('BAD_ROUTE', name, messageFor('unknown option', key))
  }
}

/** The checks of development, which the build makes too. One error names all mistakes, a line for each. */
export function rejectMistakes(table: Table): void {
  const lines = findMistakes(table)
    .filter(({ severity }) => severity === 'error')
    .map(({ route, message, mend }) => `Route ${route ? `"${route}"` : 'table'}: ${message}. ${mend}`)
  const { basename = '' } = table.options
  if (NO_PATH.test(basename))
    lines.unshift(`Route table: basename "${basename}" matches no URL. Give a path, such as "/shop".`)
  if (lines.length > 0) throw new RouteError('BAD_ROUTE', lines.join('\n'))
}
