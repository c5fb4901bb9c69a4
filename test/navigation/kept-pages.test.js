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
