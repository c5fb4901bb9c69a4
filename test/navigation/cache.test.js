import { int, redirect, text } from 'pathpair'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { byHand, counter, flush, openRouter, titled } from '../support/headless.js'

afterEach(() => vi.useRealTimers())

class Id {
  #text
  constructor(value) {
    this.#text = value
  }
  toString() {
    return this.#text
  }
}
const id = { parse: (value) => new Id(value), format: String }

describe('values that hide their state', () => {
  const routes = () => ({
    user: titled(
      '/user/:id',
      vi.fn(({ params }) => params.id),
      { constraints: { id } },
    ),
  })

  test('are told apart by their text', () => {
    const { go, title, router } = openRouter(routes(), '/user/ann')
    go('user', { id: new Id('bob') })
    expect([title(), String(router.state.params.id)]).toEqual(['bob', 'bob'])
  })

  test('load once, and keep their identity, while their text stays', () => {
    const table = routes()
    const { go, router } = openRouter(table, '/user/ann')
    const before = router.state.params
    go('user', { id: new Id('ann') }, { hash: 'x' })
    expect([table.user.loader.mock.calls.length, router.state.params === before]).toEqual([1, true])
  })

  test('a name with the same text in two routes has the type of each', () => {
    const { go, router } = openRouter(
      { a: { path: '/a/:n', constraints: { n: int } }, b: { path: '/b/:n' } },
      '/a/7',
    )
    go('b', { n: 7 })
    expect(router.state.params).toEqual({ n: '7' })
  })
})

describe('a preload', () => {
  test.for([
    ['another query', [{}, { query: { a: 2 } }], () => {}],
    ['a changed member of the context', [{}, { query: { a: 1 } }], ({ context }) => (context.user = 'bob')],
    ['a new member of the context', [{}, { query: { a: 1 } }], ({ context }) => (context.role = 'admin')],
    ['a reload', [{}, { query: { a: 1 } }], ({ router }) => router.reload()],
    ['a new table', [{}, { query: { a: 1 } }], ({ router, routes }) => router.setRoutes({ ...routes })],
  ])('does not serve after %s', async ([, visit, change]) => {
    const context = { user: 'ann' }
    const count = counter()
    const routes = { p: titled('/p', (args) => JSON.stringify([args.url, args.context]) && count()) }
    const { router, go, title } = openRouter(routes, '/', { context })
    await router.preload('p', {}, { query: { a: 1 } })
    change({ router, routes, context })
    go('p', ...visit)
    expect(title()).toBe('2')
  })

  test.for([
    ['hash', { hash: 'x' }, '#x'],
    ['state', { state: 5 }, '5'],
  ])('serves another %s only if its loader did not look at the location', async ([, options, seen]) => {
    const { router, go, title } = openRouter({
      blind: titled('/blind', counter()),
      curious: titled('/curious', ({ location }) => location.hash + (location.state ?? '')),
    })
    await Promise.all([router.preload('blind'), router.preload('curious')])
    go('blind', {}, options)
    expect(title()).toBe('1')
    go('curious', {}, options)
    expect(title()).toBe(seen)
  })

  test('of a layout that reads the path does not serve another page in it', async () => {
    const children = { a: { path: 'a' }, b: { path: 'b' } }
    const { router, go, title } = openRouter({
      l: titled('/l', ({ location }) => location.pathname, { children }),
    })
    await router.preload('l/a')
    go('l/b')
    expect(title()).toBe('/l/b')
  })

  test('is told that it is one', async () => {
    const seen = []
    const note = ({ isPreload }) => void seen.push(isPreload)
    const { router, go } = openRouter({ p: { path: '/p/:id', guard: note, loader: note } })
    await router.preload('p', { id: 1 })
    go('p', { id: 2 })
    expect(seen).toEqual([true, true, false, false])
  })

  test('runs nothing for a route with preload: false, or below one', async () => {
    const work = vi.fn()
    const children = { all: { path: 'all', guard: work, loader: work } }
    const { router } = openRouter({ out: { path: '/out', preload: false, guard: work, children } })
    await Promise.all([router.preload('out'), router.preload('out/all')])
    expect(work).not.toHaveBeenCalled()
  })

  test('whose guard is still running ends with a reload, and loads nothing', async () => {
    const [guard, loader] = [byHand(), vi.fn()]
    const { router } = openRouter({ p: { path: '/p', guard, loader } })
    const preloaded = router.preload('p')
    await router.reload()
    guard.calls[0].resolve()
    await preloaded
    await flush()
    expect([guard.calls[0].signal.aborted, loader.mock.calls]).toEqual([true, []])
  })
})

