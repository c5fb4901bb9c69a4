import { summariseRoutes } from '../devtools/describe.js'
import { explainWith } from '../devtools/explain/explain.js'
import { findingToText } from '../devtools/lint/finding.js'
import { lintTable } from '../devtools/lint/lint.js'
import { loadTable, type TableFlags } from './load-table.js'

export interface Flags extends TableFlags {
  readonly json?: boolean
}

/** What a command has to say: `output` for standard output, `notes` for standard error. */
export interface Outcome {
  readonly output: string
  readonly notes?: readonly string[]
  readonly code?: number
}

/** What `--json` prints. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each), 2)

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
