import { expect, test, vi } from 'vitest'
import { byHand, counter, openRouter, titled } from '../support/headless.js'

test('a preload does not serve another context under the same contextKey', async () => {
  const context = { language: 'en' }
  const routes = { p: titled('/p', (args) => args.context.language) }
  const { router, go, title } = openRouter(routes, '/', { context, contextKey: 'ann' })
  await router.preload('p')
  context.language = 'de'
  go('p')
  expect(title()).toBe('de')
})

test('a preload shares the load of a navigation under way', () => {
  const loader = byHand()
  const { router, go } = openRouter({ p: { path: '/p', loader } })
  go('p')
  void router.preload('p', {}, { query: { a: 1 } })
  expect(loader.calls).toHaveLength(1)
})

test('a preload that was clicked is aborted with its navigation', () => {
  const loader = byHand()
  const { router, go } = openRouter({ p: { path: '/p', loader } })
  void router.preload('p')
  go('p')
  go('home')
  expect(loader.calls[0].signal.aborted).toBe(true)
})

test("a module's loader that starts after the click sees the click's location", async () => {
  const lazy = async () => ({ default: () => null, loader: ({ location }) => location.hash })
  const { router, go } = openRouter({ p: titled('/p', undefined, { lazy }) })
  void router.preload('p')
  go('p', {}, { hash: 'x' })
  expect((await router.ready()).title).toBe('#x')
})

test('a preload whose guard fails loads nothing', async () => {
  const children = { a: { path: 'a', guard: () => Promise.reject(new Error('down')) } }
  const l = { path: '/l', loader: vi.fn(), children }
  await openRouter({ l }).router.preload('l/a')
  expect(l.loader).not.toHaveBeenCalled()
})

test("a preload of another host's page loads nothing here", async () => {
  const [here, there] = [counter(), counter()]
  const routes = {
    here: { path: '/p', loader: here },
    there: { host: 'shop.example.com', path: '/p', loader: there },
  }
  await openRouter(routes, '/', { origin: 'https://example.com' }).router.preload('there')
  expect([here.mock.calls, there.mock.calls]).toEqual([[], []])
})
