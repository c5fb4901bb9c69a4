import { existsSync, readFileSync } from 'node:fs'
import { fromLaminas } from 'pathpair/laminas'
import { afterAll, describe, expect, test } from 'vitest'
import { COMPILERS, typeCheck } from '../support/compilers.js'
import { createScratch, tsconfig, writeFiles } from '../support/scratch.js'
import { CONFIG, INI, pathpair } from './pathpair.js'

const { folder, remove } = createScratch()
afterAll(remove)

const comparable = (routes) =>
  JSON.stringify(routes, (_, value) =>
    value instanceof RegExp ? (value.flags ? String(value) : value.source) : value,
  )

test('prints a module, with what was skipped and what overlaps on standard error', async () => {
  const { code, stdout, stderr } = await pathpair(['import', CONFIG])
  expect(stdout).toContain("  home: { path: '/', defaults: { controller: 'App\\\\Controller\\\\Index' } },\n")
  expect(stderr).toMatch(/^skipped shop\/save: it answers only POST/)
  expect(stderr).toMatch(/overlap café: it can never win: `shop\/wildcard` takes its URLs/)
  expect(code).toBe(0)
})

describe('what it says points at the cause', () => {
  async function notesOn(config) {
    writeFiles(folder, { 'notes.json': JSON.stringify(config) })
    return (await pathpair(['import', `${folder}/notes.json`])).stderr
  }
  const literal = (route, more) => ({ type: 'Literal', options: { route }, ...more })

  test('the settings of a module with no routes are not listed as routes', async () => {
    const notes = await notesOn({
      service_manager: { factories: { a: 'B' } },
      view_manager: { doctype: 'HTML5' },
    })
    expect(notes).toContain('notes.json has no routes.')
    expect(notes).not.toContain('skipped')
  })

  test('a route with no type may have lost it, and is in a router config all the same', async () => {
    const notes = await notesOn({ router: { routes: { home: { options: { route: '/' } } } } })
    expect(notes).toContain('Import that file with this one, or add the "type"')
    expect(notes).not.toContain('Is this a router config?')
  })

  test('nobody is told to open a parent whose children were left out', async () => {
    const routes = { api: literal('/api', { child_routes: { v: { type: 'Own', options: {} } } }) }
    const notes = await notesOn({ router: { routes } })
    expect(notes).toContain('skipped api/v')
    expect(notes).not.toContain('mayTerminate')
  })
})

test('a page that is left out is listed in the module, as text, and the exit code is 1', async () => {
  const routes = { page: { route: ':slug' }, 'pay\nthrow 1\u2028': { type: 'App_Secure', route: 'pay' } }
  const { code, stdout } = await pathpair(['import'], { input: JSON.stringify(routes) })
  writeFiles(folder, { 'missing.ts': stdout })
  expect([code, Object.keys((await import(`${folder}/missing.ts`)).routes)]).toEqual([1, ['page']])
  expect(stdout).toMatch(/^\/\/ - pay.*its type "App_Secure"/m)
})

test('a route that was kept gets a note, and is not said to be skipped', async () => {
  const input =
    '[production]\nroutes.a.route = a\nroutes.a.defalts.b = 1\n[test : production]\nroutes.a.route = b'
  const { code, stderr } = await pathpair(['import'], { input })
  expect([code, stderr.match(/^\w+ \w+/gm)]).toEqual([0, ['note a', 'note a']])
})

test.for([
  ['routes.home.Route = home\nroutes.b.route = b', 'Route'],
  ['routes.home.type = Zend_Controller_Router_Route\nroutes.home.ROUTE = home', 'ROUTE'],
  ['[production]\nRESOURCES.ROUTER.ROUTES.HOME.ROUTE = home', 'ROUTER'],
  ['resources.router.Routes.home.Route = home', 'Routes'],
])('an INI key in another letter case is named as the cause (%#)', async ([input, key]) => {
  const { code, stderr } = await pathpair(['import'], { input })
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining(`the key "${key}" is not read, since letter case`),
  ])
})

