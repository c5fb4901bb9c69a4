import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { openRouter } from '../support/headless.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const View = () => null
const loader = () => new Promise((done) => setTimeout(done, 400))

test.for([
  ['the defaults', {}, {}, {}, { pending: 200, ok: 500 }],
  ["the router's", { pendingAfter: 50, pendingAtLeast: 0 }, {}, {}, { pending: 50, ok: 400 }],
  [
    "the route's",
    { pendingAfter: 50 },
    {},
    { pendingAfter: 300, pendingAtLeast: 600 },
    { pending: 300, ok: 900 },
  ],
  ["a parent's", {}, { pendingAfter: 0 }, {}, { pending: 0, ok: 400 }],
  ['Infinity', {}, {}, { pendingAfter: Infinity }, { ok: 400 }],
  [
    'not those of a view further up',
    {},
    { pendingComponent: View, pendingAfter: Infinity },
    {},
    { pending: 200, ok: 500 },
  ],
])('the pending view keeps to its times: %s', async ([, options, above, own, wanted]) => {
  const page = { path: 'page', loader, pendingComponent: View, ...own }
  const { router, go } = openRouter({ app: { path: '/app', ...above, children: { page } } }, '/', options)
  const start = Date.now()
  const times = {}
  router.subscribe(({ name, status }) => name === 'app/page' && (times[status] ??= Date.now() - start))
  go('app/page')
  await vi.runAllTimersAsync()
  expect(times).toEqual(wanted)
})

test('with no delay, a loader that has its data at once still shows no pending view', async () => {
  const { router, go } = openRouter({ a: { path: '/a', loader: async () => 1 } }, '/', {
    pendingAfter: 0,
    pendingComponent: View,
  })
  const seen = new Set()
  router.subscribe(({ status }) => seen.add(status))
  go('a')
  await vi.runAllTimersAsync()
  expect([router.state.name, ...seen]).toEqual(['a', 'ok'])
})

test('with Infinity, the view still shows when there is no page to keep', () => {
  const { router } = openRouter(
    { a: { path: '/a', loader, pendingComponent: View, pendingAfter: Infinity } },
    '/a',
  )
  expect(router.state.status).toBe('pending')
})
