import { dehydrate, notFound, redirect } from 'pathpair'
import { expect, test, vi } from 'vitest'
import { byHand, counter, flush, openRouter, titled } from '../support/headless.js'

test("a server's data is kept for its own URL only, since its loader may have read the query", () => {
  const loader = vi.fn(({ location }) => location.search)
  const routes = { find: titled('/find', loader, { staleTime: Infinity }) }
  const hydrate = JSON.parse(dehydrate(openRouter(routes, '/find?q=a').router))
  const { go, title } = openRouter(routes, '/find?q=a', { hydrate })
  go('home')
  go.url('/find?q=a')
  expect([title(), loader.mock.calls.length]).toEqual(['?q=a', 1])
  go('home')
  go.url('/find?q=b')
  expect(title()).toBe('?q=b')
})

test.for([
  ['notFound()', notFound()],
  ['a redirect', redirect('home')],
  ['an error', new Error('forbidden')],
])('data whose refresh met %s is not shown again', async ([, thrown]) => {
  const loader = byHand()
  const { go, router, title } = openRouter({ p: titled('/p', loader, { staleTime: 0 }) }, '/p')
  loader.calls[0].resolve('deleted since')
  await flush()
  go('home')
  go('p')
  loader.calls[1].reject(thrown)
  await flush()
  go('home')
  go('p')
  expect([title(), router.state.pending?.name]).toEqual([undefined, 'p'])
})

test.for(['ann', undefined])(
  'under the contextKey %s, a change in the context loses nothing',
  (contextKey) => {
    const context = { theme: 'light' }
    const routes = { p: titled('/p', counter(), { staleTime: Infinity }) }
    const { go, title } = openRouter(routes, '/p', { context, contextKey })
    go('home')
    context.theme = 'dark'
    go('p')
    expect(title()).toBe('1')
  },
)

test('a query key that the loader cannot see loses nothing', () => {
  const { go, title } = openRouter({ p: titled('/p', counter(), { staleTime: Infinity }) }, '/p')
  go('home')
  go.url('/p?from=mail')
  expect(title()).toBe('1')
})

test('only data that came back old is refreshed', () => {
  const [layout, child] = [counter(), counter()]
  const children = { a: { path: 'a', loader: child, staleTime: 0 }, b: { path: 'b' } }
  const { go } = openRouter({ l: { path: '/l', loader: layout, staleTime: 0, children } }, '/l/a')
  go('l/b')
  go('l/a')
  expect([layout.mock.calls.length, child.mock.calls.length]).toEqual([1, 2])
})

test('old data still shows at once after its refresh was cut short', async () => {
  const loader = byHand()
  const { go, title } = openRouter({ p: titled('/p', loader, { staleTime: 0 }) }, '/p')
  loader.calls[0].resolve('first')
  await flush()
  for (const name of ['home', 'p', 'home', 'p']) go(name)
  expect(title()).toBe('first')
})

test('data that has been replaced on screen does not come back', () => {
  const { go, title, router } = openRouter({ p: titled('/p', counter(), { staleTime: 0 }) }, '/p')
  for (const url of ['/', '/p', '/']) go.url(url)
  const titles = []
  router.subscribe(({ title: each }) => titles.push(each))
  go.url('/p')
  expect([titles[0], title()]).toEqual(['2', '3'])
})

test('without React, the signal of data aborts as soon as its page is left', () => {
  const loader = vi.fn()
  const { go } = openRouter({ p: { path: '/p', loader } }, '/p')
  go('home')
  expect(loader.mock.lastCall[0].signal.aborted).toBe(true)
})

test.for(['loader', 'lazy'])('a new table with another %s does not use the data on screen', async (key) => {
  const give = (text) =>
    key === 'loader' ? () => text : async () => ({ default: () => null, loader: () => text })
  const table = (text) => ({ p: titled('/p', undefined, { [key]: give(text) }) })
  const { router } = openRouter(table('old'), '/p')
  await router.ready()
  router.setRoutes(table('new'))
  expect((await router.ready()).title).toBe('new')
})
