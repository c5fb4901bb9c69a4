import type { Table } from '../table/table.js'
import { findMistakes } from './find.js'
import { unknownOptions } from './option-names.js'

/** By text, since StrictMode, a hot reload or a table written inline compiles equal routes again. */
const said = new Set<string>()

function warnOnce(route: string, problem: string): void {
  const text = `pathpair: Route "${route}": ${problem}`
  if (!said.has(text)) console.warn(text)
  said.add(text)
}

/** Warns once of each likely mistake in a table. In production it looks only for unknown options. */
export function warnOfMistakes(table: Table): void {
  try {
    // Bundlers replace this very expression, and then drop all that it guards. A test of `typeof process`
    // would also silence a dev server, which replaces the expression and defines no `process`.
    if (process.env.NODE_ENV !== 'production') {
      for (const { route, message, mend } of findMistakes(table)) warnOnce(route, `${message}. ${mend}`)
      return
    }
  } catch {
    // With no bundler and no `process`, this is production.
  }
  // A misspelt guard opens its page to everyone, which is worth these bytes.
  for (const { name, definition } of table.routes.values()) {
    for (const key of unknownOptions(definition))
      warnOnce(name, `unknown option "${key}". Rename or remove it.`)
  }
}
