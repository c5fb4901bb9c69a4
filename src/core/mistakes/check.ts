import type { Route } from '../table/compile-route.js'
import type { Table } from '../table/table.js'
import { findEmptyParent, isInLayout } from './empty-parents.js'
import { findMistakes } from './find.js'
import { unknownOptions } from './option-names.js'

/** By text, since StrictMode, a hot reload or a table written inline compiles equal routes again. */
const said = new Set<string>()

/** A basename that is relative, as `./` is, or has a host. */
export const NO_PATH = /^\.\.?(\/|$)|:\/\//

function warnOnce(route: string, problem: string): void {
  const text = `pathpair: ${route && `Route "${route}": `}${problem}`
  if (!said.has(text)) console.warn(text)
  said.add(text)
}

/** Warns once of each likely mistake in a table. In production it looks only for unknown options. */
export function checkTable(table: Table): void {
  // Also in production, since only a build makes Vite's `BASE_URL` relative, or a whole URL.
  const { basename = '' } = table.options
  if (NO_PATH.test(basename))
    warnOnce('', `basename "${basename}" matches no URL. Give a path, such as "/shop".`)
  try {
    // Bundlers replace this very expression, and then drop all that it guards. A test of `typeof process`
    // would also silence a dev server, which replaces the expression and defines no `process`.
    if (process.env.NODE_ENV !== 'production') {
      for (const { route, kind, message, mend } of findMistakes(table)) {
        const waitsForVisit = kind === 'nothing-to-render' && isInLayout(table.routes.get(route)!)
        if (!waitsForVisit) warnOnce(route, `${message}. ${mend}`)
      }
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

/**
 * Warns once, in development, that the route being visited is a parent with nothing to render. Inside a layout
 * its URL is not wholly blank, so the warning waits until someone goes there.
 */
export function warnOfEmptyPage(table: Table, route: Route | undefined): void {
  try {
    if (process.env.NODE_ENV !== 'production' && route) {
      for (const [message, mend] of findEmptyParent(route, table)) warnOnce(route.name, `${message}. ${mend}`)
    }
  } catch {
    // With no bundler and no `process`, this is production.
  }
}
