import { Console } from 'node:console'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Params } from '../../core/values.js'
import { Failure } from '../failure.js'
import { importAsBundler } from './hooks.js'
import { openViteLoader, type Loader, type Vite } from './vite-loader.js'

/** Runs an app's module. Its own Vite does that where there is one, so TSX, aliases and CSS imports all work. */
export async function loadModule(file: string): Promise<Params> {
  const path = resolve(file)
  if (!existsSync(path)) throw new Failure(`Cannot read ${file}: there is no such file.`)
  const vite = await findVite(path)
  // Whatever the app logs must not end up in the command's output.
  globalThis.console = new Console(process.stderr)
  try {
    const root = projectOf(dirname(path)) ?? dirname(path)
    const loader = vite ? await openViteLoader(vite, { root }) : openNodeLoader()
    return await loader.import(path).finally(() => loader.close())
  } catch (error) {
    const hint =
      vite || /\.[cm]?js$/i.test(file)
        ? ''
        : '\nInstall vite in the app, and pathpair loads TypeScript and JSX with it.'
    throw new Failure(`Cannot load ${file}: ${error instanceof Error ? error.message : error}${hint}`)
  }
}

/** The Vite that a file would import, or else pathpair's. */
export async function findVite(path: string): Promise<Vite | undefined> {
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

function openNodeLoader(): Loader {
  const restoreImports = importAsBundler()
  return { import: (path) => import(pathToFileURL(path).href), close: async () => restoreImports() }
}

function projectOf(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder))
}
