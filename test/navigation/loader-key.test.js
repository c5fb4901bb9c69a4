import { text } from 'pathpair'
import { lintRoutes } from 'pathpair/devtools'
import { expect, onTestFinished, test, vi } from 'vitest'
import { counter, openRouter, titled } from '../support/headless.js'
import { captureWarnings } from '../support/warnings.js'

const warnings = captureWarnings()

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

test("with 'location', it runs again for another URL or state, and not for the same", () => {
  const { go, title } = openRouter({ a: titled('/a', counter(), { loaderKey: 'location' }) }, '/a')
  const visits = [['/a'], ['?x=1'], ['#h'], ['#h', { n: 1 }], ['#h', { n: 1 }], ['#h', { n: 2 }]]
  expect(visits.map(([url, state]) => (go.url(url, { state }), title())).join('')).toBe('123445')
})

test("with 'location' and a staleTime, each URL keeps its own data", () => {
  const { go, title } = openRouter(
    { a: titled('/a', counter(), { loaderKey: 'location', staleTime: Infinity }) },
    '/a?p=1',
  )
  go.url('?p=2')
  go.go(-1)
  expect(title()).toBe('1')
})

test.for([
  ['search', ({ location }) => location.search, {}, 1],
  ['url', ({ url }) => url, {}, 1],
  ['search, with a list', ({ location }) => location.search, { loaderKey: [] }, 1],
  ['url, with a list', ({ url }) => url, { loaderKey: [] }, 0],
  ['pathname', ({ location }) => location.pathname, {}, 0],
  ["search, with 'location'", ({ location }) => location.search, { loaderKey: 'location' }, 0],
  ['search, whose key is declared', ({ location }) => location.search, { query: { p: text } }, 0],
])('a loader that reads %s is warned of only if its data goes stale', ([, loader, options, count]) => {
  const { go } = openRouter({ a: { path: '/a', loader, ...options } }, '/a?p=1')
  go.url('#h')
  expect(warnings()).toEqual([])
  go.url('?p=2')
  go.url('?p=3')
  expect(warnings()).toEqual(Array(count).fill(expect.stringMatching(/"a".*loaderKey/)))
})

test('production does not warn of it', () => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => vi.unstubAllEnvs())
  openRouter({ a: { path: '/a', loader: ({ location }) => location.search } }, '/a?p=1').go.url('?p=2')
  expect(warnings()).toEqual([])
})

test('url is the path with its basename, the query and the fragment', () => {
  const guard = vi.fn()
  const url = '/app/a?x=1#h'
  const { router } = openRouter({ a: titled('/a', (args) => args.url, { guard }) }, url, { basename: '/app' })
  expect([guard.mock.calls[0][0].url, router.state.title, router.state.url]).toEqual([url, url, url])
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
])('%j on a route, with %j on the router, gets a warning and a lint finding', ([own, options, message]) => {
  const routes = { a: { path: '/a/:id', loader: () => 1, ...own } }
  expect(openRouter(routes, '/a/1', options).router.state.status).toBe('ok')
  expect(warnings()).toEqual([expect.stringContaining(message)])
  expect(lintRoutes(routes, options)).toMatchObject([
    { kind: 'bad-option', message: expect.stringContaining(message) },
  ])
})
