import { Console } from 'node:console'
import { existsSync } from 'node:fs'
import { createRequire, register } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { MessageChannel } from 'node:worker_threads'
import type { Params } from '../core/values.js'
import { isCommonJs, standInFor } from './commonjs.js'
import { Failure } from './failure.js'
import type { Request } from './load-hooks.js'

/** The little that is needed of Vite, which is the app's dependency and not pathpair's. */
interface Vite {
  createServer(
    config: object,
  ): Promise<{ ssrLoadModule(file: string): Promise<Params>; close(): Promise<void> }>
}

/** Runs an app's module. Its own Vite does that where there is one, so TSX, aliases and CSS imports all work. */
export async function loadModule(file: string): Promise<Params> {
  const path = resolve(file)
  if (!existsSync(path)) throw new Failure(`Cannot read ${file}: there is no such file.`)
  const vite = await findVite(path)
  // Whatever the app logs must not end up in the command's output.
  globalThis.console = new Console(process.stderr)
  try {
    return vite ? await loadWithVite(vite, path) : await withHooks(() => import(pathToFileURL(path).href))
  } catch (error) {
    const hint =
      vite || /\.[cm]?js$/i.test(file)
        ? ''
        : '\nInstall vite in the app, and pathpair loads TypeScript and JSX with it.'
    throw new Failure(`Cannot load ${file}: ${error instanceof Error ? error.message : error}${hint}`)
  }
}

async function findVite(path: string): Promise<Vite | undefined> {
  for (const from of [path, import.meta.url]) {
    try {
      const found = await import(pathToFileURL(createRequire(from).resolve('vite')).href)
      return found.createServer ? found : found.default
    } catch {
      // Not installed there.
    }
  }
  return undefined
}

async function loadWithVite(vite: Vite, path: string): Promise<Params> {
  const server = await vite.createServer({
    root: projectOf(dirname(path)) ?? dirname(path),
    appType: 'custom',
    logLevel: 'silent',
    server: { middlewareMode: true, hmr: false, ws: false, watch: null, preTransformRequests: false },
    optimizeDeps: { noDiscovery: true, include: [] },
    // Vite runs the app's own files and linked packages, and leaves other dependencies to Node.
    plugins: [
      {
        name: 'pathpair:commonjs',
        enforce: 'pre',
        transform(source: string, id: string) {
          const file = id.replace(/\?v=\w+$/, '')
          return isCommonJs(file, source) && existsSync(file) ? { code: standInFor(file), map: null } : null
        },
      },
    ],
  })
  try {
    return await withHooks(() => server.ssrLoadModule(path))
  } finally {
    await server.close()
  }
}

/** Has Node import CommonJS, JSON and assets as a bundler would, from here on. */
async function withHooks(load: () => Promise<Params>): Promise<Params> {
  const { port1, port2 } = new MessageChannel()
  port1.on('message', ({ file, reply }: Request) => {
    try {
      reply.postMessage(standInFor(file))
    } catch (error) {
      reply.postMessage(error instanceof Error ? error : new Error(String(error)))
    }
  })
  register('./load-hooks.js', import.meta.url, { data: port2, transferList: [port2] })
  try {
    return await load()
  } finally {
    port1.unref()
  }
}

function projectOf(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder))
}
