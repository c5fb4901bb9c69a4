import { createMemoryHistory, createRouter, notFound, redirect, regex } from 'pathpair'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { byHand, flush, openRouter } from '../support/headless.js'

afterEach(() => vi.restoreAllMocks())

const boom = () => {
  throw new Error('boom')
}
const messagesOf = (mock) => mock.mock.calls.map(([error]) => error.message)

test('dispose stops following the history, aborts what is loading and resolves ready', async () => {
  const loader = byHand()
  const { router, history, go } = openRouter({ p: { path: '/p/:id', loader }, b: { path: '/b' } })
  const preloaded = router.preload('p', { id: 1 })
  go('p', { id: 2 })
  const ready = router.ready()
  router.dispose()
  await preloaded
  expect([(await ready).pending, loader.calls.map(({ signal }) => signal.aborted)]).toEqual([
    null,
    [true, true],
  ])
  history.push('/b')
  go('p', { id: 3 })
  await router.preload('p', { id: 4 })
  expect([router.state.name, loader.calls.length]).toEqual(['home', 2])
})

describe('a navigation to where one is already going', () => {
  test.for([
    [{ a: [1] }, { a: [1] }, 1],
    [{ a: [1] }, { a: [2] }, 2],
    [new Date(1), new Date(2), 2],
    [undefined, 0, 2],
  ])('joins it only if the state is equal (%#)', async ([first, second, loads]) => {
    const loader = byHand()
    const { router, go } = openRouter({ p: { path: '/p', loader } })
    for (const state of [first, second]) go('p', {}, { state })
    loader.calls.at(-1).resolve()
    expect([(await router.ready()).location.state, loader.calls.length]).toEqual([second, loads])
  })
})

describe('failures', () => {
  test.for([boom, async () => boom()])(
    'of a subscriber reach onError, and the others still hear (%#)',
    async (fail) => {
      const { router, go, onError } = openRouter({ b: { path: '/b', loader: async () => 1 } })
      const heard = vi.fn()
      router.subscribe((state) => state.name === 'b' && fail())
      router.subscribe(heard)
      go('b')
      await router.ready()
      await flush()
      expect([messagesOf(onError), heard.mock.lastCall[0].name]).toEqual([['boom'], 'b'])
    },
  )

  test.for([boom, async () => boom()])(
    'of onError itself are logged, and the page still shows (%#)',
    async (onError) => {
      const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
      const { router } = openRouter({ b: { path: '/b', loader: () => Promise.reject(1) } }, '/b', { onError })
      expect((await router.ready()).status).toBe('error')
      await flush()
      expect(messagesOf(logged)).toEqual(['boom'])
    },
  )

  test('of several loaders are each reported once', async () => {
    const shared = new Error('shared')
    const chain = [shared, new Error('own'), shared, notFound()].reduceRight(
      (child, error) => ({ loader: () => Promise.reject(error), ...(child && { children: { child } }) }),
      undefined,
    )
    const { router, onError } = openRouter({ a: { path: '/a', ...chain } }, '/a')
    await router.ready()
    expect(messagesOf(onError)).toEqual(['shared', 'own'])
  })

  test('of a lazy function that throws leave no rejection of the loader unhandled', async () => {
    const loader = () => Promise.reject(new Error('late'))
    const { router, onError } = openRouter({ a: { path: '/a', lazy: boom, loader } }, '/a')
    expect([(await router.ready()).status, onError.mock.calls.length]).toEqual(['error', 1])
  })
})

test.for([
  ['/', '/'],
  ['/users', '/users'],
  ['/users/7', '/users/:id'],
  ['/users/7.json', '/users/:id.json'],
  ['/users/7/a/b', '/users/:id/*'],
  ['/app/de', '/app[/:lang]'],
  ['/p7', '/p%n%'],
  ['/nope', null],
])('state.pattern at %s is %s', ([url, pattern]) => {
  const one = {
    path: ':id',
    children: { json: { path: '.json' }, pairs: { path: '/*' } },
    mayTerminate: true,
  }
  const routes = {
    root: {
      path: '/',
      children: {
        users: { path: '/users/', children: { index: {}, one: { ...one, constraints: { id: /\d+/ } } } },
        app: { path: 'app', children: { lang: { path: '[/:lang]' } } },
      },
    },
    old: { path: regex(/\/p(?<n>\d+)/, '/p%n%') },
  }
  expect(openRouter(routes, `/base${url}`, { basename: '/base' }).router.state.pattern).toBe(pattern)
})

test('onPageView hears of each URL that comes to rest, once', async () => {
  const views = []
  const { router, go, history } = openRouter(
    { slow: { path: '/slow', loader: async () => {} }, old: { path: '/old', guard: () => redirect('slow') } },
    '/',
    { onPageView: ({ location, status }) => views.push(`${location.pathname} ${status}`) },
  )
  go('old')
  await router.ready()
  await router.reload()
  go('slow')
  router.navigate.url('/nope')
  history.back()
  await router.ready()
  expect(views).toEqual(['/ ok', '/slow ok', '/nope not-found', '/slow ok'])
})

describe('navigate.back', () => {
  const routes = { list: { path: '/list/:n' }, item: { path: '/item' } }

  test('goes Back to an entry of the app', () => {
    const { go, history } = openRouter(routes, '/list/5')
    go('item')
    go.back('list', { n: 1 })
    expect([history.location.pathname, history.index]).toEqual(['/list/5', 0])
  })

  test('replaces the entry that the visitor arrived on', () => {
    const history = createMemoryHistory({ initialEntries: ['/item'] })
    createRouter({ routes, history }).navigate.back('list', { n: 1 })
    expect([history.location.pathname, history.index]).toEqual(['/list/1', 0])
  })

  test('says what is wrong with its route even when it would go Back', () => {
    const { go } = openRouter(routes)
    go('item')
    expect(() => go.back('list')).toThrow(expect.objectContaining({ code: 'MISSING_PARAM' }))
  })
})

test("a schema's default is asked for in each navigation", () => {
  let today = 'monday'
  const { router, go } = openRouter(
    { agenda: { path: '/agenda', query: { day: z.string().default(() => today) } } },
    '/agenda',
  )
  today = 'tuesday'
  go.url('/agenda')
  expect(router.state.params).toEqual({ day: 'tuesday' })
  today = 'wednesday'
  go('agenda', { day: 'tuesday' })
  expect(router.state.params).toEqual({ day: 'tuesday' })
})
