import { dispatch, notFound } from 'pathpair'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { byHand, flush, openRouter, titled } from '../support/headless.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const View = () => null
const withView = { pendingComponent: View }
const wait = (ms) => vi.advanceTimersByTimeAsync(ms)

test('without one, the old page and its address stay however long it takes', async () => {
  const { go, router, history } = openRouter({ p: { path: '/p', loader: byHand() } })
  go('p')
  await wait(5000)
  expect([router.state.status, history.location.pathname]).toEqual(['ok', '/'])
})

test('it does not show for a navigation that has been replaced', async () => {
  const { go, router } = openRouter({ p: { path: '/p', loader: byHand() }, b: { path: '/b' } }, '/', withView)
  const heard = vi.fn()
  go('p')
  go('b')
  router.subscribe(heard)
  await wait(5000)
  expect([router.state.name, heard.mock.calls]).toEqual(['b', []])
})

test("it shows inside a layout that has loaded, or is being reloaded, and takes that layout's title", async () => {
  const [layout, child] = [byHand(), byHand()]
  const children = { a: { path: 'a' }, b: titled('b', child) }
  const { go, router, title } = openRouter({ l: titled('/l', layout, { children }) }, '/l/a', withView)
  layout.calls[0].resolve('old')
  await flush()
  void router.reload()
  go('l/b')
  await wait(200)
  expect([router.state.status, title()]).toEqual(['pending', 'old'])
  layout.calls.at(-1).resolve('new')
  await flush()
  expect([router.state.status, title()]).toEqual(['pending', 'new'])
})

test("a module's own shows once the module is there", async () => {
  const lazy = async () => ({ default: View, loader: byHand(), ...withView })
  const slowly = () => new Promise((done) => setTimeout(done, 500)).then(lazy)
  const { go, router } = openRouter({ p: { path: '/p', lazy: slowly } })
  go('p')
  await wait(499)
  expect(router.state.status).toBe('ok')
  await wait(1)
  expect(router.state.status).toBe('pending')
})

test('it does not reach below a route that has nothing to show for its params', () => {
  const children = { a: { path: 'a', guard: byHand() } }
  const page = { path: '/:page', component: dispatch(['page'], {}), title: 'Hidden', children }
  expect(openRouter({ page }, '/unknown/a', withView).title()).toBeUndefined()
})

test('a failure that follows it replaces it once its time is up', async () => {
  const guard = byHand()
  const { go, router } = openRouter({ p: { path: '/p', guard } }, '/', withView)
  go('p')
  await wait(200)
  guard.calls[0].reject(notFound())
  await wait(299)
  expect(router.state.status).toBe('pending')
  await wait(1)
  expect(router.state.status).toBe('not-found')
})
