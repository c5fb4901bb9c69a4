import type { Plugin, ResolvedConfig } from 'vite'
import { Failure, printable } from '../cli/failure.js'
import { assetUrls, inlinedUrl } from './assets.js'
import { refuseRelative } from './base.js'
import { indexChunks } from './chunks.js'
import { hintFor, type Hint } from './hint/hint.js'
import { inspectApp, lintForBuild, lintWhileServing, warn } from './lint.js'
import { checkOptions, findApp, type PluginOptions } from './options.js'
import { prerender } from './prerender/prerender.js'
import type { Inspection, Verdict } from './runner/inspect.js'
import { IN_RUNNER } from './runner/start.js'

/** Lints the route table, has the first URL's lazy chunks load beside the entry script, and can prerender pages. */
export function pathpair(options: PluginOptions = {}): Plugin {
  checkOptions(options)
  let config: ResolvedConfig
  let verdict: Promise<Verdict> | undefined
  let inspection: Inspection | undefined
  let hint: Hint | undefined
  let stopLinting: (() => void) | undefined
  /** The data URL of each asset that the build has inlined, by module. */
  const inlined = new Map<string, string>()

  /** A library, a server's bundle or a worker has no page to open. */
  const buildsPages = (): boolean =>
    config.command === 'build' && !config.build.lib && !config.build.ssr && !config.isWorker

  return {
    name: 'pathpair',
    enforce: 'post',
    applyToEnvironment: (environment) => environment.config.consumer === 'client',
    configResolved: (resolved) => void (config = resolved),

    configureServer(server) {
      // The app's config is also read to load the table, here and by the command, and to run its tests.
      const isForVisitors = !config.plugins.some(({ name }) => /^(pathpair:commonjs$|vitest)/.test(name))
      if (isForVisitors && !process.env[IN_RUNNER]) stopLinting = lintWhileServing(server, options)
    },
    closeBundle: () => stopLinting?.(),

    buildStart: () =>
      withPlainFailure(async () => {
        if (!buildsPages()) return
        if (options.prerender) refuseRelative(config.base)
        else if (options.site) warn(config, '"site" does nothing without "prerender".')
        // The table is read while Vite bundles.
        const controller = new AbortController()
        stopLinting = () => controller.abort()
        verdict = inspectApp(config, findApp(config.root, options), options, controller.signal)
      }),
    buildEnd: (error) =>
      withPlainFailure(async () => {
        if (error) stopLinting?.()
        else if (verdict) inspection = lintForBuild(config, options, await verdict)
      }),
    transform(code, id) {
      const url = options.prerender && buildsPages() && inlinedUrl(code)
      if (url) inlined.set(id, url)
    },
    transformIndexHtml: {
      order: 'post',
      handler(_, { path, bundle, chunk }) {
        if (!inspection || !bundle || !chunk || path !== '/index.html') return undefined
        hint = hintFor(inspection, indexChunks(bundle, chunk), config)
        return hint && [hint.tag]
      },
    },
    generateBundle() {
      if (hint) this.emitFile({ type: 'asset', fileName: hint.fileName, source: hint.source })
      hint = undefined
    },
    writeBundle: {
      // Plugins that compress or list the output come after it.
      order: 'pre',
      sequential: true,
      async handler({ dir }, bundle) {
        if (!options.prerender || !inspection || !dir) return
        const app = findApp(config.root, options)
        const assets = { ...assetUrls(bundle, config), ...Object.fromEntries(inlined) }
        const build = { config, options, app, bundle, assets, outDir: dir, inspection }
        await withPlainFailure(() => prerender(build))
      },
    },
  }
}

/** Vite prints an error's stack, which for these would only show the plugin's own code. */
async function withPlainFailure(work: () => Promise<void>): Promise<void> {
  try {
    await work()
  } catch (error) {
    if (error instanceof Failure) Object.assign(error, { message: printable(error.message), stack: '' })
    throw error
  }
}