test('--external marks each route itself, so that a parent moves without its children', async () => {
  writeFiles(folder, { 'external.ts': (await pathpair(['import', '--external', CONFIG])).stdout })
  const marksIn = (table = {}) =>
    Object.values(table).flatMap((route) => [route.external, ...marksIn(route.children)])
  const { routes } = await import(`${folder}/external.ts`)
  expect([new Set(marksIn(routes)), marksIn(routes.shop.children).length > 0]).toEqual([
    new Set([true]),
    true,
  ])
})

test('the module compiles, and holds what fromLaminas gives, whatever text the config has', async () => {
  const hostile = '\'"`${process.exit(9)}\\ */ </script>\n\u2028\u202e\u001b'
  const config = JSON.parse(readFileSync(CONFIG, 'utf8'))
  const defaults = Object.fromEntries([
    [hostile, hostile],
    ['__proto__', { list: [1, null, true] }],
  ])
  Object.assign(config.router.routes, {
    [hostile.replaceAll('/', '')]: { type: 'Literal', options: { route: `/${hostile}`, defaults } },
    odd: {
      type: 'Segment',
      options: {
        route: '/odd/:a/:user-id/:c',
        constraints: { a: "/;process.exit(9);//\n'", 'user-id': '(?i)\\pL+', c: '(.)\\1' },
      },
    },
    old: { route: 'old/:name', reqs: { name: '\\w+' } },
  })
  const { stdout } = await pathpair(['import'], { input: JSON.stringify(config) })
  const usage = `import { createMatcher } from 'pathpair'\nimport { routes } from './routes.js'
    createMatcher(routes).href('post', { id: 1 })
    // @ts-expect-error the id is missing
    createMatcher(routes).href('post')`
  writeFiles(folder, {
    'app/routes.ts': stdout,
    'app/usage.ts': usage,
    'app/tsconfig.json': tsconfig({ noUnusedLocals: true }),
  })

  for (const version of Object.keys(COMPILERS)) expect(await typeCheck(version, `${folder}/app`)).toBe('')
  const { routes } = await import(`${folder}/app/routes.ts`)
  expect(comparable(routes)).toBe(comparable(fromLaminas(config).routes))
})

describe.each([CONFIG, INI])('an encoding of fixture %#', (file) => {
  const text = readFileSync(file, 'utf8')
  const utf16 = (source) => Buffer.from(source, 'utf16le')
  test.for([
    ['UTF-8 with a mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16 from PowerShell', utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 big-endian', utf16(`\ufeff${text}`).swap16()],
  ])('%s gives the same result', async ([, input]) => {
    const [plain, encoded] = await Promise.all([
      pathpair(['import', file]),
      pathpair(['import', '-'], { input }),
    ])
    expect([encoded, plain.stdout]).toEqual([plain, expect.stringContaining('café')])
  })
})

test.for([
  ['{\n"a": 1,\n}', /not valid JSON on line 3/],
  ['', /is empty/],
  ['5', /single JSON value/],
  [`${'{"a":'.repeat(65)}1${'}'.repeat(65)}`, /nested deeper than 64/],
  ['['.repeat(1_000_000), /nested deeper than 64/],
  [`{"a":"${'x'.repeat(10_000_000)}"}`, /over 2 MB/],
  [Buffer.from('{"caf\xe9": 1}', 'latin1'), /not text in UTF-8 or UTF-16/],
  [Buffer.from('{}', 'utf16le'), /with a byte-order mark/],
  ['a.route = x\n[nonsense', /Line 2/],
  ['<?php return [', /syntax error on line 1/],
])('bad input %# gets one message and exit code 2', async ([input, message]) => {
  const { code, stdout, stderr } = await pathpair(['import'], { input })
  expect([code, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)])
  expect(stderr).not.toContain('    at ')
})

test('a PHP file that returns no config is pointed to the dump script, and is not run', async () => {
  writeFiles(folder, { "it's.php": `<?php touch('${folder}/ran');` })
  const { code, stderr } = await pathpair(['import', "it's.php"], { cwd: folder })
  expect([code, existsSync(`${folder}/ran`)]).toEqual([2, false])
  expect(stderr).toMatch(/it's\.php returns no array.*dump script/s)
})

test('a config of which nothing converts exits with 1, and prints no control codes', async () => {
  const { code, stdout, stderr } = await pathpair(['import'], { input: '{"\\u001b[2J": {}}' })
  expect([code, stdout, stderr.includes('\u001b')]).toEqual([1, '', false])
})
