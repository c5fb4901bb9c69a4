import { realpathSync } from 'node:fs'
import { normalizePath, version, type Plugin, type ResolvedConfig } from 'vite'
import { Failure, printable } from '../cli/failure.js'
import { refuseRelative } from './base.js'
import { buildApp, type BuiltApp } from './built-app.js'
import { indexChunks } from './chunks.js'
import { hintFor, type Hint } from './hint/hint.js'
import { acceptEdits } from './hot/transform.js'
import { lintForBuild, lintWhileServing, warn } from './lint.js'
import { appPath, checkOptions, type PluginOptions } from './options.js'
import { prerender } from './prerender/prerender.js'
import type { Inspection } from './hint/guesses.js'

/** Lints the route table, swaps it after an edit, preloads the first URL's lazy chunks, and can prerender pages. */
export function pathpair(options: PluginOptions = {}): Plugin {
  checkOptions(options)
  let config: ResolvedConfig
  let built: BuiltApp | undefined
  let inspection: Inspection | undefined
  let hint: Hint | undefined
  let stopLinting: (() => void) | undefined
  /** The id of the table's module, under a dev server. */
  let hotModule: string | undefined
  /** How many of the build's outputs are still to be written. Only one of them need have `index.html`. */
  let outputsLeft = 0

  /** A library, a server's bundle or a worker has no page to open. */
  const buildsPages = (): boolean =>
    config.command === 'build' && !config.build.lib && !config.build.ssr && !config.isWorker

  function discard(): void {
    built?.discard()
    built = undefined
  }

  return {
    name: 'pathpair',
    enforce: 'post',
    applyToEnvironment: (environment) => environment.config.consumer === 'client',
    config() {
      // Vite 7 was the first to tell a plugin its version.
      const running = this?.meta?.viteVersion ?? version
      if (parseInt(running) >= 7) return
      const message = `pathpair/vite needs Vite 7 or 8, and this is Vite ${running}. Upgrade Vite.`
      // Those print only the stack.
      throw Object.assign(new Failure(message), { stack: message })
    },
    configResolved: (resolved) => void (config = resolved),

    configureServer(server) {
      // The app's config is also read to run its tests.
      if (config.plugins.some(({ name }) => name.startsWith('vitest'))) return
      stopLinting = lintWhileServing(server, options)
      const app = config.server.hmr !== false && appPath(config.root, options)
      hotModule = app && /\.[cm]?[jt]sx?$/.test(app) ? normalizePath(realpathSync(app)) : undefined
    },
    transform: (code, id) => (id === hotModule ? { code: acceptEdits(code, id, config), map: null } : null),
    closeBundle() {
      stopLinting?.()
      discard()
    },
    watchChange: discard,

    buildStart: () =>
      withPlainFailure(async () => {
        if (buildsPages() && options.prerender) refuseRelative(config.base)
      }),
    // Not beside the browser's build: plugins share caches, and would hand one build the other's half-made files.
    buildEnd: {
      sequential: true,
      handler: (error) =>
        withPlainFailure(async () => {
          // Rolldown comes here once for each output.
          if (error || built || !buildsPages()) return
          if (options.site && !options.prerender) warn(config, '"site" does nothing without "prerender".')
          outputsLeft = [config.build.rollupOptions.output].flat().length
          built = buildApp(config, options)
          inspection = lintForBuild(config, options, (await built.result).verdict)
        }),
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
      handler: ({ dir }, bundle) =>
        withPlainFailure(async () => {
          if (!options.prerender || !built || !inspection || !dir) return
          if (bundle['index.html']) {
            outputsLeft = Infinity
            await prerender({ config, options, setup: built.setup, bundle, outDir: dir, inspection })
          } else if (--outputsLeft === 0) throw new Failure('Cannot prerender: the build has no index.html.')
        }),
    },
  }
}

/** Vite prints an error's stack, which for a `Failure` would only show the plugin's own code. */
function plain(error: unknown): unknown {
  return error instanceof Failure
    ? Object.assign(error, { message: printable(error.message), stack: '' })
    : error
}

function withPlainFailure(work: () => Promise<void>): Promise<void> {
  return work().catch((error) => Promise.reject(plain(error)))
}
