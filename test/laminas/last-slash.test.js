import { createMatcher } from 'pathpair/core'
import { fromLaminas } from 'pathpair/laminas'
import { expect, test } from 'vitest'
import { convertConfig } from '../../src/laminas/convert.js'

const page = (route, action, more) => ({ type: 'Segment', options: { route, defaults: { action } }, ...more })
const namesOf = (routes, ...urls) => urls.map((url) => createMatcher(routes).match(url)?.name)

test.for([
  ['/news', '/news/[:item]'],
  ['/news', '/news/[:item[/:part]]'],
  ['/news[/]', '/news/[:item]'],
  ['/news/', '/news[/:item]'],
  ['/news', '/news/[:item/]'],
  ['/:lang/news', '/:lang/news/[:item]'],
])('%s keeps its URL beside %s, in either order', ([listPath, itemPath]) => {
  const [list, item] = [page(listPath, 'list'), page(itemPath, 'show')]
  const url = listPath.replace(':lang', 'en').replace('[/]', '')
  const itemUrl = `${url.replace(/\/$/, '')}/7${itemPath.endsWith('/]') ? '/' : ''}`
  for (const config of [
    { list, item },
    { item, list },
  ]) {
    for (const tidy of [false, true]) {
      const { routes } = convertConfig(config, { tidy })
      expect([...namesOf(routes, url, itemUrl), routes.list.sameAs]).toEqual(['list', 'item', undefined])
    }
  }
})

test('the route that loses a URL by its slash is reported, and writes no href to the other page', () => {
  const { routes, skipped } = fromLaminas({
    list: page('/news', 'list'),
    item: page('/news/[:item]', 'show'),
  })
  expect(skipped).toEqual([{ name: 'item', reason: expect.stringContaining('"/news/" now opens "list"') }])
  expect(() => createMatcher(routes).href('item')).toThrow(expect.objectContaining({ code: 'AMBIGUOUS_URL' }))
})

test('children, and a page beside a slug that needs a slash, keep their URLs too', () => {
  const child_routes = { list: page('/news', 'list'), item: page('/news/[:item]', 'show') }
  const { routes } = fromLaminas({
    site: page('/site', 'site', { child_routes }),
    about: page('/about', 'about'),
    slug: page('/:slug/', 'cms'),
  })
  expect(namesOf(routes, '/site/news', '/about', '/other/')).toEqual(['site/list', 'about', 'slug'])
})

test('a route is not moved up if its children would then take URLs from the other', () => {
  const list = page('/news', 'list', { may_terminate: true, child_routes: { tag: page('/:tag', 'tag') } })
  const { routes, skipped } = fromLaminas({ list, item: page('/news/[:item]', 'show') })
  expect([namesOf(routes, '/news/7'), routes.list.sameAs, skipped.map(({ name }) => name)]).toEqual([
    ['item'],
    undefined,
    ['list'],
  ])
})

test('a list keeps its URL beside a Regex route that needs the slash', () => {
  const item = { type: 'Regex', options: { regex: '/news/(?<item>\\d*)', spec: '/news/%item%' } }
  const { routes } = fromLaminas({ list: page('/news', 'list'), item })
  expect([namesOf(routes, '/news', '/news/7'), routes.list.sameAs]).toEqual([['list', 'item'], undefined])
})
