// The page's script imports only the table, since most of these builds fail whatever else it does.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { run } from '../support/compilers.js'
import { writeFiles } from '../support/scratch.js'
import { configWith, createApp, readFolder, SHELL, USERS_ENV, VITE } from '../support/vite-app.js'

const GOOD = `{ post: { path: '/posts/:slug', component: () => null } }`
const TWINS = `{ a: { path: '/a', component: () => null }, b: { path: '/a', component: () => null } }`
const table = (routes, before = '') => `${before}\nexport const routes = ${routes}`
const IN_BROWSER_ONLY = table(GOOD, `import './analytics.js'`)

function appWith(routes, options, more) {
  const app = createApp({
    'index.html': SHELL,
    'vite.config.js': configWith(options, more),
    'src/main.js': `import { routes } from './routes.js'; console.log(routes)`,
    'src/routes.js': routes,
    'src/analytics.js': 'window.dataLayer = []',
  })
  onTestFinished(app.remove)
  return app
}

test.for([
  ['a malformed table', table(`{ a: { path: '/[a' } }`), '', /BAD_ROUTE: Route "a": unexpected "\["/],
  ["a finding under lint: 'error'", table(TWINS), `{ lint: 'error' }`, /b: .*\[unreachable]/],
  [
    'a relative base as the basename',
    table(GOOD, 'export const routerOptions = { basename: import.meta.env.BASE_URL }'),
    '',
    /BAD_ROUTE: .*basename "\.\/" matches no URL/,
    `base: './'`,
  ],
  [
    'a guard that returns a value',
    table(`{ a: { path: '/a', guard: () => true, component: () => null } }`),
    '{ prerender: true }',
    /Cannot prerender \/a: Route "a": .*guard/,
  ],
  ['a table that throws', table(GOOD, `throw new Error('No menu.')`), '', /No menu\. \(in .*routes\.js\)/],
  [
    'a slow regex',
    table(`{ a: { path: '/:id', constraints: { id: /(a+)+b/ }, component: () => null } }`),
    '',
    /a: .*\[slow-regex]/,
  ],
  [
    'a table that cannot run in Node, when prerendering',
    IN_BROWSER_ONLY,
    '{ prerender: true }',
    /window is not defined \(in .*analytics\.js\)/,
  ],
  [
    'a loader that fails and leaves a timer',
    table(
      `{ a: { path: '/a', loader: async () => { setInterval(() => {}, 99); throw new Error('No database.') } } }`,
    ),
    '{ prerender: true }',
    /Cannot prerender \/a: No database\./,
  ],
  [
    'a page that shows a path on disk',
    table(`{ a: { path: '/a', component: () => new URL('./analytics.js', import.meta.url).href } }`),
    '{ prerender: true }',
    /Cannot prerender \/a: it shows a file by new URL/,
  ],
  [
    'a URL that leaves the output folder',
    table(GOOD),
    `{ prerender: ['/posts/..%2F..%2Fout'] }`,
    /"\/posts\/\.\.%2F\.\.%2Fout": its file would lie outside/,
  ],
  [
    'two URLs for one file',
    table(GOOD),
    `{ prerender: ['/posts/a', '/posts/a/'] }`,
    /"\/posts\/a\/": "\/posts\/a" has its place/,
  ],
  [
    'prerendering under a relative base',
    table(GOOD),
    '{ prerender: true }',
    /relative base "\.\/"/,
    `base: './'`,
  ],
])('%s ends the build', async ([, routes, options, message, more]) => {
  const app = appWith(routes, options, more)
  expect(await app.build()).toEqual({ code: 1, output: expect.stringMatching(message) })
  expect(existsSync(join(app.folder, 'out'))).toBe(false)
})

test.for([
  ['a finding', table(TWINS, 'setInterval(() => {}, 99)'), /1 finding in the route table.*\[unreachable]/s],
  [
    'a table that cannot run in Node',
    IN_BROWSER_ONLY,
    /Cannot load .*routes\.js in Node: window is not defined \(in .*analytics\.js\)/,
  ],
])('%s is printed, and the build goes on', async ([, routes, message]) => {
  const app = appWith(routes, '')
  expect(await app.build()).toEqual({ code: 0, output: expect.stringMatching(message) })
  expect(Object.keys(readFolder(app.dist)).filter((name) => !name.startsWith('assets/index'))).toEqual([
    'index.html',
  ])
})

test('the command reads an app that has the plugin', async () => {
  const { folder } = appWith(table(GOOD), '{ prerender: true }')
  const command = ['node_modules/pathpair/dist/cli/bin.js', 'lint']
  expect(await run(process.execPath, command, { cwd: folder, env: USERS_ENV })).toEqual({
    code: 0,
    stdout: 'No findings in 1 routes.\n',
    stderr: '',
  })
})

test('a package that cannot be bundled is named, and runs once it is in ssr.external', async () => {
  const app = appWith(
    table(
      `{ a: { path: '/', component: () => null, title: (_, text) => text, loader: async () => import.meta.env.SSR && (await import('db')).default } }`,
    ),
    '{ prerender: true }',
  )
  writeFiles(app.folder, {
    'node_modules/db/package.json': '{ "name": "db" }',
    'node_modules/db/index.js': `module.exports = require('fs').readFileSync(__dirname + '/row.txt', 'utf8')`,
    'node_modules/db/row.txt': 'A row',
  })
  expect(await app.build()).toEqual({
    code: 1,
    output: expect.stringMatching(/db\/index\.js.*ssr\.external/s),
  })
  writeFiles(app.folder, { 'vite.config.js': configWith('{ prerender: true }', `ssr: { external: ['db'] }`) })
  await app.build()
  expect(readFolder(app.dist)['index.html']).toContain('<title>A row</title>')
})

test('a build fails if a locked URL no longer holds, or cannot be checked', async () => {
  const app = appWith(table(GOOD), '')
  const lock = ['node_modules/pathpair/dist/cli/bin.js', 'lock']
  await run(process.execPath, lock, { cwd: app.folder, env: USERS_ENV })
  expect((await app.build()).code).toBe(0)
  for (const [routes, message] of [
    [table(GOOD.replace('/posts', '/articles')), /no longer holds?\..*example: \/posts\//s],
    [IN_BROWSER_ONLY, /window is not defined.*pathpair\.lock cannot be checked/s],
  ]) {
    writeFiles(app.folder, { 'src/routes.js': routes })
    expect(await app.build()).toEqual({ code: 1, output: expect.stringMatching(message) })
  }
})

test('the dev server prints the findings as the table changes', async () => {
  const { folder } = appWith(`export { routes } from './part.js'`, '')
  writeFiles(folder, { 'src/part.js': table(TWINS) })
  const server = spawn(process.execPath, [VITE, '--host', '127.0.0.1', '--port', '0'], {
    cwd: folder,
    env: USERS_ENV,
  })
  onTestFinished(() => (server.kill(), once(server, 'close')))
  let output = ''
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text))
  const printed = () => expect.poll(() => output, { timeout: 30_000 })

  await printed().toContain('[unreachable]')
  writeFiles(folder, { 'src/part.js': table(`{ a: { path: '/[a' } }`) })
  await printed().toContain('BAD_ROUTE')
  writeFiles(folder, { 'src/part.js': table(GOOD) })
  await printed().toContain('No findings in the route table.')
})
