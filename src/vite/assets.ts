// A prerendered page is rendered from the app's sources, where Vite gives an imported image the URL that its dev
// server has for it. These find the URL that the built app has instead.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { normalizePath, type ResolvedConfig, type Rollup } from 'vite'
import { urlOfFile } from './chunks.js'

/** The names of the files that Vite copies from the public folder. */
export function publicFiles({ publicDir, build }: ResolvedConfig): string[] {
  if (!publicDir || !build.copyPublicDir || !existsSync(publicDir)) return []
  return readdirSync(publicDir, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(publicDir, name)).isFile())
    .map(normalizePath)
}

/** The URL of each asset in the output folder, by the module that stands for it. */
export function assetUrls(bundle: Rollup.OutputBundle, config: ResolvedConfig): Record<string, string> {
  const { root, base } = config
  const urls: Record<string, string> = {}
  for (const name of publicFiles(config)) urls[`/${name}`] = urlOfFile(base, name)
  for (const file of Object.values(bundle)) {
    if (file.type !== 'asset') continue
    for (const name of file.originalFileNames)
      urls[normalizePath(resolve(root, name))] = urlOfFile(base, file.fileName)
  }
  return urls
}

/** The data URL in the module of an asset that is small enough to be inlined. */
export function inlinedUrl(code: string): string | undefined {
  const literal = /^export default ("data:.*");?\s*$/.exec(code)?.[1]
  try {
    return literal && JSON.parse(literal)
  } catch {
    // An app's own module that only looks like one.
    return undefined
  }
}
