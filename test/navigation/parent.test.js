import { createMemoryHistory, createRouter, dehydrate, redirect, text } from 'pathpair'
import { expect, onTestFinished, test, vi } from 'vitest'
import { byHand, counter, flush, openRouter, titled } from '../support/headless.js'

const Page = () => null
const reading = (name) => vi.fn(async ({ parent }) => `saw ${await parent(name)}`)
const under = (parent, loader, extra) => ({
  org: { path: '/org', ...parent, children: { page: titled('page', loader, extra) } },
})

test('parent() skips routes with no loader, parent(name) goes further, and all loaders start together', async () => {
  const [top, middle] = [byHand(), byHand()]
  const leaf = vi.fn(({ parent }) => Promise.all([parent(), parent('a'), parent('a/b/c')]))
  const c = { path: 'c', lazy: async () => Page, children: { d: titled('d', leaf) } }
  const { router } = openRouter(
    {
      a: {
        path: '/a',
        loader: top,
        component: Page,
        children: { b: { path: 'b', loader: middle, component: Page, children: { c } } },
      },
    },
    '/a/b/c/d',
  )
  expect([top.calls.length, middle.calls.length, leaf.mock.calls.length]).toEqual([1, 1, 1])
  middle.calls[0].resolve('B')
  top.calls[0].resolve('A')
  expect((await router.ready()).title).toBe('B,A,')
})

test('it reads the loader of a lazy module, from a lazy module', async () => {
  const routes = under({ lazy: async () => ({ default: Page, loader: () => 'A' }) }, undefined, {
    lazy: async () => ({ default: Page, loader: reading() }),
  })
  expect((await openRouter(routes, '/org/page').router.ready()).title).toBe('saw A')
})

test('it does not wait for the import beside a loader in the table', async () => {
  const loader = reading()
  openRouter(under({ loader: async () => 'A', lazy: () => new Promise(() => {}) }, loader), '/org/page')
  await flush()
  expect(loader.mock.settledResults).toEqual([{ type: 'fulfilled', value: 'saw A' }])
})

test('with no loader above it gives undefined, and a name that is not above is an error', async () => {
  expect((await openRouter(under({}, reading()), '/org/page').router.ready()).title).toBe('saw undefined')
  for (const name of ['home', 'org/page', 'nope'])
    expect((await openRouter(under({}, reading(name)), '/org/page').router.ready()).error.code).toBe(
      'WRONG_ROUTE',
    )
})

test.for([
  ['awaits', reading()],
  ['ignores', ({ parent }) => void parent()],
])('the failure of a parent is reported once if a child %s it', async ([, loader]) => {
  const error = new Error('down')
  const { router, onError } = openRouter(under({ loader: () => Promise.reject(error) }, loader), '/org/page')
  await router.ready()
  await flush()
  expect([router.state.error, onError.mock.calls]).toEqual([error, [[error, expect.anything()]]])
})

test('a child does not go on with a redirect that its parent returned', async () => {
  const after = vi.fn()
  const { router, onError } = openRouter(
    under({ loader: async () => redirect('home') }, ({ parent }) => parent().then(after)),
    '/org/page',
  )
  expect([(await router.ready()).name, after.mock.calls, onError.mock.calls]).toEqual(['home', [], []])
})

/** A loader that counts its runs, and depends on the URL. */
function urlCounter() {
  const count = counter()
  return ({ url }) => url && count()
}

test('a child runs again with its parent only if it has read the parent', async () => {
  for (const [loader, title] of [
    [reading(), 'saw 2'],
    [counter(), '1'],
  ]) {
    const { router, go } = openRouter(under({ loader: urlCounter() }, loader), '/org/page')
    await router.ready()
    go.url('?x=1')
    expect((await router.ready()).title).toBe(title)
  }
})

test('reloading a child leaves its parent, whose data it reads again', async () => {
  const loader = reading()
  const { router } = openRouter(under({ loader: counter() }, loader), '/org/page')
  await router.ready()
  expect([(await router.reload('org/page')).title, loader.mock.calls.length]).toEqual(['saw 1', 2])
  expect((await router.reload('org')).title).toBe('saw 2')
})

test.for([
  [undefined, 'saw 2'],
  [Infinity, 'saw 1'],
  [0, 'saw 2'],
])('a kept child follows a parent whose staleTime is %s', async ([staleTime, title]) => {
  const { router, go } = openRouter(
    under({ loader: counter(), staleTime }, reading(), { staleTime: Infinity }),
    '/org/page',
  )
  await router.ready()
  go('home')
  go('org/page')
  await flush()
  expect(router.state.title).toBe(title)
})

test('a preload serves the click only beside the parent data that it saw', async () => {
  for (const [tab, title, runs] of [
    ['a', 'saw a', 1],
    ['b', 'saw b', 2],
  ]) {
    const loader = reading()
    const { router, go } = openRouter(
      under({ query: { tab: text }, loader: ({ params }) => params.tab }, loader, { loaderKey: [] }),
    )
    await router.preload('org/page', { tab: 'a' })
    go('org/page', { tab })
    expect([(await router.ready()).title, loader.mock.calls.length]).toEqual([title, runs])
  }
})

test('a preload that asks only after the click gets the parent of the click', async () => {
  const wait = byHand()
  const loader = (args) => wait(args).then(() => args.parent())
  const { router, go } = openRouter(
    under({ query: { tab: text }, loader: ({ params }) => params.tab }, loader, { loaderKey: [] }),
  )
  router.preload('org/page', { tab: 'a' })
  go('org/page', { tab: 'b' })
  wait.calls[0].resolve()
  expect((await router.ready()).title).toBe('b')
})

test('after hydration, a child follows its parent only if it read it on the server', async () => {
  for (const [loader, runs] of [
    [reading(), 2],
    [counter(), 1],
  ]) {
    const routes = under({ loader: urlCounter() }, loader)
    const server = openRouter(routes, '/org/page').router
    await server.ready()
    const history = createMemoryHistory({ initialEntries: ['/org/page'] })
    const client = createRouter({ routes, history, hydrate: JSON.parse(dehydrate(server)) })
    expect(loader).toHaveBeenCalledTimes(1)
    client.navigate.url('?x=1')
    await client.ready()
    expect(loader).toHaveBeenCalledTimes(runs)
  }
})

test('around a pending view, old data is not shown beside newer data of its parent', async () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const loader = async ({ parent }) => ((await parent()) === 1 ? 'saw 1' : new Promise(() => {}))
  const slow = { path: 'slow', loader: byHand(), pendingComponent: Page }
  const routes = {
    org: titled('/org', urlCounter(), {
      children: { team: { path: 'team', loader, children: { slow } } },
    }),
  }
  const { router, go } = openRouter(routes, '/org/team')
  await router.ready()
  go('org/team/slow')
  await vi.advanceTimersByTimeAsync(200)
  expect(router.state).toMatchObject({ status: 'pending', title: '1' })
})
