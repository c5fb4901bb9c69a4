import { Console } from 'node:console'
import { existsSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import type * as Vite from 'vite'
import type { Params } from '../../core/values.js'
import { Failure } from '../failure.js'
import { buildForNode, createOutDir, ENTRY_FILE, folderWith } from './server-build.js'

/** Runs an app's module. Its own Vite builds it first where there is one, so TSX, aliases and CSS imports all work. */
export async function loadModule(file: string): Promise<Params> {
  const path = resolve(file)
  if (!existsSync(path)) throw new Failure(`Cannot read ${file}: there is no such file.`)
  const vite = await findVite(path)
  // Whatever the app logs must not end up in the command's output.
  globalThis.console = new Console(process.stderr)
  try {
    return await (vite ? importBuilt(vite, path) : import(pathToFileURL(path).href))
  } catch (error) {
    const hint = vite ? '' : '\nWith vite installed in the app, pathpair also loads TypeScript, JSX and CSS.'
    const problem = stripVTControlCharacters(error instanceof Error ? error.message : String(error))
    throw new Failure(`Cannot load ${file}: ${problem}${hint}`)
  }
}

/** The Vite that a file would import, or else pathpair's. */
export async function findVite(path: string): Promise<typeof Vite | undefined> {
  for (const from of [path, import.meta.url]) {
    try {
      const found = await import(pathToFileURL(createRequire(from).resolve('vite')).href)
      return found.build ? found : found.default
    } catch {
      // Not installed there.
    }
  }
  return undefined
}

async function importBuilt(vite: typeof Vite, app: string): Promise<Params> {
  const root = folderWith('package.json', dirname(app)) ?? dirname(app)
  const outDir = createOutDir(root)
  const { NODE_ENV } = process.env
  try {
    await buildForNode(vite, { app, outDir, config: { root } })
    return (await import(pathToFileURL(join(outDir, ENTRY_FILE)).href)).app
  } finally {
    // Vite has set it, and the command's own checks must not take this for production.
    if (NODE_ENV === undefined) delete process.env.NODE_ENV
    rmSync(outDir, { recursive: true, force: true })
  }
}
