import { act, fireEvent, screen } from '@testing-library/react'
import { int, Link, Outlet, redirect, text, useBlocker, useLocation, useParamState } from 'pathpair'
import { memo } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { click, page } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const slow = () => new Promise((done) => setTimeout(done, 500))
const field = () => screen.getByRole('textbox')
const type = (letter) => fireEvent.change(field(), { target: { value: field().value + letter } })

describe.each([false, true])('with transitions %s', (transitions) => {
  async function open(extra, options, children) {
    vi.useFakeTimers()
    const setters = new Set()
    function Search() {
      const [{ q = '' }, set] = useParamState('list', options)
      setters.add(set)
      return <input value={q} onChange={(event) => set({ q: event.target.value, page: null })} />
    }
    const Echo = memo(() => <output>{Object.values(useParamState('list')[0]).join()}</output>)
    const list = {
      path: '/list',
      query: { q: text, page: int },
      defaults: { page: 1 },
      component: () => (
        <>
          <Search />
          <Echo />
          <Link params={{ page: 2 }}>next</Link>
        </>
      ),
      ...extra,
    }
    const app = mountWithProps(
      { list, other: { path: '/other', loader: slow, component: page('Other') } },
      '/list',
      {
        transitions,
        pendingComponent: () => 'wait',
        children: (
          <>
            <Outlet />
            {children}
          </>
        ),
      },
    )
    await tick(1000)
    return Object.assign(app, { set: (...args) => [...setters].at(-1)(...args), setters })
  }

  test.for([
    {},
    { loader: slow },
    { guard: slow },
    { path: '/list[/:q]', query: { page: int }, loader: slow },
  ])('every key shows at once in every user of the hook, and the address follows (%#)', async (extra) => {
    const app = await open(extra, { replace: true })
    const input = field()
    const setters = app.setters.size
    for (const [index, letter] of [...'keys'].entries()) {
      type(letter)
      const typed = 'keys'.slice(0, index + 1)
      expect([field().value, screen.getByRole('status').textContent]).toEqual([typed, `1,${typed}`])
      await tick(index * 250)
    }
    await tick(1000)
    expect([app.router.state.params.q, app.history.index, field(), app.setters.size]).toEqual([
      'keys',
      0,
      input,
      setters,
    ])
  })

  test('with debounce, changes pile up into one navigation', async () => {
    const loader = vi.fn()
    const app = await open({ loader }, { debounce: 200 })
    type('a')
    await tick(150)
    act(() => {
      for (let times = 0; times < 2; times++) app.set((before) => ({ page: before.page + 1 }))
    })
    await tick(199)
    expect([app.url(), screen.getByRole('status').textContent]).toEqual(['/list', '3,a'])
    await tick(1)
    expect([app.url(), app.history.index, loader.mock.calls.length]).toEqual(['/list?q=a&page=3', 1, 2])
  })

  test("a link to this page takes along what has been typed, and the setter's own options count", async () => {
    const app = await open({}, { debounce: 200 })
    type('a')
    click('next')
    await tick(1000)
    expect(app.url()).toBe('/list?q=a&page=2')
    act(() => app.set({ page: 5 }, { debounce: 0, replace: true }))
    expect([app.url(), app.history.index]).toEqual(['/list?q=a&page=5', 1])
  })

  test.for([0, 200])('Back puts the value right, with a debounce of %i', async (debounce) => {
    const app = await open({ loader: slow }, { debounce })
    type('a')
    await tick(1000)
    type('b')
    await app.move(-1)
    await tick(1000)
    expect([field().value, app.url()]).toEqual(['', '/list'])
  })

  test("a guard's refusal puts the value right", async () => {
    const app = await open({
      guard: ({ params }) => slow().then(() => (params.q === 'x' ? redirect('list') : undefined)),
    })
    type('x')
    await tick(2000)
    expect([field().value, app.url()]).toEqual(['', '/list'])
  })

  test.for([
    ['stay', ''],
    ['proceed', 'a'],
  ])('a blocker that is told to %s leaves "%s"', async ([answer, value]) => {
    const Dialog = () => <button onClick={useBlocker(true)[answer]}>answer</button>
    const app = await open({ loader: slow }, {}, <Dialog />)
    type('a')
    expect(field().value).toBe('a')
    click('answer')
    await tick(1000)
    expect([field().value, app.router.state.params.q ?? '']).toEqual([value, value])
  })

  test('neither a waiting change nor a late call undoes leaving the route', async () => {
    const app = await open({}, { debounce: 200 })
    type('a')
    await app.go('other')
    await tick(1000)
    act(() => app.set({ q: 'late' }, { debounce: 0 }))
    expect([app.url(), app.history.index]).toEqual(['/other', 1])
  })

  test('a value that the URL cannot hold is refused, and loses nothing', async () => {
    const app = await open({}, { debounce: 200 })
    type('a')
    expect(() => app.set({ page: 'x' })).toThrow(expect.objectContaining({ code: 'BAD_PARAM' }))
    await tick(200)
    expect(app.url()).toBe('/list?q=a')
  })
})

test('useLocation with a selector renders only when the selection changes', async () => {
  const seen = vi.fn()
  const Probe = memo(() => void seen(useLocation(({ pathname }) => ({ pathname }))))
  const app = mountWithProps({ a: { path: '/:a' } }, '/x', { children: <Probe /> })
  seen.mockClear()
  await app.go(null, {}, { hash: 'h' })
  expect(seen).not.toHaveBeenCalled()
  await app.go(null, { a: 'y' })
  expect(seen).toHaveBeenLastCalledWith({ pathname: '/y' })
})
