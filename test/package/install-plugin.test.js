import { mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect } from 'vitest'
import { cloneInto, succeed } from '../support/clone.js'
import { ROOT } from '../support/compilers.js'
import { writeFiles } from '../support/scratch.js'
import { serveFolder } from '../support/static-host.js'
import { mounted, visitingTest } from '../support/visit.js'
import { manualsApp, readFolder } from '../support/vite-app.js'

const test = visitingTest()
const folder = mkdtempSync(join(tmpdir(), 'pathpair-plugin-'))
const clone = join(folder, 'clone')
beforeAll(() => cloneInto(clone))
afterAll(() => rmSync(folder, { recursive: true }))

/** Each Vite, with the React plugin that goes with it. */
const VITES = { 7: 5, 8: 6 }

async function tarball() {
  // Spares packing an install of its own.
  symlinkSync(`${ROOT}node_modules`, join(clone, 'node_modules'), 'junction')
  await succeed(clone, 'npm pack')
  return join(
    clone,
    readdirSync(clone).find((name) => name.endsWith('.tgz')),
  )
}

test.for([
  ['a tarball', 18, tarball],
  ['a git URL', 19, () => `git+${pathToFileURL(clone)}`],
])(
  'the plugin from %s builds the manual’s app on Vite 7 and 8, with React %i',
  { timeout: 600_000 },
  async ([, react, source], { visit }) => {
    const app = join(folder, `react-${react}`)
    writeFiles(app, { 'package.json': '{ "private": true, "type": "module" }', ...manualsApp() })
    let first = `"${await source()}" react@${react} react-dom@${react}`

    for (const [vite, plugin] of Object.entries(VITES)) {
      if (!first) await succeed(app, 'npm remove --no-audit vite @vitejs/plugin-react')
      await succeed(app, `npm install --no-audit ${first} vite@${vite} @vitejs/plugin-react@${plugin}`)
      first = ''
      expect(await succeed(app, 'npx --no vite build')).toContain(`vite v${vite}.`)
      const files = readFolder(join(app, 'dist'))
      const fileLike = (start) => Object.keys(files).find((name) => name.startsWith(`assets/${start}-`))
      expect(files['prices/index.html']).toMatch(/<title>Prices<.*<h1>From €<!-- -->9</s)
      expect(files['sitemap.xml']).toContain('<loc>https://example.com/prices</loc>')
      expect(files[fileLike('preload')]).toContain(fileLike('post').slice('assets'.length))

      const page = await visit(serveFolder(join(app, 'dist'), { addsSlash: true }))
      await page.goto('/prices?utm=x')
      await mounted(page)
      expect([await page.title(), await page.textContent('h1')]).toEqual(['Prices', 'From €9'])
      await page.goto('/posts/hello')
      expect(await page.textContent('h1')).toBe('hello')
    }
  },
)
