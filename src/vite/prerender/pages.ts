import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ResolvedConfig, Rollup } from 'vite'
import { Failure } from '../../cli/failure.js'
import { filesIn, indexChunks, urlOfFile } from '../chunks.js'
import { warn } from '../lint.js'
import type { PluginOptions } from '../options.js'
import type { Inspection } from '../hint/guesses.js'
import type { Setup } from '../runner/messages.js'
import { startRunner } from '../runner/start.js'
import type { Target } from './paths.js'
import { readShell } from './shell.js'

/** A build whose bundle has been written. */
export interface Build {
  readonly config: ResolvedConfig
  readonly options: PluginOptions
  readonly setup: Setup
  readonly inspection: Inspection
  readonly bundle: Rollup.OutputBundle
  readonly outDir: string
}

const PROGRESS_MS = 2000

/** One at a time, since an app may keep a page's language or the like in a module. Gives the hrefs of those with content. */
export async function writePages(
  build: Build,
  targets: readonly Target[],
  shell: string,
  emptyShell: string,
): Promise<string[]> {
  const { config, options, setup, bundle, inspection, outDir } = build
  const { logger } = config
  const fill = readShell(shell, options.container ?? 'root', config.html?.cspNonce)
  const entry = Object.values(bundle).find(
    (file): file is Rollup.OutputChunk =>
      file.type === 'chunk' && file.isEntry && shell.includes(file.fileName),
  )
  const filesOf = indexChunks(bundle, entry)
  // Such as an image that only code behind `import.meta.env.SSR` imports.
  const serverAssets = filesIn(setup.outDir).filter(
    (file) => !/\.mjs(\.map)?$/.test(file) && !existsSync(join(outDir, file)),
  )
  const sources = `${pathToFileURL(config.root)}/`
  const runner = startRunner(setup, 'inherit')
  const hrefs = new Set<string>()
  const empty: string[] = []
  let done = 0

  async function htmlOf(url: string): Promise<string | undefined> {
    const page = await runner.call('render', url)
    if (page.kind === 'not-found') return void warn(config, `${url} is not found, and gets no file.`)
    if (page.kind === 'external') return void warn(config, `${url} is external, and gets no file.`)
    if (page.kind === 'refused') {
      if (page.error) warn(config, `${url} gets no content, since its guard threw: ${page.error}`)
      empty.push(url)
      return emptyShell
    }
    const text = page.head + page.markup + JSON.stringify(page.prerendered)
    if ((page.head + page.markup).includes(sources))
      throw new Error(
        'it shows a file by new URL(…, import.meta.url), which in Node is its path. Import the file.',
      )
    for (const file of serverAssets)
      if (text.includes(encodeURI(file))) cpSync(join(setup.outDir, file), join(outDir, file))
    hrefs.add(page.canonical)
    const files = filesOf([...(inspection.lazyModules.get(page.route) ?? []), ...page.modules])
    return fill(
      page,
      files.map((file) => urlOfFile(config, file)),
    )
  }

  const progress = setInterval(
    () => logger.info(`pathpair: Prerendering, ${done} of ${targets.length} pages…`),
    PROGRESS_MS,
  )
  try {
    for (const { url, file } of targets) {
      try {
        // Netlify refuses the whole deploy for one such name, and Windows has no name with "?".
        const html = /[#?]/.test(file)
          ? void warn(config, `${url} gets no file, since hosts refuse a "#" or "?" in a file's name.`)
          : await htmlOf(url)
        if (html !== undefined) {
          mkdirSync(dirname(join(outDir, file)), { recursive: true })
          writeFileSync(join(outDir, file), html)
        }
      } catch (error) {
        throw new Failure(`Cannot prerender ${url}: ${(error as Error).message}`)
      }
      done++
    }
  } finally {
    clearInterval(progress)
    runner.stop()
  }
  const note =
    empty.length > 0 ? ` A guard or redirect leaves ${empty.length} empty, such as ${empty[0]}.` : ''
  logger.info(`pathpair: Prerendered ${hrefs.size} ${hrefs.size === 1 ? 'page' : 'pages'}.${note}`)
  return [...hrefs]
}
