import { cpSync, readFileSync } from 'node:fs'
import { createMatcher } from 'pathpair/core'
import { fromLaminas } from 'pathpair/laminas'
import { afterAll, expect, test } from 'vitest'
import { read } from '../support/cases.js'
import { COMPILERS, ROOT, run, typeCheck } from '../support/compilers.js'
import { examplesOf, readPage } from '../support/doc-examples.js'
import { needPhp } from '../support/php.js'
import { createScratch, tsconfig, writeFiles } from '../support/scratch.js'
import { pathpair } from './pathpair.js'

const PAGE = 'docs/from-laminas.md'
const blockOf = (language, page) =>
  new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(readPage(page))[1]

const moduleOf = (routes) => JSON.stringify({ router: { routes } })
const { folder, remove } = createScratch({
  'shop.json': moduleOf({
    shop: { type: 'App\\Slug', options: { route: '/shop/:id', defaults: { view: 'grid' } } },
  }),
  'cart.json': moduleOf({
    shop: {
      options: { defaults: { view: 'list' } },
      child_routes: { cart: { type: 'App\\Word', options: { route: '/cart' } } },
    },
  }),
  'default.ini': blockOf('ini', 'docs/laminas-conversion.md'),
  'application.ini': '[production]\nresources.router.routes.help.route = help',
  'broken.ini': 'a.route = "x',
})
afterAll(remove)

const inFolder = (args, options) => pathpair(args, { cwd: folder, ...options })
const TYPES = ['--type', 'App\\Slug=Segment', '--type=App\\Word=Literal']

test("the manual's script dumps an app of several modules, and that gives the manual's table", async (context) => {
  needPhp(context)
  const app = `${ROOT}test/cli/fixtures/app`
  cpSync(app, `${folder}/php`, { recursive: true })
  writeFiles(folder, {
    'php/dump-routes.php': /^```php\n(<\?php\nchdir.*?)^```/ms.exec(readPage(PAGE))[1],
    'php/vendor/autoload.php': readFileSync(`${app}/autoload.php`, 'utf8'),
  })
  const dump = await run('php', ['-d', 'display_errors=1', `${folder}/php/dump-routes.php`])
  expect([dump.code, Object.keys(JSON.parse(dump.stdout))]).toEqual([0, ['router']])

  const { stdout, stderr } = await pathpair(['import', '--external'], { input: dump.stdout })
  expect([`// src/routes.ts\n${stdout}`, stderr]).toEqual([examplesOf(PAGE)['routes.ts'], ''])
})

test('several files are merged in the order given, one of them from standard input', async () => {
  const input = readFileSync(`${folder}/cart.json`)
  const [forward, backward] = await Promise.all([
    inFolder(['import', 'shop.json', '-', ...TYPES], { input }),
    inFolder(['import', ...TYPES, 'cart.json', 'shop.json']),
  ])
  expect([forward.stdout, forward.stderr]).toEqual([
    expect.stringMatching(/view: 'list'.*cart: \{ path/s),
    '',
  ])
  expect(backward.stdout).toContain("view: 'grid'")
})

test('a file that adds nothing is named, and its settings are not taken for routes', async () => {
  writeFiles(folder, { 'db.ini': '[production]\ndb.host = a', 'odd.json': '{"views": {"paths": {}}}' })
  const { code, stderr } = await inFolder(['import', 'db.ini', 'application.ini', 'odd.json'])
  expect([code, stderr]).toEqual([0, 'db.ini has no routes.\nodd.json has no routes.\n'])
})

test('the default route of Zend Framework 1 comes from a file of its own', async () => {
  const { stdout } = await inFolder(['import', 'default.ini', 'application.ini'])
  expect(stdout).toMatch(/path: '\[\/:module\]\[\/:controller\[\/:action\]\]\/\*'.*help: .*priority: 1/s)
})

test('a skipped class names its flag, which the other commands take too', async () => {
  const [without, listed] = await Promise.all([
    inFolder(['import', 'shop.json']),
    inFolder(['routes', 'shop.json', ...TYPES]),
  ])
  expect([without.code, without.stderr]).toEqual([1, expect.stringContaining("--type 'App\\Slug=Segment'")])
  expect(listed.stdout).toBe('shop  /shop/:id\n')
})

test.for([
  [['shop.json', 'missing.json'], /Cannot read missing\.json/],
  [['shop.json', 'broken.ini'], /broken\.ini: Line 1 /],
  [['-', '-'], /only once/],
  [['shop.json', '--type', 'Segment'], /--type takes CLASS=TYPE/],
  [['shop.json', '--type', 'App\\Slug=Slug'], /cannot be converted as "Slug"\. Use one of Literal, Segment/],
])('import %j stops with a message', async ([args, message]) => {
  expect(await inFolder(['import', ...args])).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

test('a module with helpers, query params and aliases compiles, and reads URLs as fromLaminas does', async () => {
  const segment = (route, constraints) => ({ type: 'Segment', options: { route, constraints } })
  const regex = (route, map) => ({ type: 'Zend_Controller_Router_Route_Regex', route, map })
  const config = {
    find: segment('/find/:term[/:page]', { term: '[%\\w]+' }),
    search: segment('/find/:term', { term: '[%\\w]+' }),
    cup: segment("/cup?size=:size[&it's=:note][&n=:n]", { size: '\\d+', n: '[%\\d]+' }),
    tag: segment('/tag/:name', { name: '[%a-z\\d]+' }),
    book: regex('book/(.+)-(\\d+)/?(day|night)?', { 2: 'id', 3: 'when' }),
  }
  const { stdout } = await pathpair(['import'], { input: JSON.stringify(config) })
  const usage = `import { createMatcher } from 'pathpair'\nimport { routes } from './routes.js'
    const { href } = createMatcher(routes)
    href('find', { term: 'a b' })
    href('book', { 1: 'a', id: '2' })
    href('cup', { size: '1', "it's": 'x' })
    // @ts-expect-error the term is missing
    href('find')
    // @ts-expect-error the first group is missing
    href('book', { id: '2' })
    // @ts-expect-error the size is missing
    href('cup')`
  writeFiles(folder, {
    'app/routes.ts': stdout,
    'app/usage.ts': usage,
    'app/tsconfig.json': tsconfig({ noUnusedLocals: true, declaration: true, verbatimModuleSyntax: true }),
  })
  for (const version of Object.keys(COMPILERS)) expect(await typeCheck(version, `${folder}/app`)).toBe('')

  const urls = ['/find/it%27s%20%C3%A9', '/find/a/2', "/cup?size=1&it's=x", '/book/a-2']
  for (const { routes } of [await import(`${folder}/app/routes.ts`), fromLaminas(config)]) {
    const matcher = createMatcher(routes)
    const found = urls.map((url) => read(matcher, url))
    expect(found.map(([, params]) => params)).toEqual([
      { term: "it's é" },
      { term: 'a', page: '2' },
      { size: '1', "it's": 'x' },
      { 1: 'a', id: '2' },
    ])
    expect(found.map(([name, params]) => matcher.href(name, params))).toEqual(urls)
    expect([matcher.match('/find/a.b'), matcher.href('find', { term: 'a' })]).toEqual([null, '/find/a'])
    expect(read(matcher, '/tag/%c3%a9')).toEqual(['tag', { name: 'é' }])
  }
})
