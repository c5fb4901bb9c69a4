import { resolve } from 'node:path'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import { Failure, printable } from '../cli/failure.js'
import { findApp, type PluginOptions } from './options.js'
import type { Inspection, Verdict } from './runner/inspect.js'
import { startRunner } from './runner/start.js'

/** An editor may write a file several times for one save. */
const SETTLE_MS = 100

export function warn({ logger }: ResolvedConfig, text: string): void {
  logger.warn(`pathpair: ${printable(text)}`)
}

/** Loads the app's table in a process of its own, and lints it. */
export async function inspectApp(
  config: ResolvedConfig,
  app: string,
  { site }: PluginOptions,
  signal: AbortSignal,
): Promise<Verdict> {
  const runner = startRunner(config, { app, site }, signal)
  try {
    return await runner.call('inspect')
  } catch (error) {
    return {
      kind: 'unloadable',
      problem: `Cannot load ${app} in Node: ${(error as Error).message}`,
      files: [],
    }
  } finally {
    runner.stop()
  }
}

function findingsToText(findings: readonly string[]): string {
  return `${findings.length} finding${findings.length === 1 ? '' : 's'} in the route table.\n\n${findings.join('\n\n')}\n`
}

/** Prints or throws what a build has to say of its table. Gives nothing if the build goes on without one. */
export function lintForBuild(
  config: ResolvedConfig,
  options: PluginOptions,
  verdict: Verdict,
): Inspection | undefined {
  if (verdict.kind === 'inspected') {
    const { findings, inspection } = verdict
    if (findings.length > 0 && options.lint === 'error') throw new Failure(findingsToText(findings))
    if (findings.length > 0) warn(config, findingsToText(findings))
    return inspection
  }
  if (verdict.kind === 'malformed' || options.prerender) throw new Failure(verdict.problem)
  warn(config, `${verdict.problem}\nSo the table is not linted, and no lazy chunk is preloaded.`)
  return undefined
}

/** Prints the findings now, and again whenever a change to the table's modules changes them. Returns the way to stop. */
export function lintWhileServing({ config, watcher }: ViteDevServer, options: PluginOptions): () => void {
  /** The modules of the table. Absent while they are not known, when any file may matter. */
  let files: Set<string> | undefined
  let said = ''
  let timer: ReturnType<typeof setTimeout> | undefined
  let running: AbortController | undefined

  async function lint(): Promise<void> {
    const { signal } = (running = new AbortController())
    let verdict: Verdict
    try {
      verdict = await inspectApp(config, findApp(config.root, options), options, signal)
    } catch (error) {
      verdict = { kind: 'malformed', problem: (error as Error).message, files: [] }
    }
    if (signal.aborted) return
    files = verdict.files.length > 0 ? new Set(verdict.files.map((file) => resolve(file))) : undefined
    const text =
      verdict.kind === 'inspected' ? verdict.findings[0] && findingsToText(verdict.findings) : verdict.problem
    if (text && text !== said) warn(config, text)
    if (!text && said) config.logger.info('pathpair: No findings in the route table.')
    said = text ?? ''
  }

  function stop(): void {
    clearTimeout(timer)
    running?.abort()
  }

  watcher.on('all', (event, file) => {
    // A new file may be one that an import or a glob was looking for.
    if (event.endsWith('Dir') || (event !== 'add' && files && !files.has(resolve(file)))) return
    stop()
    timer = setTimeout(lint, SETTLE_MS)
  })
  void lint()
  return stop
}
