import { expect, onTestFinished } from 'vitest'
import { nginxTest, serveWithNginx } from '../support/nginx.js'
import { serveFolder } from '../support/static-host.js'
import { mounted, visitingTest } from '../support/visit.js'
import { configWith, createApp, MAIN, manualsApp, readFolder, SHELL } from '../support/vite-app.js'

const test = visitingTest()

async function build(files, options) {
  const app = createApp(files, options)
  onTestFinished(app.remove)
  const { code, output } = await app.build()
  if (code) throw new Error(output)
  return { dist: app.dist, output }
}

nginxTest(test)("the manual's app runs behind the manual's nginx recipe", async ({ visit }) => {
  const { dist } = await build(manualsApp(), { packages: ['@vitejs/plugin-react'] })
  const page = await visit(serveWithNginx(dist))
  async function answerTo(path) {
    const response = await fetch(page.host.origin + path, { redirect: 'manual' })
    return [
      response.status,
      /<title>(.*?)</.exec(await response.text())?.[1],
      response.headers.get('cache-control'),
    ]
  }
  const script = Object.keys(readFolder(dist)).find((name) => name.startsWith('assets/post-'))
  expect(
    await Promise.all(
      ['/', '/prices', '/prices/', '/posts/a.b', `/${script}`, '/assets/gone.js'].map(answerTo),
    ),
  ).toEqual([
    [200, 'Home', 'no-cache'],
    [200, 'Prices', 'no-cache'],
    [200, 'Prices', 'no-cache'],
    [200, 'Shell', 'no-cache'],
    [200, undefined, 'max-age=31536000, immutable'],
    [404, '404 Not Found', null],
  ])
  await page.goto('/posts/hello')
  expect(await page.textContent('h1')).toBe('hello')
  await page.goto('/')
  await mounted(page)
  await page.click('a')
  await page.getByText('From €9').waitFor()
})

const twoPages = (basename) => ({
  'index.html': SHELL,
  'src/main.js': MAIN,
  'src/routes.jsx': `export const routerOptions = { basename: ${basename} }
    export const routes = { home: { path: '/', component: () => <h1>Home</h1> }, page: { path: '/page', lazy: () => import('./page') } }`,
  'src/page.jsx': 'export default () => <h1>Page</h1>',
})

test('a basename below the base is a folder, and a nonce lets the page through a strict CSP', async ({
  visit,
}) => {
  const config = configWith('{ prerender: true }', `html: { cspNonce: 'abc' }`)
  const { dist } = await build({
    ...twoPages("'/docs'"),
    'vite.config.js': config,
    'public/404.html': 'Ours',
  })
  const files = readFolder(dist)
  expect(
    Object.keys(files)
      .filter((name) => name.endsWith('.html'))
      .sort(),
  ).toEqual(['200.html', '404.html', 'docs/index.html', 'docs/page/index.html', 'index.html'])
  expect(files['404.html']).toBe('Ours')

  const headers = { 'content-security-policy': "script-src 'nonce-abc' 'strict-dynamic'" }
  const page = await visit(serveFolder(dist, { headers, answersWithHome: true }))
  const complaints = []
  page.on('console', (message) => complaints.push(message.text()))
  await page.goto('/docs/page')
  expect([await page.textContent('h1'), complaints]).toEqual(['Page', []])
})
