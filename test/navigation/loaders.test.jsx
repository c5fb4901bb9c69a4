import { act, fireEvent, screen } from '@testing-library/react'
import { Link, notFound, Outlet, redirect, useLoaderData, useNavigation } from 'pathpair'
import { describe, expect, test, vi } from 'vitest'
import { click, manualLoader, mount, page, settle, shown } from '../support/app.jsx'

const home = { path: '/', component: page('Home') }
const Data = () => useLoaderData('p')
const Frame = () => (
  <>
    [<Outlet />]
  </>
)
const Failed = ({ error, retry }) => <button onClick={retry}>{error.message}</button>
const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))

describe('loaders', () => {
  test('the old page stays until the new one is ready, and the link and useNavigation say so', async () => {
    const loader = manualLoader()
    const Status = () => useNavigation().to?.name ?? 'idle'
    const app = mount({ home, p: { path: '/p', loader, component: Data } }, '/', {
      children: (
        <>
          <Link to="p">go</Link> <Status /> <Outlet />
        </>
      ),
    })
    const snapshot = () => [shown(), app.url(), screen.getByText('go').hasAttribute('data-pending')]
    click('go')
    expect(snapshot()).toEqual(['go p Home', '/', true])
    await act(async () => loader.calls[0].resolve('data'))
    expect(snapshot()).toEqual(['go idle data', '/p', false])
  })

  test('the last of several navigations wins, and what the others bring is dropped', async () => {
    const loader = manualLoader()
    const { go, onError, history } = mount({ home, p: { path: '/p/:id', loader, component: Data } })
    for (const id of [1, 2, 3, 1]) go('p', { id })
    expect(loader.calls.map((call) => call.signal.aborted)).toEqual([true, true, true, false])
    await act(async () => loader.calls[3].resolve('last'))
    await act(async () => {
      loader.calls[0].resolve('first')
      loader.calls[1].reject(new Error('late'))
      loader.calls[2].reject(redirect('home'))
    })
    expect([shown(), history.index, onError.mock.calls, loader.calls[3].signal.aborted]).toEqual([
      'last',
      1,
      [],
      false,
    ])
  })

  test('loaders and imports of a chain start together', () => {
    const work = manualLoader()
    mount({ a: { path: '/', loader: work, lazy: work, children: { b: { loader: work } } } })
    expect(work.calls.length).toBe(3)
  })

  test('a loader runs again only for its own or inherited params, or on reload', async () => {
    const calls = []
    const loader =
      (name) =>
      ({ params }) =>
        void calls.push([name, { ...params }])
    const { go, router } = mount(
      { a: { path: '/:x', loader: loader('a'), children: { b: { path: 'b/*', loader: loader('b') } } } },
      '/1/b',
    )
    const after = (change) => {
      calls.length = 0
      change()
      return calls
    }
    expect(after(() => go(null, {}, { query: { other: 1 }, hash: 'h' }))).toEqual([])
    expect(after(() => go(null, { k: 'v' }))).toEqual([['b', { x: '1', k: 'v' }]])
    expect(after(() => go(null, { x: 2 }))).toEqual([
      ['a', { x: '2' }],
      ['b', { x: '2', k: 'v' }],
    ])
    expect(after(() => act(() => void router.reload())).length).toBe(2)
  })

  test('notFound() shows the nearest view inside the layouts above', async () => {
    const p = { path: ':slug', loader: () => Promise.reject(notFound()), component: Data }
    const { onError } = mount(
      { blog: { path: '/blog', component: Frame, notFoundComponent: page('No such post'), children: { p } } },
      '/blog/x',
    )
    await settle()
    expect([shown(), onError.mock.calls]).toEqual(['[No such post]', []])
  })

  test('the failure nearest the top decides', async () => {
    const loader = manualLoader()
    mount({ a: { path: '/', loader, component: Frame, children: { b: { loader } } } }, '/', {
      errorComponent: Failed,
    })
    await act(async () => loader.calls[1].reject(new Error('child')))
    await act(async () => loader.calls[0].reject(new Error('parent')))
    expect(shown()).toBe('parent')
  })

  test.for(['guard', 'loader', 'lazy'])(
    'a failed %s reaches the nearest errorComponent and onError, and retry mends it',
    async (key) => {
      const work = vi
        .fn()
        .mockRejectedValueOnce(new Error('failed'))
        .mockResolvedValue(key === 'lazy' ? { default: page('Fine') } : undefined)
      const parent = vi.fn()
      const b = { component: page('Fine'), [key]: work }
      const { onError } = mount({
        a: { path: '/', component: Frame, loader: parent, errorComponent: Failed, children: { b } },
      })
      await settle()
      expect([shown(), onError.mock.calls.length]).toEqual(['[failed]', 1])
      click('failed')
      await settle()
      expect([shown(), parent.mock.calls.length]).toEqual(['[Fine]', 1])
    },
  )

  test('a lazy module is imported once, and must have a default export', async () => {
    const lazy = vi.fn(async () => ({ default: page('Lazy') }))
    const { go } = mount(
      { p: { path: '/p/:id', lazy }, bad: { path: '/bad', lazy: async () => ({}) } },
      '/p/1',
    )
    await settle()
    go('p', { id: 2 })
    expect([shown(), lazy.mock.calls.length]).toEqual(['Lazy', 1])
    go('bad')
    await settle()
    expect(shown()).toContain('no default export')
  })
})

