import { readFileSync } from 'node:fs'
import type { LoadHookContext } from 'node:module'
import { fileURLToPath } from 'node:url'
import { ASSET, isCommonJs } from './commonjs.js'

/** How to import a file as a bundler would: from this source, or by running it as CommonJS. */
export type BundlerImport = { readonly source: string } | { readonly commonJs: string }

/** What Node's load hook is to do with a URL. Nothing, where Node already does what a bundler does. */
export function bundlerImportOf(url: string, context: LoadHookContext): BundlerImport | undefined {
  if (!url.startsWith('file:') || context.importAttributes?.type) return undefined
  const file = fileURLToPath(url)
  if (ASSET.test(file)) return { source: `export default ${JSON.stringify(file)}` }
  if (context.format === 'module') return undefined
  const text = readFileSync(file, 'utf8')
  if (file.endsWith('.json')) return { source: `export default JSON.parse(${JSON.stringify(text.trim())})` }
  return isCommonJs(file, text) ? { commonJs: file } : undefined
}
