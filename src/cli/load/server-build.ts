// Builds an app's module for Node with the app's own Vite, config and plugins. Dependencies are bundled too, so
// class names, asset URLs and CommonJS come out as in the browser's build.
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type * as Vite from 'vite'
import { rewriteModules } from './rewrite-modules.js'

/** What to build. */
export interface ServerBuild {
  /** The path of the app's module. The build exports it as `app`. */
  readonly app: string
  /** An empty folder for the result, from `createOutDir`. */
  readonly outDir: string
  /** As for Vite's `build()`. The config file is read too, unless `configFile` is `false`. */
  readonly config: Vite.InlineConfig
  /** A module of pathpair that renders pages, as a path from its root. With it, lazy modules and assets are built too. */
  readonly renderer?: string | undefined
}

/** The name of the built module in `outDir`. */
export const ENTRY_FILE = 'entry.mjs'

const ENTRY = 'virtual:pathpair/entry'
const FULL_MESSAGES = 'virtual:pathpair/full-messages'
/** Starts the path of a file in the app's copy of pathpair, whose hooks work with no other copy's router. */
const IN_PACKAGE = 'virtual:pathpair/package/'

/** These hooks compress, copy or upload the browser's files. */
const OUTPUT_HOOKS = ['generateBundle', 'writeBundle', 'closeBundle', 'buildApp']
/** A plugin that is at work in the browser's build must not be set up or ended a second time. */
const LIFE_HOOKS = ['configResolved', 'options', 'buildStart', 'buildEnd', 'renderStart', 'renderChunk']

/** The nearest folder at or above `folder` that has this file. */
export function folderWith(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return folder
  return dirname(folder) === folder ? undefined : folderWith(name, dirname(folder))
}

/** A new folder that the caller removes. It is in `node_modules`, so that Node finds what `ssr.external` leaves out. */
export function createOutDir(root: string): string {
  const project = folderWith('node_modules', root)
  const parent = project ? join(project, 'node_modules', '.vite-temp') : tmpdir()
  mkdirSync(parent, { recursive: true })
  return mkdtempSync(join(parent, 'pathpair-'))
}

/** Writes the build to its `outDir`, and gives the ids of its modules. `running` are the plugins of a build in this process. */
export async function buildForNode(
  vite: typeof Vite,
  build: ServerBuild,
  running: readonly Vite.Plugin[] = [],
): Promise<string[]> {
  async function bundle(hasLazy: boolean): Promise<Vite.Rollup.RollupOutput['output']> {
    const rewriter = rewriteModules(hasLazy)
    const config = await configFor(vite, build, running)
    config.plugins!.push(entryPlugin(build), rewriter.plugin)
    const [{ output }] = [await vite.build(config)].flat() as [Vite.Rollup.RollupOutput]
    return rewriter.needsLazy() ? bundle(true) : output
  }

  const output = await bundle(!!build.renderer)
  for (const file of output) {
    const path = join(build.outDir, file.fileName)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, file.type === 'chunk' ? file.code : file.source)
  }
  return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))
}

