import { createSampler } from '../analysis/samples/samples.js'
import { compileBounded } from '../analysis/slow-regexes/bounded-table.js'
import { isObject } from '../core/values.js'
import { findingToText } from '../devtools/lint/finding.js'
import { findOverlaps } from '../devtools/lint/overlaps.js'
import { findRoutes } from '../laminas/find-routes.js'
import { parseIni } from '../laminas/ini.js'
import { haveRoutes } from '../laminas/merge.js'
import { findMiscasedKey } from '../laminas/read/ignored-keys.js'
import { ONLY_ADDS } from '../laminas/spec.js'
import { isTooManyToCompare } from '../laminas/write/aliases.js'
import type { Outcome } from './commands.js'
import { convertConfigs } from './convert-configs.js'
import { generateModule } from './generate.js'
import { NO_MEZZIO } from './php/unknowns.js'
import { readConfigs } from './read-config.js'
import { nameOf } from './read-text.js'

/** The options of `pathpair import`. */
export interface ImportFlags {
  readonly types?: Readonly<Record<string, string>>
  readonly tidy?: boolean
  readonly external?: boolean
}

const dataOf = (config: unknown): unknown => (typeof config === 'string' ? parseIni(config).root : config)

function isMezzio(config: unknown): boolean {
  return Object.values(findRoutes(config).routes).some(
    (route) => isObject(route) && route.path && route.middleware,
  )
}

/** Runs `pathpair import`. The outcome's `code` is the command's exit code. */
export async function importCommand(
  files: readonly string[],
  { types, tidy, external }: ImportFlags,
): Promise<Outcome> {
  const configs = await readConfigs(files)
  const { routes, skipped, notes: found } = convertConfigs(configs, { types, tidy })
  const isEmpty = Object.keys(routes).length === 0
  const withoutRoutes = (configs.length > 1 || isEmpty ? haveRoutes(configs) : []).flatMap((has, index) =>
    has ? [] : { name: nameOf(files[index]!), cause: findMiscasedKey(dataOf(configs[index])) },
  )
  const miscased = withoutRoutes.flatMap(({ name, cause }) => (cause ? { name, reason: cause } : []))
  const missing = [...found.filter(({ kind }) => kind === 'missing'), ...miscased]
  const notes = [
    ...found.map(({ name, reason, kind }) => `${kind === 'remark' ? 'note' : 'skipped'} ${name}: ${reason}`),
    ...withoutRoutes.map(({ name, cause }) => `${name} has no routes${cause ? `: ${cause}` : ''}.`),
  ]
  if (isEmpty && skipped.length + missing.length > 0)
    return { output: '', notes: explainFailure(configs, notes, withoutRoutes.length), code: 1 }

  const table = compileBounded(routes)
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
  if (missing.length > 0)
    notes.push('pathpair: The module was written, but pages are left out. A comment at its top lists them.')
  return { output: generateModule(routes, missing, external), notes, code: missing.length > 0 ? 1 : 0 }
}

/** What to say when no route could be converted. */
function explainFailure(configs: readonly unknown[], notes: string[], withoutRoutes: number): string[] {
  if (configs.some(isMezzio)) return [`pathpair: ${NO_MEZZIO}`]
  const failure = 'pathpair: No route could be converted.'
  if (withoutRoutes < configs.length) return [...notes, failure]
  // Other settings were tried as routes, and of course have no type.
  const real = notes.filter((note) => !note.includes(ONLY_ADDS))
  return [...real, `${failure} Is this a router config?`]
}
