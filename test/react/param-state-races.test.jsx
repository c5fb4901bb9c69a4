import { act, fireEvent, screen } from '@testing-library/react'
import { Link, Outlet, text, useBlocker, useParamState } from 'pathpair'
import { describe, expect, test, vi } from 'vitest'
import { click, page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const slow = () => new Promise((done) => setTimeout(done, 500))
const field = () => screen.getByRole('textbox')
const type = (letter) => fireEvent.change(field(), { target: { value: field().value + letter } })

describe.each([false, true])('with transitions %s', (transitions) => {
  async function open(url, { debounce = 200, children } = {}) {
    vi.useFakeTimers()
    function Search() {
      const [{ q = '' }, set] = useParamState('list', { replace: true, debounce })
      return (
        <>
          <input value={q} onChange={(event) => set({ q: event.target.value })} />
          <Link params={{ q: null }}>clear</Link>
        </>
      )
    }
    const routes = {
      list: { path: '/list', query: { q: text }, component: Search },
      old: { path: '/old', redirect: 'list' },
      slow: { path: '/slow', guard: slow, component: page('Slow') },
    }
    const app = mountWithProps(routes, url, { transitions, children: [<Outlet key="page" />, children] })
    await tick(1000)
    return app
  }

  test('a link to the URL that the address still has undoes a change that is waiting', async () => {
    const app = await open('/list')
    type('a')
    click('clear')
    await tick(1000)
    expect([field().value, app.url()]).toEqual(['', '/list'])
  })

  test.for(['/list', '/old'])('a reload keeps a change that is waiting, after a visit to %s', async (url) => {
    const app = await open(url)
    type('a')
    await act(() => app.router.reload())
    await tick(1000)
    expect([field().value, app.url()]).toEqual(['a', '/list?q=a'])
  })

  test('typing on a page that Back has left does not overwrite the earlier entry', async () => {
    const app = await open('/slow', { debounce: 0 })
    await app.go('list')
    await app.move(-1)
    type('a')
    await tick(1000)
    expect([app.router.state.name, app.url()]).toEqual(['slow', '/slow'])
  })

  test.for([
    ['stay', '/list?q=a'],
    ['proceed', '/slow'],
  ])('a change waits for the answer to a blocker: %s', async ([answer, url]) => {
    const seen = {}
    const Blocker = () =>
      void Object.assign(
        seen,
        useBlocker(({ to }) => to.name !== 'list'),
      )
    const app = await open('/list', { children: <Blocker key="blocker" /> })
    type('a')
    await app.go('slow')
    await tick(1000)
    expect([seen.blocked, field().value]).toEqual([true, 'a'])
    act(() => seen[answer]())
    await tick(1000)
    expect(app.url()).toBe(url)
  })
})

test.for([
  ['waits for its debounce', { debounce: 500 }, undefined],
  ['is still loading', {}, () => new Promise((done) => setTimeout(done, 100))],
])('a change that %s is written to its entry before a navigation leaves it', async ([, options, guard]) => {
  vi.useFakeTimers()
  const tree = {}
  function List() {
    const [{ q = '' }, set] = useParamState('list', options)
    Object.assign(tree, { set })
    return `List ${q}`
  }
  const routes = {
    list: { path: '/', query: { q: text }, guard, component: List },
    item: { path: '/item', component: () => 'Item' },
  }
  const app = mountWithProps(routes)
  await tick(1000)
  act(() => tree.set({ q: 'hat' }))
  await app.go('item')
  await tick(1000)
  expect([shown(), app.url()]).toEqual(['Item', '/item'])
  await app.move(-1)
  await tick(1000)
  expect([shown(), app.url(), app.history.index]).toEqual(['List hat', '/?q=hat', 0])
})
