import { createSampler } from '../analysis/samples/samples.js'
import { compileBounded } from '../analysis/slow-regexes/bounded-table.js'
import { isObject } from '../core/values.js'
import { findingToText } from '../devtools/lint/finding.js'
import { findOverlaps } from '../devtools/lint/overlaps.js'
import { findRoutes } from '../laminas/find-routes.js'
import { haveRoutes } from '../laminas/merge.js'
import { ONLY_ADDS } from '../laminas/spec.js'
import { isTooManyToCompare } from '../laminas/write/aliases.js'
import type { Outcome } from './commands.js'
import { convertConfigs } from './convert-configs.js'
import { generateModule } from './generate.js'
import { skippedToText } from './load-table.js'
import { NO_MEZZIO } from './php/unknowns.js'
import { readConfigs } from './read-config.js'
import { nameOf } from './read-text.js'

/** The options of `pathpair import`. */
export interface ImportFlags {
  readonly types?: Readonly<Record<string, string>>
  readonly tidy?: boolean
  readonly external?: boolean
}

function isMezzio(config: unknown): boolean {
  return Object.values(findRoutes(config).routes).some(
    (route) => isObject(route) && route.path && route.middleware,
  )
}

/** Runs `pathpair import`. The outcome's `code` is the command's exit code. */
export async function importCommand(
  files: readonly string[],
  { types, tidy }: ImportFlags,
): Promise<Outcome> {
  const configs = await readConfigs(files)
  const { routes, skipped } = convertConfigs(configs, { types, tidy })
  const hasFailed = Object.keys(routes).length === 0 && skipped.length > 0
  const withoutRoutes = (configs.length > 1 || hasFailed ? haveRoutes(configs) : []).flatMap((has, index) =>
    has ? [] : `${nameOf(files[index]!)} has no routes.`,
  )
  const notes = [...skipped.map(skippedToText), ...withoutRoutes]
  if (hasFailed) return { output: '', notes: explainFailure(configs, notes, withoutRoutes), code: 1 }

  const table = compileBounded(routes)
  if (table.routes.size === 0) notes.push('The config has no routes.')
  if (isTooManyToCompare(table))
    notes.push('Too many routes to look for overlaps now. Run pathpair lint on the result.')
  else {
    // The fix for a parent that has lost its children is to convert those, and they are listed already.
    const isEmptied = (name: string): boolean => {
      const { terminates, children } = table.routes.get(name)!
      return !terminates && children.length === 0 && skipped.some((each) => each.name.startsWith(`${name}/`))
    }
    for (const finding of findOverlaps(table, createSampler(table), true))
      if (!isEmptied(finding.route)) notes.push(`overlap ${findingToText(finding)}`)
  }
  return { output: generateModule(routes), notes }
}

/** What to say when no route could be converted. */
function explainFailure(configs: readonly unknown[], notes: string[], withoutRoutes: string[]): string[] {
  if (configs.some(isMezzio)) return [`pathpair: ${NO_MEZZIO}`]
  const failure = 'pathpair: No route could be converted.'
  if (withoutRoutes.length < configs.length) return [...notes, failure]
  // Other settings were tried as routes, and of course have no type.
  const real = notes.filter((note) => !note.includes(ONLY_ADDS))
  return [...real, `${failure} Is this a router config?`]
}
