import { rmSync } from 'node:fs'
import type { InlineConfig, ResolvedConfig } from 'vite'
import { findVite } from '../cli/load/load-module.js'
import { buildForNode, createOutDir } from '../cli/load/server-build.js'
import { findApp, type PluginOptions } from './options.js'
import type { Verdict } from './runner/inspect.js'
import type { Setup } from './runner/messages.js'
import { startRunner } from './runner/start.js'

/** An app that is being built for Node, and then has its table read. */
export interface BuiltApp {
  readonly setup: Setup
  /** `files` are the ids of the table's modules, or none if the build failed. It never rejects. */
  readonly result: Promise<{ verdict: Verdict; files: readonly string[] }>
  /** Stops, and removes the build. */
  discard(): void
}

function canBeSent([, value]: [string, unknown]): boolean {
  try {
    structuredClone(value)
    return true
  } catch {
    return false
  }
}

/** What must be as in the browser's build, even if the config file gives another value each time that it is read. */
function settingsOf(config: ResolvedConfig): InlineConfig {
  const { root, mode, base, define, configFile = false, inlineConfig } = config
  const { cssMinify, cssTarget } = config.build
  return {
    ...inlineConfig,
    root,
    mode,
    configFile,
    // A server build makes a relative base into "/".
    define: { 'import.meta.env.BASE_URL': JSON.stringify(base), ...define },
    ...(config.command === 'build' && { build: { ...inlineConfig.build, cssMinify, cssTarget } }),
  }
}

/** Starts the server build. Throws if the app's module is not found. */
export function buildApp(config: ResolvedConfig, options: PluginOptions): BuiltApp {
  const { root, base } = config
  const isBuild = config.command === 'build'
  const app = findApp(root, options)
  const outDir = createOutDir(root)
  const setup = { app, outDir, root, base, isBuild, site: options.site }
  const runner = startRunner(setup, 'ignore')

  async function build(): Promise<string[]> {
    const renderer = isBuild && options.prerender ? 'vite/runner/render' : undefined
    const settings = Object.entries(settingsOf(config))
    const sent = settings.filter(canBeSent)
    // A process of its own keeps the two builds' plugins apart. But those passed to `build()` exist only here.
    if (!isBuild || sent.length === settings.length)
      return runner.call('build', { app, outDir, renderer, config: Object.fromEntries(sent) })
    const here = { app, outDir, renderer, config: Object.fromEntries(settings) }
    return buildForNode((await findVite(app))!, here, config.plugins)
  }

  async function buildAndInspect(): BuiltApp['result'] {
    try {
      const files = await build()
      return { files, verdict: await runner.call('inspect') }
    } catch (error) {
      const problem = `Cannot load ${app} in Node: ${(error as Error).message}`
      return { files: [], verdict: { kind: 'unloadable', problem } }
    } finally {
      runner.stop()
    }
  }

  function discard(): void {
    runner.stop()
    process.off('exit', discard)
    rmSync(outDir, { recursive: true, force: true, maxRetries: 3 })
  }
  process.on('exit', discard)
  return { setup, result: buildAndInspect(), discard }
}
