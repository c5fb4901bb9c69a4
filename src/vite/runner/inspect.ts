import { join } from 'node:path'
import { attempt } from '../../analysis/samples/samples.js'
import { compileBounded } from '../../analysis/slow-regexes/bounded-table.js'
import { checkLock } from '../../cli/lock/check.js'
import { LOCK_FILE } from '../../cli/lock/lock-file.js'
import { buildHref } from '../../core/href/href.js'
import { matchUrl } from '../../core/match/match.js'
import { rejectMistakes } from '../../core/mistakes/check.js'
import type { Route } from '../../core/table/compile-route.js'
import { isExternal } from '../../core/table/external.js'
import type { Table } from '../../core/table/table.js'
import { findingToText } from '../../devtools/lint/finding.js'
import { lintTable } from '../../devtools/lint/lint.js'
import type { AppModule } from '../../dom/app.js'
import { findBaseFault } from '../base.js'
import { guessesFor, type Inspection } from '../hint/guesses.js'
import { describeError, isBadRoute } from './describe-error.js'
import type { Imports } from './imports.js'

/** How reading the table went. */
export type Verdict =
  | {
      readonly kind: 'inspected'
      readonly findings: readonly string[]
      /** Whether a finding is one that no site should be published with. */
      readonly isUnsafe: boolean
      readonly inspection: Inspection
    }
  /** The table is wrong, or it may be right but does not run in Node. */
  | { readonly kind: 'wrong' | 'unloadable'; readonly problem: string }

/** What code throws in Node for want of a browser: a missing global, or a URL with no page to be relative to. */
const NEEDS_BROWSER = /\w is not defined|(local|session)Storage|Invalid URL|Failed to parse URL/

/** Loads the table and lints it. */
export async function inspect(
  load: () => Promise<AppModule>,
  imports: Imports,
  { app, root, base, isBuild }: { app: string; root: string; base: string; isBuild: boolean },
): Promise<Verdict> {
  try {
    const { routes, routerOptions } = await load()
    const table = compileBounded(routes, routerOptions)
    rejectMistakes(table)
    const report = isBuild && checkLock(table, undefined, join(root, LOCK_FILE))
    if (report) return { kind: 'wrong', problem: report }
    const { basename } = table.options
    const urls = plainUrls(table)
    const found = lintTable(table)
    const lazyModules = isBuild ? await findLazyModules(imports, table) : new Map()
    return {
      kind: 'inspected',
      findings: [...findBaseFault(base, basename, urls), ...found.map(findingToText)],
      isUnsafe: found.some(({ kind }) => kind === 'slow-regex'),
      inspection: { basename, urls, lazyModules, guesses: guessesFor(table) },
    }
  } catch (error) {
    if (isBadRoute(error)) return { kind: 'wrong', problem: `BAD_ROUTE: ${error.message}` }
    const problem = `Cannot load ${app} in Node: ${describeError(error)}`
    return { kind: NEEDS_BROWSER.test(String(error)) ? 'unloadable' : 'wrong', problem }
  }
}

const mayPreload = ({ chain }: Route): boolean =>
  chain.every(({ definition }) => definition.preload !== false)

function plainUrls(table: Table): string[] {
  const urls = [...table.routes.values()].flatMap((route) => {
    const built = attempt(() => buildHref(table, route, {}))
    if (built instanceof Error || built.origin || built.path.includes('?')) return []
    // The href of a parent may open its child, or nothing.
    const found = matchUrl(table, built.path)
    return found && mayPreload(found.route) && !isExternal(found.route, found.params) ? built.path : []
  })
  return [...new Set(urls)]
}

async function findLazyModules(imports: Imports, table: Table): Promise<Map<string, string[]>> {
  const modules = new Map<string, string[]>()
  // Parents come first.
  for (const { name, chain, definition } of table.routes.values()) {
    const above = modules.get(chain.at(-2)?.name ?? '') ?? []
    modules.set(name, definition.lazy ? [...above, ...(await imports.askedBy(definition.lazy))] : above)
  }
  // Only now, since a child that has moved needs its parents' modules.
  for (const { name, external } of table.routes.values()) if (external === true) modules.delete(name)
  return modules
}
