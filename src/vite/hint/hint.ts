import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import type { HtmlTagDescriptor, ResolvedConfig } from 'vite'
import { chosenUrl, urlOfFile, type FilesOf } from '../chunks.js'
import type { Inspection } from './guesses.js'

/** The script that asks for the first URL's lazy chunks. It is a file, since a strict CSP refuses an inline one. */
export interface Hint {
  readonly fileName: string
  readonly source: string
  readonly tag: HtmlTagDescriptor
}

/** Each guess is a regex, and the indexes of its files. Their URLs are relative to the script's own. */
const scriptFor = (files: string, guesses: string): string => `try{
const{src,nonce}=document.currentScript,files=${files},
path=decodeURIComponent(location.pathname+"/").replace(/\\/+/g,"/");
for(const index of ${guesses}.find(([source])=>RegExp(source,"i").test(path))?.[1]??[]){
const file=files[index],kind=/\\.css($|\\?)/.test(file)?{rel:"preload",as:"style"}:{rel:"modulepreload"};
document.head.append(Object.assign(document.createElement("link"),kind,{nonce,crossOrigin:"",href:new URL(file,src)}))}
}catch{}
`

/** Gives nothing if no route has a chunk of its own. */
export function hintFor(
  { guesses, lazyModules }: Inspection,
  filesOf: FilesOf,
  config: ResolvedConfig,
): Hint | undefined {
  const { assetsDir } = config.build
  const indexes = new Map<string, number>()
  const indexOf = (file: string): number => indexes.get(file) ?? indexes.set(file, indexes.size).size - 1
  const entries = guesses.map(({ route, source }) => [
    source,
    filesOf(lazyModules.get(route) ?? []).map(indexOf),
  ])
  if (indexes.size === 0) return undefined

  const files = [...indexes.keys()].map(
    (file) => chosenUrl(config, file) ?? `./${encodeURI(posix.relative(`/${assetsDir}`, `/${file}`))}`,
  )
  const source = scriptFor(JSON.stringify(files), JSON.stringify(entries))
  const hash = createHash('sha256').update(source).digest('hex').slice(0, 8)
  const fileName = posix.join(assetsDir, `preload-${hash}.js`)
  // Without the priority, a browser puts an async script behind the style sheets.
  const attrs = { async: true, fetchpriority: 'high', src: urlOfFile(config, fileName) }
  return { fileName, source, tag: { tag: 'script', attrs, injectTo: 'head' } }
}
