import * as pathpair from 'pathpair'
import { bool, clearable, int, list, oneOf, regex, required, text } from 'pathpair'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { brokenIn, lockOf } from './helpers.js'

const item = { path: '/item/:id', constraints: { id: int } }
const moved = { ...item, path: '/items/:id' }
const home = { path: '/' }
const listed = { path: '/list/*', pairs: { page: int, tag: list(text) }, query: { q: text } }
const tabs = (tab) => ({ tabs: { path: '/t[/:tab]', constraints: { tab } } })
const LETTERS = [...'abcdefghij']

test.each([
  ['a new route', { item }, { item, home }],
  ['a new optional part', { item }, { item: { ...item, path: '/item/:id[/:tab]' } }],
  ['a new name for a path param', { item }, { item: { path: '/item/:key' } }],
  ['a renamed route', { item }, { product: item }],
  ['a renamed parent', { a: { path: '/a', children: { item } } }, { b: { path: '/a', children: { item } } }],
  ['a new index child', { item }, { item: { ...item, children: { index: {} } } }],
  [
    'another default',
    { listed: { ...listed, defaults: { page: 1 } } },
    { listed: { ...listed, defaults: { page: 42 } } },
  ],
  ['a page that becomes external', { item }, { item: { ...item, external: true } }],
  ['a move with a redirect', { item }, { item: moved, old: { ...item, redirect: 'item' } }],
  ['a redirect to a new route', { item }, { product: moved, item: { ...item, redirect: 'product' } }],
  [
    'a redirect that renames a query key',
    { find: { path: '/find', query: { q: text } } },
    {
      find: { path: '/search', query: { words: text } },
      old: { path: '/find', query: { q: text }, redirect: ({ q }) => ({ to: 'find', params: { words: q } }) },
    },
  ],
  [
    "a redirect that leaves out the page's default",
    { item },
    { item: { ...item, path: '/items[/:id]', defaults: { id: 42 } }, old: { ...item, redirect: 'item' } },
  ],
  [
    'a second move under a new name',
    { item, older: { path: '/p/:id', redirect: 'item' } },
    { product: moved, old: { ...item, redirect: 'product' }, older: { path: '/p/:id', redirect: 'product' } },
  ],
])('URLs hold after %s, and still do once they are locked again', (_, before, after) => {
  const lock = lockOf(before)
  expect(lock.urls.length).toBeGreaterThan(1)
  expect(brokenIn(lock, after)).toEqual([])
  const again = lockOf(after, {}, lock)
  expect(brokenIn(again, after)).toEqual([])
  expect(again.urls.map(({ url }) => url)).toEqual(expect.arrayContaining(lock.urls.map(({ url }) => url)))
})

test.each([
  ['a changed path', { item }, { item: moved }, 'expected `items`, got `item`'],
  ['a deleted route', { item, home }, { home }, 'its route is gone'],
  ['a catch-all in its place', { item }, { rest: { path: '/*rest' } }, 'the catch-all `rest` takes it'],
  ['a rival', { item }, { item, rival: { ...item, priority: 1 } }, '`rival` takes it'],
  ['two routes that change places', { a: item, b: moved }, { a: moved, b: item }, '`b` takes it'],
  ['a tighter constraint', { item: { path: '/item/:id' } }, { item }, '`id` must be an integer'],
  ['params that change places', { a: { path: '/:x/:y' } }, { a: { path: '/:y/:x' } }, '`x` is now'],
  ['an optional part in front', { a: { path: '/a[/:x]' } }, { a: { path: '/a[/:y][/:x]' } }, 'as `x`'],
  ['a dropped optional word', { a: { path: '/a[/all]' } }, { a: { path: '/a' } }, '`/all` is left over'],
  ['a renamed query key', { listed }, { listed: { ...listed, query: { words: text } } }, 'as `q`'],
  ['a query key that refuses its value', { listed }, { listed: { ...listed, query: { q: bool } } }, 'as `q`'],
  ['a renamed pair', { listed }, { listed: { ...listed, pairs: { p: int, tag: list(text) } } }, 'as `page`'],
  [
    'a list that takes one value',
    { listed },
    { listed: { ...listed, pairs: { page: int, tag: text } } },
    '`tag` is now',
  ],
  ['pairs that are ignored', { listed }, { listed: { ...listed, unknownPairs: 'ignore' } }, 'as `any-key`'],
  ['a new required key', { item }, { item: { ...item, query: { q: required() } } }, 'is absent'],
  ['a value less in oneOf', tabs(oneOf(...LETTERS)), tabs(oneOf(...LETTERS.slice(0, -1))), '`j`'],
  ['a word less in a regex', tabs(LETTERS.join('|')), tabs(LETTERS.slice(0, -1).join('|')), '`j`'],
  ['a value less in a zod enum', tabs(z.enum(LETTERS)), tabs(z.enum(LETTERS.slice(0, -1))), '`j`'],
  ['a value less in a picklist', tabs(v.picklist(LETTERS)), tabs(v.picklist(LETTERS.slice(0, -1))), '`j`'],
  [
    'another host',
    { a: { host: ':shop.example.com' } },
    { a: { host: ':shop.example.org' } },
    'the host must be',
  ],
  [
    'a changed regex path',
    { a: { path: regex(/\/a-(?<n>\d+)/, '/a-%n%') } },
    { a: { path: regex(/\/a-(?<n>\d)\d*/, '/a-%n%') } },
    '`n` is now',
  ],
  [
    'a redirect to another page',
    { about: { path: '/about' }, home },
    { about: { path: '/about', redirect: 'home' }, home },
    'it redirects to `home`',
  ],
  [
    'a redirect that loses a value',
    { item },
    { item: moved, old: { ...item, redirect: () => ({ to: 'item', params: { id: 5 } }) } },
    '`id` is now `5`',
  ],
  ['a redirect in a circle', { item }, { item: { ...item, redirect: 'item' } }, 'circle'],
  [
    'a redirect that throws',
    { item },
    { item: { ...item, redirect: () => JSON.parse('') } },
    'the redirect of `item` fails',
  ],
  ['a deleted redirect', { item, old: { ...moved, redirect: 'item' } }, { item }, 'its route is gone'],
])('a URL does not hold after %s', (_, before, after, reason) => {
  const lock = lockOf(before)
  expect(brokenIn(lock, before)).toEqual([])
  expect(brokenIn(lock, after)[0].reason).toContain(reason)
})

