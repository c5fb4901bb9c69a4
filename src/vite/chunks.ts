import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import type { ResolvedConfig, Rollup } from 'vite'

type Chunk = Rollup.OutputChunk

/** The files that some modules need, by their names in the output folder. */
export type FilesOf = (modules: readonly string[]) => string[]

/** Finds the chunks and style sheets of modules, leaving out those that the page's `entry` brings. */
export function indexChunks(bundle: Rollup.OutputBundle, entry: Chunk | undefined): FilesOf {
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk')
  const chunkOf = new Map(chunks.flatMap((chunk) => chunk.moduleIds.map((id) => [id, chunk] as const)))
  // An import asks for the facade, where a module has one.
  for (const chunk of chunks) if (chunk.facadeModuleId) chunkOf.set(chunk.facadeModuleId, chunk)

  /** In the order that Vite adds them, which decides between style sheets. */
  function filesBelow(roots: readonly (Chunk | undefined)[]): Set<string> {
    const seen = new Set<unknown>()
    const files = new Set<string>()
    function visit(chunk: Rollup.OutputBundle[string] | undefined): void {
      if (chunk?.type !== 'chunk' || seen.has(chunk)) return
      seen.add(chunk)
      files.add(chunk.fileName)
      for (const name of chunk.imports) visit(bundle[name])
      for (const name of chunk.viteMetadata?.importedCss ?? []) files.add(name)
    }
    roots.forEach(visit)
    return files
  }

  const inEntry = filesBelow([entry])
  return (modules) =>
    [...filesBelow(modules.map((id) => chunkOf.get(id)))].filter((file) => !inEntry.has(file))
}

/** The URL that `renderBuiltUrl` gives a file of the output folder in a page, if it gives one. */
export function chosenUrl({ experimental }: ResolvedConfig, fileName: string): string | undefined {
  const place = { hostId: 'index.html', hostType: 'html', type: 'asset', ssr: false } as const
  const url = experimental.renderBuiltUrl?.(fileName, place)
  return typeof url === 'string' && url ? encodeURI(url) : undefined
}

/** The URL of a file of the output folder, as Vite would write it in a page. */
export function urlOfFile(config: ResolvedConfig, fileName: string): string {
  return chosenUrl(config, fileName) ?? config.base + encodeURI(fileName)
}

/** The names of the files in a folder and below it. */
export function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return []
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, '/'))
}
