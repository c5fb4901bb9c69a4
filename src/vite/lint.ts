import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import { Failure, printable } from '../cli/failure.js'
import { LOCK_FILE } from '../cli/lock/lock-file.js'
import { buildApp, type BuiltApp } from './built-app.js'
import type { PluginOptions } from './options.js'
import type { Inspection } from './hint/guesses.js'
import type { Verdict } from './runner/inspect.js'

/** An editor may write a file several times for one save. */
const SETTLE_MS = 100

/** Prints a warning through Vite's logger. */
export function warn({ logger }: ResolvedConfig, text: string): void {
  logger.warn(`pathpair: ${printable(text)}`)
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
    const { findings, isUnsafe, inspection } = verdict
    if (findings.length === 0) return inspection
    if (isUnsafe || options.lint === 'error') throw new Failure(findingsToText(findings))
    warn(config, findingsToText(findings))
    return inspection
  }
  if (verdict.kind === 'wrong' || options.prerender) throw new Failure(verdict.problem)
  if (existsSync(resolve(config.root, LOCK_FILE)))
    throw new Failure(`${verdict.problem}\nSo the URLs in ${LOCK_FILE} cannot be checked.`)
  warn(config, `${verdict.problem}\nSo the table is not linted, and no lazy chunk is preloaded.`)
  return undefined
}

/** Prints the findings now, and again whenever a change to the table's modules changes them. Returns the way to stop. */
export function lintWhileServing({ config, watcher }: ViteDevServer, options: PluginOptions): () => void {
  /** The modules of the table. Empty while they are not known, when any file may matter. */
  let files = new Set<string>()
  let said = ''
  let timer: ReturnType<typeof setTimeout> | undefined
  let running: BuiltApp | undefined

  function say(text: string): void {
    if (text && text !== said) warn(config, text)
    if (!text && said) config.logger.info('pathpair: No findings in the route table.')
    said = text
  }

  async function lint(): Promise<void> {
    files = new Set()
    const built = (running = buildApp(config, options))
    const { verdict, files: ids } = await built.result
    if (running !== built) return
    built.discard()
    files = new Set(ids.map((id) => resolve(id.split('?')[0]!)))
    if (verdict.kind !== 'inspected') say(verdict.problem)
    else say(verdict.findings.length > 0 ? findingsToText(verdict.findings) : '')
  }
  const start = (): void => void lint().catch((error: Error) => say(error.message))

  function stop(): void {
    clearTimeout(timer)
    running = void running?.discard()
  }

  watcher.on('all', (event, file) => {
    // A new file may be one that an import or a glob was looking for.
    if (event.endsWith('Dir') || (event !== 'add' && files.size > 0 && !files.has(resolve(file)))) return
    stop()
    timer = setTimeout(start, SETTLE_MS)
  })
  start()
  return stop
}
