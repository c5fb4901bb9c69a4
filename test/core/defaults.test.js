import { bool, createMatcher, int, json, list, text } from 'pathpair/core'
import { lintRoutes } from 'pathpair/devtools'
import { expect, test } from 'vitest'
import { outcome } from '../support/cases.js'
import { captureWarnings } from '../support/warnings.js'

const warnings = captureWarnings()
const DAY = new Date(0)

test.for([
  [undefined, false, false],
  [text, false, false],
  [/\w+/, false, false],
  [int, false, false],
  [bool, false, false],
  [json(), false, false],
  [list(text), false, false],
  [undefined, true, 'true'],
  [undefined, 0, '0'],
  [undefined, 1, '1'],
  [int, '0', 0],
  [bool, 0, false],
  [undefined, { a: 1 }, { a: 1 }],
  [undefined, Math.abs, Math.abs],
  [undefined, Symbol.iterator, Symbol.iterator],
  [text, DAY, DAY],
  [text, ['a'], ['a']],
])('case %#: a default is read as a URL would give it, unless text would spoil it', ([k, given, read]) => {
  expect(createMatcher({ r: { query: { k }, defaults: { k: given } } }).match('/').params.k).toEqual(read)
})

test('a default of false is never written as text', () => {
  const defaults = { draft: false }
  const { href } = createMatcher({
    notes: { path: '/notes[/:draft][/:page]', defaults },
    old: { path: '/old[/:draft]', verbatim: true, defaults, children: { all: { path: '/all/of/them' } } },
    needed: { path: '/needed/:draft', defaults },
    flag: { path: '/flag/:draft', constraints: { draft: bool }, defaults },
  })
  expect(href('notes', { draft: false })).toBe('/notes')
  expect(href('notes', { draft: true, page: 2 })).toBe('/notes/true/2')
  expect(outcome(() => href('notes', { page: 2 }))).toEqual({ error: 'AMBIGUOUS_URL' })
  expect(href('old/all')).toBe('/old/all/of/them')
  expect(outcome(() => href('needed'))).toEqual({ error: 'MISSING_PARAM' })
  expect(href('flag')).toBe('/flag/false')
})

test.for([
  ['plain', undefined, false, /Declare `k: bool`/],
  ['regex', /\d+/, false, /Declare `k: bool`/],
  ['zero', undefined, 0, /Declare `k: int`/],
])('a falsy default that is read as text gets one warning and one finding: %s', ([name, k, value, mend]) => {
  const routes = {
    [name]: { path: '/[:k]', constraints: { k }, defaults: { k: value }, children: { a: { path: '/a/b' } } },
  }
  createMatcher(routes)
  expect(warnings()).toEqual([expect.stringMatching(mend)])
  expect(lintRoutes(routes)).toMatchObject([{ route: name, kind: 'bad-default' }])
})

test('a falsy default that is fixed, or has a codec, gets no warning', () => {
  createMatcher({ r: { query: { on: bool, n: int }, defaults: { on: false, n: 0, fixed: false, zero: 0 } } })
  expect(warnings()).toEqual([])
})
