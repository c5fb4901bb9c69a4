import type { Rollup } from 'vite'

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

/** The URL of a file in the output folder. */
export function urlOfFile(base: string, fileName: string): string {
  return base + encodeURI(fileName)
}