describe('reload', () => {
  function openLayout(loader) {
    const [a, b] = [counter(), counter()]
    const children = { a: { path: 'a', loader: a }, b: { path: 'b', loader: b } }
    return { ...openRouter({ l: titled('/l', loader, { children }) }, '/l/a'), a, b }
  }

  test.for([
    ['follows it', ({ router, go }) => (router.reload(), go('l/b'))],
    ['is under way', ({ router, go }) => (go('l/b'), router.reload())],
    ['follows a reload by name', ({ router, go }) => (router.reload('l'), go('l/b'), go('l/a'))],
  ])('is not lost when a navigation %s', async ([, act]) => {
    let notes = 1
    const app = openLayout(async () => notes)
    await app.router.ready()
    notes++
    act(app)
    expect((await app.router.ready()).title).toBe('2')
  })

  test('drops an answer that was under way before it', async () => {
    const loader = byHand()
    const { router, title } = openLayout(loader)
    void router.reload()
    loader.calls[1].resolve('new')
    loader.calls[0].resolve('old')
    await router.ready()
    expect([title(), loader.calls[0].signal.aborted]).toEqual(['new', true])
  })

  test('by name leaves the routes above alone, and takes in those below', async () => {
    const { router, title, a } = openLayout(counter())
    await router.reload('l/a')
    expect([title(), a.mock.calls.length]).toEqual(['1', 2])
    await router.reload('l')
    expect([title(), a.mock.calls.length]).toEqual(['2', 3])
  })

  test('refuses an unknown name, and ignores an event', async () => {
    const { router, title } = openLayout(counter())
    expect(() => router.reload('nope')).toThrow(expect.objectContaining({ code: 'UNKNOWN_ROUTE' }))
    await router.reload({ type: 'click' })
    expect(title()).toBe('2')
  })
})

describe('staleTime', () => {
  async function leftList(extra = { staleTime: 1000 }, options) {
    vi.useFakeTimers()
    const [loader, guard] = [byHand(), vi.fn()]
    const routes = { list: titled('/list', loader, { guard, query: { q: text }, ...extra }) }
    const app = openRouter(routes, '/list', options)
    loader.calls[0].resolve('first')
    await flush()
    app.go('home')
    return { ...app, loader, guard, routes }
  }

  test.for([
    [{ staleTime: 1000 }, {}],
    [{}, { staleTime: 1000 }],
  ])('shows fresh data at once without loading, after the guards (%#)', async ([extra, options]) => {
    const { history, title, loader, guard } = await leftList(extra, options)
    vi.advanceTimersByTime(999)
    history.back()
    expect([title(), loader.calls.length, guard.mock.calls.length]).toEqual(['first', 1, 2])
  })

  test('shows older data at once, and replaces it behind the page', async () => {
    const onPageView = vi.fn()
    const { history, router, title, loader, guard } = await leftList(undefined, { onPageView })
    vi.advanceTimersByTime(1000)
    history.back()
    expect([title(), router.state.pending]).toEqual(['first', null])
    loader.calls[1].resolve('second')
    await flush()
    expect([title(), loader.calls.length, guard.mock.calls.length]).toEqual(['second', 2, 2])
    expect(onPageView).toHaveBeenCalledTimes(3)
  })

  test('a refresh that a navigation cuts short starts again', async () => {
    const { history, go, title, loader } = await leftList({ staleTime: 0 })
    history.back()
    go(null, {}, { hash: 'x' })
    loader.calls[2].resolve('third')
    await flush()
    expect([loader.calls[1].signal.aborted, title()]).toEqual([true, 'third'])
  })

  test('a refresh that fails is reported once, and one that redirects meets the guards there', async () => {
    const { history, router, onError, loader, routes } = await leftList({ staleTime: 0 })
    history.back()
    loader.calls[1].reject(new Error('down'))
    await flush()
    expect([router.state.title, onError.mock.calls.length]).toEqual(['first', 1])

    router.setRoutes({
      ...routes,
      home: { path: '/' },
      locked: { path: '/locked', guard: () => redirect('home') },
    })
    loader.calls[2].resolve('again')
    await flush()
    history.forward()
    history.back()
    loader.calls[3].reject(redirect('locked'))
    await flush()
    expect(router.state.name).toBe('home')
  })

  test.for([
    ['without it', {}, () => {}],
    ['for other params', undefined, () => ({ q: 'a' })],
    ['after a reload', undefined, ({ router }) => void router.reload()],
    ['after a reload of that route', undefined, ({ router }) => void router.reload('list')],
    ['after a new table', undefined, ({ router, routes }) => router.setRoutes(routes)],
    ['for another context', undefined, ({ context }) => void (context.user = 'bob')],
    ['after half an hour', { staleTime: Infinity }, () => void vi.advanceTimersByTime(30 * 60_000)],
  ])('nothing is kept %s', async ([, extra, change]) => {
    const context = { user: 'ann' }
    const app = await leftList({ guard: (args) => void args.context.user, ...extra }, { context })
    app.go('list', change({ ...app, context }))
    expect([app.router.state.pending?.name, app.loader.calls.length]).toEqual(['list', 2])
  })

  test('keeps the thirty pages that were seen last, whatever is preloaded', async () => {
    const loader = vi.fn()
    const { go, router } = openRouter({ p: { path: '/p/:n', loader, staleTime: Infinity } })
    for (let n = 0; n <= 30; n++) go('p', { n })
    go('home')
    for (let n = 100; n < 140; n++) await router.preload('p', { n })
    loader.mockClear()
    for (const n of [1, 0]) go('p', { n })
    expect(loader.mock.calls.map(([{ params }]) => params.n)).toEqual(['0'])
  })
})
