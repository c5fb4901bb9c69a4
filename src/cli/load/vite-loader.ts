import { existsSync } from 'node:fs'
import type { Params } from '../../core/values.js'
import { isCommonJs, standInFor } from './commonjs.js'
import { importAsBundler } from './hooks.js'

/** Runs an app's modules in Node. Each runs once, until the loader is closed. */
export interface Loader {
  /** The exports of the module at an absolute path. */
  import(path: string): Promise<Params>
  close(): Promise<void>
}

interface Server {
  readonly environments?: { readonly ssr: object }
  ssrLoadModule(path: string): Promise<Params>
  close(): Promise<void>
}

/** The little that is needed of Vite, which is the app's dependency and not pathpair's. Vite 5 has only the first. */
export interface Vite {
  createServer(config: object): Promise<Server>
  isRunnableDevEnvironment?(environment: object): boolean
  createServerModuleRunner?(environment: object, options: object): Loader
}

/** Vite's inline config. As in Vite, the app's config file is read too, unless `configFile` is `false`. */
export interface ViteConfig {
  readonly root: string
  readonly plugins?: readonly unknown[]
  readonly [option: string]: unknown
}

/** Vite runs the app's own files and linked packages, and leaves other dependencies to Node. */
const commonJsPlugin = {
  name: 'pathpair:commonjs',
  enforce: 'pre',
  transform(source: string, id: string) {
    const file = id.replace(/\?v=\w+$/, '')
    return isCommonJs(file, source) && existsSync(file) ? { code: standInFor(file), map: null } : null
  },
}

/**
 * Runs modules through a Vite server of its own, which opens no port and watches no file. A plugin of the app's
 * config is started in that server too, and can tell it by a plugin named `pathpair:commonjs`.
 */
export async function openViteLoader(vite: Vite, config: ViteConfig): Promise<Loader> {
  const server = await vite.createServer({
    logLevel: 'silent',
    ...config,
    appType: 'custom',
    server: { middlewareMode: true, hmr: false, ws: false, watch: null, preTransformRequests: false },
    optimizeDeps: { noDiscovery: true, include: [] },
    plugins: [commonJsPlugin, ...(config.plugins ?? [])],
  })
  const runner = runnerOf(vite, server)
  const restoreImports = importAsBundler()
  return {
    import: (path) => (runner ? runner.import(path) : server.ssrLoadModule(path)),
    async close() {
      restoreImports()
      await runner?.close()
      await server.close()
    },
  }
}

/** There is none before Vite 6, or where a plugin runs the server's code somewhere other than in Node. */
function runnerOf(vite: Vite, { environments }: Server): Loader | undefined {
  if (!environments || !vite.isRunnableDevEnvironment?.(environments.ssr)) return undefined
  return vite.createServerModuleRunner?.(environments.ssr, { hmr: false, sourcemapInterceptor: false })
}
