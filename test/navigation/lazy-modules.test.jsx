import { act } from '@testing-library/react'
import { useLoaderData } from 'pathpair'
import { expect, test, vi } from 'vitest'
import { manualLoader, mount, page, settle, shown } from '../support/app.jsx'

const home = { path: '/', component: page('Home') }
const Data = () => useLoaderData('p')
const lazyRoute = (exports, extra) => ({
  path: '/p/:id',
  lazy: async () => ({ default: Data, ...exports }),
  ...extra,
})

test("a module's loader runs for each set of params, and can be preloaded", async () => {
  const loader = vi.fn(({ params }) => `data ${params.id}`)
  const { go, router } = mount({ home, p: lazyRoute({ loader }) })
  await router.preload('p', { id: 1 })
  go('p', { id: 1 })
  expect(shown()).toBe('data 1')
  go('p', { id: 2 })
  expect([shown(), loader.mock.calls.length]).toEqual(['data 2', 2])
})

test.for(['/p/1', '/'])(
  "a module's pending and error views stand in for its loader, from %s",
  async (url) => {
    vi.useFakeTimers()
    const loader = manualLoader()
    const exports = { loader, pendingComponent: () => 'wait', errorComponent: ({ error }) => error.message }
    const { go } = mount({ home, p: lazyRoute(exports) }, url)
    go('p', { id: 1 })
    await act(() => vi.advanceTimersByTimeAsync(250))
    expect(shown()).toBe('wait')
    loader.calls[0].reject(new Error('failed'))
    await act(() => vi.advanceTimersByTimeAsync(500))
    expect(shown()).toBe('failed')
  },
)

test('a guard in a module is refused at each visit, and its loader never runs', async () => {
  const loader = vi.fn()
  const { go } = mount({ p: lazyRoute({ guard() {}, loader }) }, '/p/1')
  for (const id of [2, 3]) {
    await settle()
    expect(shown()).toMatch(/BAD_ROUTE.*exports guard.*Move it to the table/)
    go('p', { id })
  }
  expect(loader).not.toHaveBeenCalled()
})

test('a module may export the guard that its route already has', async () => {
  const guard = () => {}
  mount({ p: lazyRoute({ guard, loader: () => 'fine' }, { guard }) }, '/p/1')
  await settle()
  expect(shown()).toBe('fine')
})

test("a module's loader does not start for a navigation that was dropped during the import", async () => {
  const loader = vi.fn()
  const { go } = mount({ home, p: lazyRoute({ loader }) })
  go('p', { id: 1 })
  go('home')
  await settle()
  expect(loader).not.toHaveBeenCalled()
})
