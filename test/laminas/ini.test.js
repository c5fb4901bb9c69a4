import fc from 'fast-check'
import { fromLaminas } from 'pathpair/laminas'
import { expect, test } from 'vitest'
import { parseIni } from '../../src/laminas/ini.js'
import { needPhp, runPhp, seeded } from '../support/php.js'

const ROUTE = 'routes.quay.route = "quay"\nroutes.quay.defaults.controller = "quay"\n'
const QUAY = { routes: { quay: { path: '/quay', defaults: { controller: 'quay' } } }, skipped: [] }
const defaultsOf = (ini) => fromLaminas(ini).routes.quay.defaults

test.for([
  'mail.footer = "Fair winds,\n[the office]\n; of the harbour"',
  "mail.footer = 'Fair winds,\r\nthe office'",
  "mail.footer = BASE \"one\ntwo\" 'three\nfour' ; it's",
  'upload.folder = "D:\\harbour\\files\\"',
  'upload.folder = ROOT "\\files\\"',
  'upload.folder = "D:\\files\\" ; with a comment',
  "site.owner = O'Brien",
  'site.screen = 15"',
  'db = main\ndb.host = a',
  'db = main\ndb[] = a',
  'db..host. = a',
  '= a',
  `a${'[ ]'.repeat(60)}`,
  `${'a.'.repeat(100)}b = c`,
])('the setting %j is no route, and does not refuse the file', (setting) => {
  for (const ini of [`${setting}\n${ROUTE}`, `${ROUTE}${setting}`])
    expect(fromLaminas(`[production]\n${ini}`)).toEqual(QUAY)
})

test.for([
  `[production : common]\nroutes.quay.defaults.controller = quay\n[common]\n${ROUTE}`,
  `[production : b]\n[b : a]\n[a]\n${ROUTE}`,
  `["production : common"]\n['common']\n${ROUTE}`,
  `[production] # live\n${ROUTE}`,
  `[production] ${ROUTE}`,
  `[]\n[production]\n${ROUTE}`,
  `[production]\n${ROUTE}[testing : absent]\ndb = a\n[loop : loop]`,
])('the sections of %j are read', (ini) => {
  expect(fromLaminas(ini)).toEqual(QUAY)
})

test.for([
  [`[production : absent]\n${ROUTE}`, /Line 1 .*extends a section that is not in the file/],
  [`[production : b]\n[b : production]\n${ROUTE}`, /Line \d .*extends itself/],
  [`a = "one\ntwo"\n${ROUTE}routes.b.route = "b`, /Line 5 .*unclosed quotation/],
  [`routes.b.route = "b\n${ROUTE}`, /Line 1 .*unclosed quotation/],
  [`${ROUTE}routes.quay.route.x = y`, /Line 3 .*below one that has a value/],
])('%j is refused with its line, since a route is at stake', ([ini, message]) => {
  expect(() => fromLaminas(ini)).toThrow(message)
})

test.for([
  [`a = it's\nroutes.b.route = b\nc = it's\n${ROUTE}`, 'line 1', /takes in the settings of a route/],
  [`[production]\nroutes.b.route = b\n[production]\n${ROUTE}`, 'line 3', /only the last/],
  [`${ROUTE}urls.b.reqs.id = "\\d+`, 'line 3', /unclosed quotation/],
])('what is lost from %j is listed', ([ini, name, reason]) => {
  expect(fromLaminas(ini)).toEqual({ ...QUAY, skipped: [{ name, reason: expect.stringMatching(reason) }] })
})

test('keys in brackets keep their dots, and replace those of the section that is extended', () => {
  const base = '[base]\nroutes.quay.route = quay\nroutes.quay.defaults[a] = 1\n'
  expect(defaultsOf(`${base}routes.quay.defaults["b.c=;"] = 2`)).toEqual({ a: '1', 'b.c=;': '2' })
  expect(defaultsOf(`${base}[production : base]\nroutes.quay.defaults[b] = 2`)).toEqual({ b: '2' })
})

test('values and keys in brackets are read as parse_ini_string reads them', async (context) => {
  needPhp(context)
  const joined = (...pieces) =>
    fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join(''))
  const piece = fc.oneof(
    joined('a', ' ', '\\\\', '\\"a', '\\$', '\\d', "'", ';', '#', '=', '\n', '\r\n', '[s]', 'é').map(
      (text) => `"${text}"`,
    ),
    joined('a', ' ', '\\', '"', ';', '=', '\n').map((text) => `'b${text}'`),
    fc.constantFrom('word', 'two words', ' ', '/a/:b/*', '\\d+', '007', 'on', 'No', 'null'),
  )
  const ending = fc.constantFrom('', '', ' ; note', ' ; "', ' "D:\\files\\"', '\r')
  const setting = fc
    .tuple(
      fc.constantFrom('a', 'b', 'c d', 'a[]', 'a[5]', 'b[x.y]', 'b["p;q"]'),
      fc.array(piece, { maxLength: 3 }),
      ending,
    )
    .map(([key, pieces, end]) => `${key} = ${pieces.join('')}${end}\n`)
  const files = fc.sample(
    fc.array(setting, { minLength: 1, maxLength: 3 }).map((lines) => lines.join('')),
    seeded(3000),
  )
  const results = await runPhp(
    'echo json_encode(array_map(fn ($ini) => @parse_ini_string($ini), $input), JSON_FORCE_OBJECT);',
    files,
  )
  const read = files.map((ini, index) => ({ ini, root: results[index] })).filter(({ root }) => root)
  expect(read.length).toBeGreaterThan(files.length / 2)
  for (const { ini, root } of read) expect({ ini, root: parseIni(ini).root }).toEqual({ ini, root })
})

test('sections that multiply a large one are refused', () => {
  const lines = (line) => Array.from({ length: 800 }, (_, n) => line(n)).join('\n')
  const ini = `[a]\n${lines((n) => `k${n} = 1`)}\n${lines((n) => `[s${n} : a]`)}`
  expect(() => fromLaminas(ini)).toThrow(/over 500,000 keys/)
})
