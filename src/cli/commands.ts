import { compileBounded } from '../core/slow-regexes/bounded-table.js'
import { summariseRoutes } from '../devtools/describe.js'
import { explainWith } from '../devtools/explain/explain.js'
import { findingToText } from '../devtools/lint/finding.js'
import { lintTable } from '../devtools/lint/lint.js'
import { findOverlaps } from '../devtools/lint/overlaps.js'
import { createSampler } from '../core/samples/samples.js'
import { isObject } from '../core/values.js'
import { findRoutes } from '../laminas/find-routes.js'
import { haveRoutes } from '../laminas/merge.js'
import { ONLY_ADDS } from '../laminas/spec.js'
import { isTooManyToCompare } from '../laminas/write/aliases.js'
import { convertConfigs } from './convert-configs.js'
import { generateModule } from './generate.js'
import { loadTable, skippedToText, type TableFlags } from './load-table.js'
import { NO_MEZZIO } from './php/unknowns.js'
import { readConfigs } from './read-config.js'
import { nameOf } from './read-text.js'

export interface Flags extends TableFlags {
  readonly json?: boolean
}

/** What a command has to say: `output` for standard output, `notes` for standard error. */
export interface Outcome {
  readonly output: string
  readonly notes?: readonly string[]
  readonly code?: number
}

const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each), 2)

function isMezzio(config: unknown): boolean {
  return Object.values(findRoutes(config).routes).some(
    (route) => isObject(route) && route.path && route.middleware,
  )
}

export async function importCommand(files: readonly string[], { types, tidy }: Flags): Promise<Outcome> {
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

export async function routesCommand(file: string | undefined, flags: Flags): Promise<Outcome> {
  const { table, notes } = await loadTable(file, flags)
  const routes = summariseRoutes(table)
  const width = routes.reduce((widest, { name }) => Math.max(widest, name.length), 0)
  const lines = routes.map(
    ({ name, pattern, terminates }) =>
      `${name.padEnd(width)}  ${pattern}${terminates ? '' : '  (only with a child)'}`,
  )
  return { output: flags.json ? toJson(routes) : lines.join('\n'), notes }
}

export async function explainCommand(url: string, file: string | undefined, flags: Flags): Promise<Outcome> {
  const { table, notes } = await loadTable(file, flags)
  const explanation = explainWith(table, url)
  return { output: flags.json ? toJson(explanation) : explanation.text, notes }
}

export async function lintCommand(file: string | undefined, flags: Flags): Promise<Outcome> {
  const { table, notes } = await loadTable(file, flags)
  const findings = lintTable(table)
  const text = findings.map(findingToText).join('\n\n') || `No findings in ${table.routes.size} routes.`
  return { output: flags.json ? toJson(findings) : text, notes, code: findings.length > 0 ? 1 : 0 }
}
