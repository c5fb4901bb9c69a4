import { bool, createMatcher, int, json, list, text } from 'pathpair/core'
import { lintRoutes } from 'pathpair/devtools'
import { expect, test } from 'vitest'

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
  [undefined, 0, 0],
  [/\d+/, 0, 0],
  [bool, 1, true],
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

test('a default of false is written only if no other href reads back', () => {
  const defaults = { draft: false }
  const { href } = createMatcher({
    notes: { path: '/notes[/:draft][/:page]', defaults },
    old: { path: '/old[/:draft]', verbatim: true, defaults, children: { all: { path: '/all/of/them' } } },
    needed: { path: '/needed/:draft', defaults },
    flag: { path: '/flag/:draft', constraints: { draft: bool }, defaults },
  })
  expect(href('notes', { draft: false })).toBe('/notes')
  expect(href('notes', { draft: true, page: 2 })).toBe('/notes/true/2')
  expect(href('notes', { page: 2 })).toBe('/notes/false/2')
  expect(href('old/all')).toBe('/old/all/of/them')
  expect(href('needed')).toBe('/needed/false')
  expect(href('flag')).toBe('/flag/false')
})

test.for([
  [undefined, false],
  [undefined, 0],
  [text, false],
  [/\w+/, 0],
])('the text that spells a default of false or 0 reads as it, and other text as text (%#)', ([k, value]) => {
  const defaults = { k: value }
  const routes = {
    path: { path: '/path[/:k]', constraints: { k }, defaults },
    pair: { path: '/pair/*', pairs: { k }, defaults },
    query: { path: '/query', query: { k }, defaults },
  }
  const { match, href } = createMatcher(routes)
  for (const [name, start] of Object.entries({ path: '/path/', pair: '/pair/k/', query: '/query?k=' })) {
    expect([value, '00', 'abc'].map((each) => match(start + each).params.k)).toEqual([value, '00', 'abc'])
    expect([value, String(value)].map((each) => href(name, { k: each }))).toEqual([`/${name}`, `/${name}`])
  }
  expect(lintRoutes(routes)).toEqual([])
})
