import { buildHref } from '../../core/href/href.js'
import { matchUrl } from '../../core/match/match.js'
import { attempt } from '../../analysis/samples/samples.js'
import { compileBounded } from '../../analysis/slow-regexes/bounded-table.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import { findingToText } from '../../devtools/lint/finding.js'
import { lintTable } from '../../devtools/lint/lint.js'
import { findBaseFault } from '../base.js'
import { guessesFor, type Guess } from '../hint/guesses.js'
import { describeError } from './describe-error.js'
import type { OpenApp, Setup } from './open-app.js'

/** What a build needs to know of the table. */
export interface Inspection {
  readonly basename: string | undefined
  /** The href of each route that needs no params, and may be loaded ahead of a visit. */
  readonly urls: readonly string[]
  readonly guesses: readonly Guess[]
  /** By route: the modules that it and the routes above it import on demand. */
  readonly lazyModules: ReadonlyMap<string, readonly string[]>
}

/** How reading the table went. `files` are the source files that ran. */
export type Verdict = { readonly files: readonly string[] } & (
  | { readonly kind: 'inspected'; readonly findings: readonly string[]; readonly inspection: Inspection }
  /** The table is wrong, or its module does not run in Node. */
  | { readonly kind: 'malformed' | 'unloadable'; readonly problem: string }
)

export async function inspect(app: OpenApp, { app: file, base, isBuild }: Setup): Promise<Verdict> {
  let table: Table
  try {
    const { routes, routerOptions } = await app.load()
    table = compileBounded(routes, routerOptions)
  } catch (error) {
    const files = [...app.files]
    // By its code, since the app may have another copy of the class.
    return (error as { code?: unknown } | null)?.code === 'BAD_ROUTE'
      ? { kind: 'malformed', problem: `BAD_ROUTE: ${(error as Error).message}`, files }
      : { kind: 'unloadable', problem: `Cannot load ${file} in Node: ${describeError(error)}`, files }
  }

  const { basename } = table.options
  const urls = plainUrls(table)
  const findings = [...findBaseFault(base, basename, urls), ...lintTable(table).map(findingToText)]
  const lazyModules = isBuild ? await findLazyModules(app, table) : new Map()
  const inspection = { basename, urls, lazyModules, guesses: guessesFor(table) }
  return { kind: 'inspected', findings, inspection, files: [...app.files] }
}

const mayPreload = ({ chain }: Route): boolean =>
  chain.every(({ definition }) => definition.preload !== false)

function plainUrls(table: Table): string[] {
  const urls = [...table.routes.values()].flatMap((route) => {
    const built = attempt(() => buildHref(table, route, {}))
    if (built instanceof Error || built.origin || built.path.includes('?')) return []
    // The href of a parent may open its child.
    return mayPreload(matchUrl(table, built.path)?.route ?? route) ? built.path : []
  })
  return [...new Set(urls)]
}

async function findLazyModules({ imports }: OpenApp, table: Table): Promise<Map<string, string[]>> {
  const modules = new Map<string, string[]>()
  // Parents come first.
  for (const { name, chain, definition } of table.routes.values()) {
    const above = modules.get(chain.at(-2)?.name ?? '') ?? []
    modules.set(name, definition.lazy ? [...above, ...(await imports.askedBy(definition.lazy))] : above)
  }
  return modules
}
