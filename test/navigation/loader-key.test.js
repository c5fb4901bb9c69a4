import { text } from 'pathpair'
import { expect, test, vi } from 'vitest'
import { counter, openRouter, titled } from '../support/headless.js'

test('with a list, a loader gets only those params and runs again only for them', async () => {
  const loader = counter()
  const routes = { a: titled('/a/:id/:tab', loader, { query: { q: text }, loaderKey: ['id'] }) }
  const { router, go, title } = openRouter(routes, '/a/1/x?q=1')
  go(null, { tab: 'y', q: '2' })
  router.setRoutes({ ...routes })
  expect([title(), { ...loader.mock.calls[0][0].params }]).toEqual(['1', { id: '1' }])
  go(null, { id: 2 })
  expect([title(), (await router.reload()).title]).toEqual(['2', '3'])
})

test('with a list, a preload serves a click with another query', async () => {
  const { router, go, title } = openRouter({
    a: titled('/a', counter(), { query: { q: text }, loaderKey: [] }),
  })
  await router.preload('a', { q: '1' })
  go('a', { q: '2' })
  expect(title()).toBe('1')
})

test('it counts for the loader of a lazy module', async () => {
  const loader = counter()
  const lazy = async () => ({ default: () => null, loader })
  const { router, go } = openRouter({ a: { path: '/a/:id', lazy, loaderKey: [] } }, '/a/1')
  await router.ready()
  go('a', { id: 2 })
  expect(loader).toHaveBeenCalledTimes(1)
})

/** A loader that counts its runs, and reads what `read` reads. */
function reading(read) {
  const count = counter()
  return (args) => (read(args), count())
}

test.for([
  ['nothing', () => {}, {}, '1111111'],
  ['the path', ({ location }) => location.pathname, {}, '1111112'],
  ['the query', ({ location }) => location.search, {}, '1222223'],
  ['the query, with a list', ({ location }) => location.search, { loaderKey: [] }, '1222223'],
  ['the fragment', ({ location }) => location.hash, {}, '1122223'],
  ['the state', ({ location }) => location.state, {}, '1112234'],
  ['url', ({ url }) => url, {}, '1222223'],
  ['url, with a list', ({ url }) => url, { loaderKey: [] }, '1111111'],
  ['a clone of the location', ({ location }) => structuredClone(location), {}, '1234456'],
])('a loader that reads %s runs again exactly when that changes', ([, read, options, wanted]) => {
  const children = { b: { path: 'b' } }
  const { go, title } = openRouter({ a: titled('/a', reading(read), { children, ...options }) }, '/a')
  const visits = [['/a'], ['?x=1'], ['#h'], ['#h', { n: 1 }], ['#h', { n: 1 }], ['#h', { n: 2 }], ['/a/b']]
  expect(visits.map(([url, state]) => (go.url(url, { state }), title())).join('')).toBe(wanted)
})

test('a load that reads the query late does not serve the next query', async () => {
  const loader = async ({ location }) => (await Promise.resolve(), location.search)
  const { router, go } = openRouter({ a: titled('/a', loader) })
  void router.preload('a', {}, { query: { p: 1 } })
  go.url('/a?p=2')
  expect((await router.ready()).title).toBe('?p=2')
})

test('with a staleTime, each query that a loader read keeps its own data', () => {
  const loader = reading(({ location }) => location.search)
  const { go, title } = openRouter({ a: titled('/a', loader, { staleTime: Infinity }) }, '/a?p=1')
  go.url('?p=2')
  go.go(-1)
  expect(title()).toBe('1')
})

test('url is the path with its basename and the query, and has no fragment', () => {
  const guard = vi.fn()
  const url = '/app/a?x=1#h'
  const { router } = openRouter({ a: titled('/a', (args) => args.url, { guard }) }, url, { basename: '/app' })
  expect([guard.mock.calls[0][0].url, router.state.title, router.state.url]).toEqual([
    '/app/a?x=1',
    '/app/a?x=1',
    url,
  ])
})

test('kept data of a loader that read url does not serve another URL', () => {
  const { go, title } = openRouter({ a: titled('/a', ({ url }) => url, { staleTime: Infinity }) }, '/a?x=1')
  go('home')
  go.url('/a?x=2')
  expect(title()).toBe('/a?x=2')
})

test.for([
  [{ loaderKey: 'id' }, {}, '`loaderKey` cannot be "id"'],
  [{ loaderKey: ['idd'] }, {}, 'names `idd`'],
  [{ loaderKey: ['location'] }, {}, 'names `location`'],
  [{ loaderKey: ['id'], loader: undefined }, {}, 'but no loader'],
  [{ pendingAfter: '1s' }, {}, '`pendingAfter` cannot be "1s"'],
  [{ pendingAtLeast: Infinity }, {}, '`pendingAtLeast` cannot be Infinity'],
  [{}, { pendingAfter: -1 }, "router's `pendingAfter` cannot be -1"],
  [{}, { pendingAtLeast: NaN }, "router's `pendingAtLeast` cannot be NaN"],
  [{}, { preloadDelay: '50' }, 'router\'s `preloadDelay` cannot be "50"'],
])('%j on a route, with %j on the router, is refused', ([own, options, message]) => {
  const routes = { a: { path: '/a/:id', loader: () => 1, ...own } }
  expect(() => openRouter(routes, '/a/1', options)).toThrow(message)
})