async function configFor(
  vite: typeof Vite,
  { config: given, renderer }: ServerBuild,
  running: readonly Vite.Plugin[],
): Promise<Vite.InlineConfig> {
  const { configFile, configLoader, root, mode = 'production' } = given
  // A config that is a function is asked for the browser's settings, and not for those of a server of the app's own.
  const env = { command: 'build', mode, isSsrBuild: false, isPreview: false } as const
  const file =
    configFile !== false &&
    (await vite.loadConfigFromFile(env, configFile, root, 'silent', undefined, configLoader))
  const config: Vite.InlineConfig = vite.mergeConfig(file ? file.config : {}, given)
  const { rollupOptions, rolldownOptions = rollupOptions, ...build } = config.build ?? {}

  async function adapt(option: unknown): Promise<Vite.Plugin[]> {
    const plugin = (await option) as Vite.Plugin | unknown[] | undefined
    if (Array.isArray(plugin)) return (await Promise.all(plugin.map(adapt))).flat()
    if (!plugin || plugin.name === 'pathpair') return []
    const copy = Object.assign(Object.create(Object.getPrototypeOf(plugin)), plugin)
    for (const hook of [...OUTPUT_HOOKS, ...(running.includes(plugin) ? LIFE_HOOKS : [])]) delete copy[hook]
    return [copy]
  }

  return {
    ...config,
    configFile: false,
    logLevel: 'silent',
    customLogger: undefined,
    plugins: await adapt(config.plugins),
    // Vite would leave it for Node to look up, at every use.
    define: {
      'process.env.NODE_ENV': JSON.stringify(process.env.NODE_ENV ?? 'production'),
      ...config.define,
    },
    experimental: {
      ...config.experimental,
      renderBuiltUrl: withNoRuntime(config.experimental?.renderBuiltUrl),
    },
    ssr: { ...config.ssr, noExternal: true, target: 'node' },
    build: {
      ...build,
      ssr: true,
      ssrEmitAssets: !!renderer,
      rollupOptions: {
        ...rolldownOptions,
        input: ENTRY,
        // With several, as for old browsers, the last is for today's.
        output: [rolldownOptions?.output].flat().at(-1),
        plugins: await adapt(rolldownOptions?.plugins),
      },
    },
  }
}

/** Asks for each asset's URL as the browser's build does. Where that is left to a script, it is the one for a page. */
function withNoRuntime(render: Vite.RenderBuiltAssetUrl | undefined): Vite.RenderBuiltAssetUrl | undefined {
  if (!render) return undefined
  return (file, place) => {
    const url = render(file, { ...place, ssr: false })
    if (typeof url !== 'object' || !url.runtime) return url
    return render(file, { ...place, ssr: false, hostId: 'index.html', hostType: 'html' })
  }
}

/** Supplies the module that is built, and has the last word on the settings that make it run in Node. */
function entryPlugin({ app, outDir, renderer }: ServerBuild): Vite.Plugin {
  const sources: Record<string, string> = {
    [ENTRY]: `import '${FULL_MESSAGES}'
      export * as app from ${JSON.stringify(app)}
      ${renderer ? `export * from '${IN_PACKAGE}${renderer}'` : ''}`,
    [FULL_MESSAGES]: `import { keepFullMessages } from '${IN_PACKAGE}core/messages/message'
      keepFullMessages()`,
  }
  return {
    name: 'pathpair:entry',
    enforce: 'post',
    config: {
      order: 'post',
      handler(config) {
        delete config.environments?.ssr?.build
        Object.assign(config.build!, {
          outDir,
          write: false,
          watch: null,
          lib: false,
          minify: false,
          sourcemap: true,
          reportCompressedSize: false,
          target: `node${process.versions.node}`,
        })
      },
    },
    options: (options) => ({ ...options, input: ENTRY, preserveEntrySignatures: 'allow-extension' }),
    // Of the app's own settings, only those that name assets are kept.
    outputOptions: ({ assetFileNames, hashCharacters, sanitizeFileName }) => ({
      assetFileNames,
      hashCharacters,
      sanitizeFileName,
      dir: outDir,
      format: 'es',
      entryFileNames: ENTRY_FILE,
      chunkFileNames: '[hash].mjs',
      sourcemap: true,
      sourcemapExcludeSources: true,
    }),
    resolveId: {
      order: 'pre',
      filter: { id: /^virtual:pathpair\// },
      async handler(id) {
        if (Object.hasOwn(sources, id)) return `\0${id}`
        if (!id.startsWith(IN_PACKAGE)) return null
        const theirs = await this.resolve('pathpair', app).catch(() => null)
        const ours = fileURLToPath(new URL('../../index.js', import.meta.url))
        const index = theirs && !theirs.external ? theirs.id : ours
        return this.resolve(index.replace(/index(?=\.[jt]s$)/, id.slice(IN_PACKAGE.length)))
      },
    },
    load: {
      order: 'pre',
      filter: { id: /virtual:pathpair\// },
      handler: (id) => (id.startsWith('\0virtual:') ? sources[id.slice(1)] : null),
    },
  }
}
