import { existsSync } from 'node:fs'
import type * as Vite from 'vite'
import { findVite } from '../../cli/load/load-module.js'
import { openViteLoader, type ViteConfig } from '../../cli/load/vite-loader.js'
import type { RouteTable } from '../../core/definition.js'
import { RouteError } from '../../core/errors.js'
import { isObject } from '../../core/values.js'
import type { AppModule } from '../../dom/app.js'
import { watchImports, type Imports } from './imports.js'
import type * as Renderer from './render.js'

/** What the app's process is told of the build. */
export interface Setup {
  readonly config: ViteConfig & Pick<Vite.InlineConfig, 'configFile' | 'configLoader' | 'mode'>
  readonly base: string
  readonly isBuild: boolean
  /** The path of the app's module. */
  readonly app: string
  readonly site: string | undefined
  /** For prerendering: the URL that the build gave each asset, by module. */
  readonly assets?: Readonly<Record<string, string>>
}

export interface OpenApp {
  /** Runs the app's module. Throws `BAD_ROUTE` if it has no table. */
  load(): Promise<AppModule>
  /** The renderer in the app's own copy of pathpair, since its hooks work with no other copy's router. */
  renderer(): Promise<typeof Renderer>
  /** The source files that have run so far. */
  readonly files: ReadonlySet<string>
  readonly imports: Imports
}

const PROBE = 'virtual:pathpair/probe'
const RENDERER = 'virtual:pathpair/renderer'

/** Makes the modules see what they will in the built app, and reports each file. */
function asBuilt({ app, base, assets = {} }: Setup, onFile: (file: string) => void): Vite.Plugin {
  return {
    name: 'pathpair:as-built',
    enforce: 'pre',
    configEnvironment: {
      order: 'post',
      // Nothing here is for a browser, so no dependency needs bundling for one.
      handler: (_, { optimizeDeps }) => void optimizeDeps?.include?.splice(0),
    },
    // A dev server makes a relative base, or one on another host, into a path.
    configResolved: ({ env }) => void (env.BASE_URL = base),
    async resolveId(id) {
      if (id === PROBE) return id
      if (id !== RENDERER) return null
      const entry = await this.resolve('pathpair', app)
      return entry?.id.replace(/index(\.[jt]s)(\?.*)?$/, 'vite/runner/render$1')
    },
    load(id) {
      if (id === PROBE) return `export { createRouter } from 'pathpair'`
      const [, file = '', query, fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?/s.exec(id)!
      if (existsSync(file)) onFile(file)
      const isUrl = query ? /[?&](url|no-inline)\b/.test(query) : this.environment.config.assetsInclude(file)
      const url = isUrl && (assets[id] ?? assets[file]?.concat(fragment))
      return url ? `export default ${JSON.stringify(url)}` : null
    },
  }
}

/** Left to itself, the loader's server would ask for the config of `serve`, which may have an alias to a mock. */
async function readConfigFile(vite: typeof Vite, { config, isBuild }: Setup): Promise<Vite.UserConfig> {
  const { configFile, configLoader, root, mode = 'production' } = config
  if (!configFile) return {}
  const env = { command: isBuild ? 'build' : 'serve', mode, isSsrBuild: false, isPreview: false } as const
  return (await vite.loadConfigFromFile(env, configFile, root, 'silent', undefined, configLoader))!.config
}

/** Starts the app's own Vite, as the command does. */
export async function openApp(setup: Setup, onProgress: () => void): Promise<OpenApp> {
  const { app, base, site } = setup
  const files = new Set<string>()
  const imports = watchImports()
  const plugins = [asBuilt(setup, (file) => (files.add(file), onProgress())), imports.plugin]
  const vite = (await findVite(app)) as typeof Vite
  const own = await readConfigFile(vite, setup)
  const loader = await openViteLoader(vite, {
    ...own,
    ...setup.config,
    base,
    configFile: false,
    plugins: [...plugins, own.plugins],
  })

  return {
    files,
    imports,
    async load() {
      const exported = await loader.import(app)
      const routes = (exported.routes ?? exported.default) as RouteTable
      if (!isObject(routes))
        throw new RouteError('BAD_ROUTE', `${app} exports no table named "routes". Export it.`)
      const { App, routerOptions } = exported as Partial<AppModule>
      // In a browser the origin is the window's.
      const origin = routerOptions?.origin ?? (site && new URL(site).origin)
      return { routes, App, routerOptions: { ...routerOptions, origin } }
    },
    async renderer() {
      // Node loads an installed package, and Vite one that is linked or has an alias.
      const [theirs, ours] = [await loader.import(PROBE), await import('../../navigation/router.js')]
      return theirs.createRouter === ours.createRouter
        ? import('./render.js')
        : (loader.import(RENDERER) as never)
    },
  }
}