describe('the pending view', () => {
  function slowApp(url, extra) {
    vi.useFakeTimers()
    const loader = manualLoader()
    const Loaded = () => useLoaderData('app/p')
    const p = { path: 'p', loader, component: Loaded, ...extra }
    const routes = { app: { path: '/', component: Frame, children: { index: home, p } } }
    return { ...mount(routes, url, { pendingComponent: () => 'wait' }), loader }
  }

  test('shows at once on first load, inside the layouts that are ready', async () => {
    const { loader } = slowApp('/p')
    expect(shown()).toBe('[wait]')
    await act(async () => loader.calls[0].resolve('data'))
    expect(shown()).toBe('[data]')
  })

  test('never shows for a quick load', async () => {
    const { go, loader } = slowApp('/')
    go('app/p')
    await tick(190)
    expect(shown()).toBe('[Home]')
    await act(async () => loader.calls[0].resolve('data'))
    await tick(100)
    expect(shown()).toBe('[data]')
  })

  test('shows after a delay, stays long enough not to flicker, and adds one entry', async () => {
    const { go, loader, url, history } = slowApp('/')
    go('app/p')
    await tick(210)
    expect([shown(), url()]).toEqual(['[wait]', '/p'])
    loader.calls[0].resolve('data')
    await tick(200)
    expect(shown()).toBe('[wait]')
    await tick(100)
    expect([shown(), history.index]).toEqual(['[data]', 1])
  })

  test('never shows a route whose guard has not passed, and a late redirect takes its entry', async () => {
    const guard = manualLoader()
    const { go, url, history } = slowApp('/', { guard, loader: undefined, component: page('Secret') })
    go('app/p')
    await tick(210)
    expect(shown()).toBe('[wait]')
    guard.calls[0].reject(redirect('app/index', {}, { hash: 'denied' }))
    await tick(400)
    expect([shown(), url(), history.index]).toEqual(['[Home]', '/#denied', 1])
  })

  test('does not replace a page of which only the pairs change', async () => {
    const { go, loader } = slowApp('/p', { path: 'p/*' })
    await act(async () => loader.calls[0].resolve('old'))
    go(null, { page: 2 })
    await tick(1000)
    expect([shown(), loader.calls.length]).toEqual(['[old]', 2])
  })

  test('does not replace a page that is being reloaded', async () => {
    const { router, loader } = slowApp('/p')
    await act(async () => loader.calls[0].resolve('old'))
    act(() => void router.reload())
    await tick(1000)
    expect(shown()).toBe('[old]')
    await act(async () => loader.calls[1].resolve('new'))
    expect(shown()).toBe('[new]')
  })
})

describe('preloading', () => {
  function preloadApp(props, options) {
    const loader = manualLoader()
    const children = (
      <>
        <Link to="p" params={{ id: 1 }} {...props}>
          go
        </Link>
        <Outlet />
      </>
    )
    return {
      ...mount({ home, p: { path: '/p/:id', loader, component: Data } }, '/', { ...options, children }),
      loader,
    }
  }

  test.for(['mouseEnter', 'focus', 'touchStart'])(
    '%s loads once, and the click uses the result at once',
    async (event) => {
      const handler = vi.fn()
      const { loader } = preloadApp({
        preload: 'intent',
        onMouseEnter: handler,
        onFocus: handler,
        onTouchStart: handler,
      })
      fireEvent[event](screen.getByText('go'))
      fireEvent[event](screen.getByText('go'))
      await act(async () => loader.calls[0].resolve('data'))
      click('go')
      expect([shown(), loader.calls.length, handler.mock.calls.length]).toEqual(['godata', 1, 2])
    },
  )

  test('a click joins a preload under way, and a later visit loads afresh', async () => {
    const { loader, go } = preloadApp({}, { preload: 'intent' })
    fireEvent.focus(screen.getByText('go'))
    click('go')
    fireEvent.focus(screen.getByText('go'))
    await act(async () => loader.calls[0].resolve('data'))
    expect([shown(), loader.calls.length]).toEqual(['godata', 1])
    go('home')
    click('go')
    expect(loader.calls.length).toBe(2)
  })

  test("a link can turn the router's default off", () => {
    const { loader } = preloadApp({ preload: false }, { preload: 'intent' })
    fireEvent.focus(screen.getByText('go'))
    expect(loader.calls).toEqual([])
  })

  test('a failed preload is silent, and the click tries again', async () => {
    const { loader, onError } = preloadApp({ preload: 'intent' })
    fireEvent.focus(screen.getByText('go'))
    await act(async () => loader.calls[0].reject(new Error('early')))
    click('go')
    expect([loader.calls.length, onError.mock.calls]).toEqual([2, []])
  })

  test('results are bounded in age and number', async () => {
    vi.useFakeTimers()
    const { loader, router, go } = preloadApp()
    for (let id = 0; id < 32; id++) void router.preload('p', { id })
    expect(loader.calls.filter((call) => call.signal.aborted).map((call) => call.params.id)).toEqual([
      '0',
      '1',
    ])
    loader.calls[31].resolve('stale')
    await tick(30_001)
    go('p', { id: 31 })
    expect([loader.calls.length, shown()]).toEqual([33, 'goHome'])
  })
})
