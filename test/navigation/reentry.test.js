import { createMemoryHistory, notFound } from 'pathpair'
import { describe, expect, test, vi } from 'vitest'
import { byHand, counter, flush, openRouter, titled } from '../support/headless.js'

// The app's own code runs in the middle of a navigation, and may call the router from there.

test('a loader that preloads the next page is not aborted by that', async () => {
  const [own, next] = [byHand(), vi.fn()]
  const loader = (args) => (void router.preload('next'), own(args))
  const { router, go } = openRouter({ p: { path: '/p', loader }, next: { path: '/next', loader: next } })
  go('p')
  own.calls[0].resolve()
  await router.ready()
  go(null, {}, { hash: 'x' })
  expect([own.calls.map(({ signal }) => signal.aborted), next.mock.calls.length]).toEqual([[false], 1])
})

test('a loader that navigates wins, and the loaders below it do not start', () => {
  const below = vi.fn()
  const children = { b: { path: 'b', loader: below } }
  const { router, go } = openRouter({ a: { path: '/a', loader: () => go('c'), children }, c: { path: '/c' } })
  go('a/b')
  expect([router.state.name, below.mock.calls]).toEqual(['c', []])
})

test('a listener on the history that navigates away from a pending view wins', async () => {
  const history = createMemoryHistory({ initialEntries: ['/p/1'] })
  const { router, go } = openRouter({ p: { path: '/p/:id', loader: byHand() } }, undefined, { history })
  history.listen(({ location }) => location.pathname === '/p/2' && go('home'))
  go('p', { id: 2 })
  const { name, status } = await router.ready()
  expect([name, status, history.location.pathname, history.index]).toEqual(['home', 'ok', '/', 2])
})

describe('a subscriber that hears of a return to old data', () => {
  function returnAnd(act) {
    const [loader, secret] = [counter(), vi.fn()]
    const children = {
      open: { path: 'open' },
      hidden: { path: 'hidden', guard: notFound, loader: secret },
    }
    const app = openRouter({ l: titled('/l', loader, { staleTime: 0, children }) }, '/l/open')
    app.go('home')
    app.router.subscribe(({ name }) => name === 'l/open' && act(app))
    app.go('l/open')
    return { ...app, loader, secret }
  }

  test('and navigates does not get past a guard', async () => {
    const { router, secret } = returnAnd(({ go }) => go('l/hidden'))
    await flush()
    expect([router.state.status, secret.mock.calls]).toEqual(['not-found', []])
  })

  test('and disposes of the router starts no refresh', () => {
    expect(returnAnd(({ router }) => router.dispose()).loader).toHaveBeenCalledTimes(1)
  })
})
