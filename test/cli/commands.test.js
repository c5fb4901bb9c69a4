import { afterAll, expect, test } from 'vitest'
import { createScratch } from '../support/scratch.js'
import { CONFIG, INI, pathpair } from './pathpair.js'

const { folder, remove } = createScratch({
  'table.json': JSON.stringify({
    user: { path: '/user/:id', constraints: { id: '\\d+' } },
    routes: { path: '/routes' },
  }),
  'twins.json': JSON.stringify({ a: { path: '/:a' }, b: { path: '/:b' } }),
  'broken.json': JSON.stringify({ a: { path: '/[' } }),
  'throws.ts': 'throw new Error("no window here")',
  'src/page.css': 'a { color: red }',
  'src/routes.tsx': `import { defineRoutes, int } from 'pathpair'
    import './page.css'
    console.log('noise')
    setInterval(() => {}, 1000)
    const Page = (): unknown => <b />
    export const routes = defineRoutes({ item: { path: '/item/:id', constraints: { id: int }, component: Page } })
    export const other = { only: { path: '/only' } }
    export const routerOptions = { basename: '/app' }`,
})
afterAll(remove)
const inApp = (...args) => pathpair(args, { cwd: folder })

test('routes lists a JSON table, a Laminas config and an INI file', async () => {
  expect((await inApp('routes', 'table.json')).stdout).toBe('user    /user/:id\nroutes  /routes\n')
  const { stdout, stderr } = await inApp('routes', CONFIG, '--json')
  expect(JSON.parse(stdout)).toContainEqual(
    expect.objectContaining({
      name: 'shop/wildcard',
      pattern: '/shop[/:action]/*',
      params: ['action', 'page'],
    }),
  )
  expect(stderr).toContain('skipped shop/save')
  expect((await inApp('routes', INI)).stdout).toContain('/archive[/:year/*]')
})

test('explain prints text or JSON, and takes the options of a matcher', async () => {
  expect(await inApp('explain', '/user/abc', 'table.json')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('`id` must match `\\d+`, got `abc`'),
  })
  const matchOf = async (...args) =>
    JSON.parse((await inApp('explain', ...args, 'table.json', '--json')).stdout).match
  expect(await matchOf('/b/USER/1', '--basename', '/b')).toEqual({ name: 'user', params: { id: '1' } })
  expect(await matchOf('/USER/1', '--case-sensitive')).toBe(null)
})

test('lint exits with 1 on findings and 0 without', async () => {
  const { code, stdout } = await inApp('lint', 'twins.json', '--json')
  expect([code, JSON.parse(stdout)]).toMatchObject([1, [{ route: 'b', kind: 'unreachable' }]])
  expect(await inApp('lint', 'table.json')).toEqual({
    code: 0,
    stdout: 'No findings in 2 routes.\n',
    stderr: '',
  })
})

test("the app's own TypeScript module is found and loaded, with its options and without its noise", async () => {
  const { code, stdout } = await inApp('explain', '/app/item/5', '--json')
  expect([code, JSON.parse(stdout).match]).toEqual([0, { name: 'item', params: { id: 5 } }])
  expect((await inApp('routes', '--export', 'other')).stdout).toBe('only  /app/only\n')
})

test.for([
  [[], /Usage/],
  [['nope'], /Unknown command "nope"/],
  [['lint', '--nope'], /--nope/],
  [['import', '--json'], /no option --json/],
  [['explain'], /needs a URL/],
  [['lint', 'a', 'b'], /Unexpected argument "b"/],
  [['lint', 'absent.json'], /no such file/],
  [['lint', 'src'], /is a folder/],
  [['lint', 'broken.json'], /Route "a": unexpected "\["/],
  [['lint', 'throws.ts'], /Cannot load throws.ts: no window here/],
  [['lint', '--export', 'nope'], /exports no table named "nope"/],
])('%j exits with 2 and says why', async ([args, message]) => {
  expect(await inApp(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) })
})

test('--help and --version exit with 0', async () => {
  expect(await inApp('import', '--help')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Exit codes'),
  })
  expect(await inApp('--version')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  })
})