const site = (about) => ({
  site: {
    path: '[/:lang]',
    constraints: { lang: oneOf('en', 'de') },
    defaults: { lang: 'en' },
    inherit: ['lang'],
    children: { about: { path: about } },
  },
})
const german = (about) => ({ basename: '/app', translations: { de: { about } } })

test.each([
  ['a changed word', { item }, { item: moved }],
  ['a renamed param', { item }, { item: { path: '/items/:key', constraints: { key: int } } }],
  ['pairs and a query', { listed }, { listed: { ...listed, path: '/all/*' } }],
  [
    'a key that can be emptied',
    ...['/a', '/b'].map((path) => ({ a: { path, query: { q: clearable() }, defaults: { q: 'x' } } })),
  ],
  [
    'a list of segments',
    ...['/a/*all', '/b/*all'].map((path) => ({ a: { path, constraints: { all: list() } } })),
  ],
  ['a host', ...['/a', '/b'].map((path) => ({ a: { host: ':shop.example.com', path } }))],
  ['a quote in its path', { a: { path: "/it's" } }, { a: { path: '/its' } }],
  ['languages', site('/{about}'), site('/us/{about}'), german('wir'), german('wir')],
  ['a changed translation', site('/{about}'), site('/{about}'), german('wir'), german('uns')],
])('the suggested redirect can be pasted for %s', (_, before, after, optionsBefore, optionsAfter) => {
  const lock = lockOf(before, optionsBefore)
  const [{ redirect }] = brokenIn(lock, after, optionsAfter)
  const pasted = new Function(...Object.keys(pathpair), `return { ${redirect} }`)(...Object.values(pathpair))
  expect(() => pathpair.createMatcher({ ...after, ...pasted }, optionsAfter)).not.toThrow()
  expect(brokenIn(lock, { ...after, ...pasted }, optionsAfter)).toEqual([])
})

test('no redirect is suggested that would not mend the URLs', () => {
  const lock = lockOf({ item })
  expect(brokenIn(lock, { item: { path: '/items/:id/:more' } })[0].redirect).toBe(null)
})

test('a pair is locked behind the optional parts that it would be read as', () => {
  const admin = { path: '/admin[/:controller]/*', defaults: { controller: 'index' }, pairs: { id: int } }
  expect(lockOf({ admin }).urls).toContainEqual(
    expect.objectContaining({ url: '/admin/index/id/1', keys: { id: '1' } }),
  )
})

test('a path that reads its values in another form is locked too', () => {
  const path = {
    names: ['n'],
    parse: (url) => (url.startsWith('/a/') ? { n: `${url.slice(3)}!` } : undefined),
    format: ({ n }) => `/a/${n}`,
  }
  expect(brokenIn(lockOf({ a: { path } }), { home })).toMatchObject([{ route: 'a' }])
})

test('a changed basename breaks every URL', () => {
  const lock = lockOf({ item }, { basename: '/shop' })
  expect(brokenIn(lock, { item }, { basename: '/store' })[0].urls).toHaveLength(lock.urls.length)
})
