// The real plugins, on each Vite. What a page shows with scripts off must be what the browser's build has.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished } from 'vitest'
import { ROOT, run } from '../support/compilers.js'
import { serveFolder } from '../support/static-host.js'
import { mounted, visitingTest } from '../support/visit.js'
import { createApp, MAIN, SHELL, USERS_ENV } from '../support/vite-app.js'

const test = visitingTest()
const TOOLS = { 7: 'test/neighbours/vite-7', 8: 'test/neighbours' }
beforeAll(
  () => execFileSync(process.execPath, ['.scripts/install.mjs', ...Object.values(TOOLS)], { cwd: ROOT }),
  600_000,
)

/** One pixel, padded so that Vite does not inline it. */
const PNG = Buffer.concat([
  Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
    'base64',
  ),
  Buffer.alloc(6000),
])

const FILES = {
  'index.html': SHELL,
  'src/main.js': MAIN,
  'src/routes.js': `export const routes = { page: { path: '/deep/page', lazy: () => import('./page.js') } }`,
  'src/page.js': `import { createElement as h } from 'react'
    import { Card } from 'kit'
    import { price } from './api.js'
    import styles from './page.module.css'
    import photo from './photo.png?w=8&allowUpscale=true&format=webp'
    const serverOnly = import.meta.env.SSR ? (await import('./social.png')).default : ''
    export default () => [
      h('h1', { key: 1, className: styles.title }, [price, __BUILT__ === '%%BUILT%%'].join()),
      h('img', { key: 2, src: photo }),
      h(Card, { key: 3 }),
      h('data', { key: 4, value: serverOnly, suppressHydrationWarning: true }, __TIME__),
    ]`,
  'src/page.module.css': '@reference "tailwindcss";\n.title {\n  @apply p-4;\n}\n',
  'src/photo.png': PNG,
  'src/social.png': Buffer.concat([PNG, Buffer.alloc(1)]),
  'src/api.js': `export const price = 'real'`,
  'src/mock.js': `export const price = 'mock'`,
  'node_modules/kit/package.json': '{ "name": "kit", "type": "module", "exports": "./index.js" }',
  'node_modules/kit/index.js': `export * from './card'`,
  'node_modules/kit/card.js': `import { createElement as h } from 'react'
    import logo from './logo.png'
    import styles from './card.module.css'
    export const Card = () => h('p', { className: styles.card }, h('img', { src: logo }))`,
  'node_modules/kit/card.module.css': '.card { padding: 3px }',
  'node_modules/kit/logo.png': PNG,
  'build.js': `import { build } from 'vite'\nimport settings from './settings.js'\nawait build(settings)`,
  'settings.js': `import { appendFileSync, existsSync } from 'node:fs'
    import tailwind from '@tailwindcss/vite'
    import legacy from '@vitejs/plugin-legacy'
    import { pathpair } from 'pathpair/vite'
    import { imagetools } from 'vite-imagetools'
    export default {
      define: { __TIME__: performance.now() },
      build: { rollupOptions: { output: { assetFileNames: 'files/[hash][extname]' } } },
      experimental: { renderBuiltUrl: (file, { hostType }) =>
        hostType === 'js' ? { runtime: 'window.origin + ' + JSON.stringify('/cdn/' + file) } : '/cdn/' + file },
      plugins: [
        tailwind(),
        imagetools(),
        legacy({ targets: ['chrome 100'], polyfills: false }),
        { name: 'mock', apply: 'serve', enforce: 'pre', resolveId(id, from) { if (id === './api.js') return this.resolve('./mock.js', from) } },
        {
          name: 'stamp',
          apply: 'build',
          config: (_, { command }) => ({ define: { __BUILT__: JSON.stringify(command) } }),
          transform: (code, id) => (id.endsWith('page.js') ? code.replace('%%BUILT%%', 'build') : null),
          closeBundle: () => appendFileSync('deployed', existsSync('dist/200.html') + ' '),
        },
        pathpair({ prerender: true }),
      ],
    }`,
}

const WAYS = {
  'a config file': ['node_modules/vite/bin/vite.js', 'build', '--config', 'settings.js'],
  'build()': ['build.js'],
}

describe.for(Object.keys(TOOLS))('on Vite %s', (version) => {
  const tools = ROOT + TOOLS[version]

  test.for(Object.keys(WAYS))(
    'a page has the classes, images and code of the browser’s build, with plugins from %s',
    { timeout: 180_000 },
    async (way, { visit }) => {
      const plugins = [
        '@tailwindcss/vite',
        'tailwindcss',
        '@vitejs/plugin-legacy',
        'terser',
        'vite-imagetools',
      ]
      const app = createApp(FILES, { tools, plugins })
      onTestFinished(app.remove)
      const built = await run(process.execPath, WAYS[way], { cwd: app.folder, env: USERS_ENV })
      if (built.code) throw new Error(built.stderr)
      expect(built.stdout).toContain(`vite v${version}.`)
      const html = readFileSync(join(app.dist, 'deep/page/index.html'), 'utf8')
      expect(html).not.toMatch(/"\/(assets|files)\//)
      expect(existsSync(join(app.dist, /<data value="\/cdn(.+?)"/.exec(html)[1]))).toBe(true)
      expect(readFileSync(join(app.folder, 'deployed'), 'utf8')).toBe('true ')

      for (const javaScriptEnabled of [false, true]) {
        const page = await visit(serveFolder(app.dist, { base: '/cdn/' }), { javaScriptEnabled })
        await page.route('**/deep/page', (route) => route.fulfill({ contentType: 'text/html', body: html }))
        await page.goto('/deep/page')
        if (javaScriptEnabled) await mounted(page)
        const all = (selector, read) => page.locator(selector).evaluateAll(read)
        expect([
          await page.textContent('h1'),
          await all('h1, p', (found) => found.map((each) => getComputedStyle(each).padding)),
          await all('img', (found) => found.map((each) => each.naturalWidth)),
        ]).toEqual(['real,true', ['16px', '3px'], [8, 1]])
      }
    },
  )
})

test('on Vite 7, "Try again" after a style sheet has failed shows the page with it', async ({ visit }) => {
  const app = createApp(
    {
      'index.html': SHELL,
      'src/main.js': MAIN,
      'src/routes.js': `export const routes = { page: { path: '/', lazy: () => import('./page.js') } }`,
      'src/page.js': `import './page.css'\nexport default () => 'Page'`,
      'src/page.css': 'body { padding: 3px }',
    },
    { tools: ROOT + TOOLS[7] },
  )
  onTestFinished(app.remove)
  await app.build()
  let isDown = true
  const page = await visit(serveFolder(app.dist, { before: (path) => !(isDown && path.endsWith('.css')) }))
  await page.goto('/')
  await page.waitForSelector('button')
  isDown = false
  await page.click('button')
  await page.getByText('Page', { exact: true }).waitFor()
  expect(await page.evaluate(() => getComputedStyle(document.body).padding)).toBe('3px')
})
