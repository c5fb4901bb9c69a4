import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { Failure } from '../../cli/failure.js'
import { show } from '../../core/errors.js'
import { isBelow } from '../base.js'
import { filesIn } from '../chunks.js'
import { warn } from '../lint.js'
import { writePages, type Build } from './pages.js'
import { toTargets } from './paths.js'
import { toEmptyShell } from './shell.js'
import { sitemapFiles } from './sitemap.js'

/** Adds the pages, the empty shell and the sitemap to the output folder. */
export async function prerender(build: Build): Promise<void> {
  const { config, options, bundle, outDir, inspection } = build
  const { base, publicDir } = config
  const basename = inspection.basename ?? '/'
  // With the scripts on another host, the base says nothing of where the pages are.
  const served = /^(\w+:)?\/\//.test(base) ? basename : base
  if (options.site && !isBelow(served, new URL(options.site).pathname))
    throw new Failure(
      `"site" is ${options.site}, but the pages are served at ${served}. Set Vite's base to its path.`,
    )

  const copied = publicDir && config.build.copyPublicDir ? filesIn(publicDir) : []
  const own = [...Object.keys(bundle), ...copied].filter((file) => file !== 'index.html')
  const taken = [...own, '200.html', '404.html', ...(options.site ? ['sitemap.xml'] : [])]
  const ignoresCase = existsSync(join(outDir, 'INDEX.HTML'))
  const targets = toTargets(await chooseUrls(build), { served, basename, taken, ignoresCase })

  const shell = readFileSync(join(outDir, 'index.html'), 'utf8')
  const emptyShell = toEmptyShell(shell, options.container ?? 'root')
  // The home page takes its place, if that is prerendered.
  writeFileSync(join(outDir, 'index.html'), emptyShell)
  const hrefs = await writePages(build, targets, shell, emptyShell)
  const extras: [string, string][] = [['200.html', emptyShell]]
  if (!own.includes('404.html')) extras.push(['404.html', emptyShell])
  if (options.site) {
    const { origin } = new URL(options.site)
    const urls = hrefs.map((href) => origin + href)
    extras.push(...sitemapFiles(urls, new URL(posix.join('/', served, '/'), origin)))
  }
  for (const [name, text] of extras) {
    if (own.includes(name)) warn(config, `The app has a ${name} of its own, which is kept.`)
    else writeFileSync(join(outDir, name), text)
  }
}

async function chooseUrls({
  options: { prerender: wanted },
  inspection: { urls },
}: Build): Promise<readonly unknown[]> {
  if (typeof wanted !== 'function') return Array.isArray(wanted) ? [...urls, ...wanted] : urls
  const chosen = await wanted([...urls])
  if (Array.isArray(chosen)) return chosen
  throw new Failure(`The "prerender" function gave ${show(chosen)}. Return an array of URLs.`)
}
