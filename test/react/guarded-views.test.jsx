import { act } from '@testing-library/react'
import { Outlet, redirect, Redirect, text, useBlocker, useRouteParams } from 'pathpair'
import { useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { allowLoggedErrors, click, manualLoader, mount, page, settle, shown } from '../support/app.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))

describe('while a guard runs', () => {
  test.for([
    ['by name', () => `wait ${useRouteParams('doc').id.toUpperCase()}`, '', 'wait B'],
    ['without a name', () => `wait ${useRouteParams().id}`, 'wait undefined', 'wait b'],
    ['not at all', () => 'wait', 'wait', 'wait'],
  ])(
    'a pending view that reads its params %s does not get them',
    async ([, pendingComponent, during, after]) => {
      vi.useFakeTimers()
      const guard = manualLoader()
      const { onError } = mount(
        { doc: { path: '/:id', guard, loader: manualLoader(), pendingComponent } },
        '/b',
      )
      expect(shown()).toBe(during)
      guard.calls[0].resolve()
      await tick(0)
      expect([shown(), onError.mock.calls]).toEqual([after, []])
    },
  )

  test('a layout on screen keeps its state and does not see the new params', async () => {
    vi.useFakeTimers()
    const guard = manualLoader()
    const seen = new Set()
    function Layout() {
      const [count, setCount] = useState(0)
      seen.add(useRouteParams().id)
      return (
        <>
          <button onClick={() => setCount(1)}>{count}</button>
          <Outlet />
        </>
      )
    }
    const one = {
      path: ':id',
      loader: ({ params }) => params.id === 'a' || new Promise(() => {}),
      component: page('Doc'),
    }
    const routes = { docs: { path: '/docs', guard, component: Layout, children: { one } } }
    const { go } = mount(routes, '/docs/a', { pendingComponent: () => 'wait' })
    guard.calls[0].resolve()
    await tick(0)
    click('0')
    go('docs/one', { id: 'b' })
    await tick(1000)
    expect([shown(), [...seen]]).toEqual(['1Doc', ['a']])
    guard.calls[1].resolve()
    await tick(0)
    expect(shown()).toBe('1wait')
  })

  test('a route with no loader is not rendered for other params', async () => {
    vi.useFakeTimers()
    const guard = manualLoader()
    const Doc = () => useRouteParams().id
    const { go } = mount({ doc: { path: '/:id', guard, component: Doc } }, '/a', {
      pendingComponent: () => 'wait',
    })
    guard.calls[0].resolve()
    await tick(0)
    go('doc', { id: 'secret' })
    await tick(1000)
    expect(shown()).toBe('wait')
  })
})

describe('a <Redirect> leaves no blank page', () => {
  const from = { path: '/', query: { q: text }, component: () => <Redirect to="to" /> }

  test('when another navigation to its own page takes over', async () => {
    const loader = manualLoader()
    const { go } = mount({ from, to: { path: '/to', loader, component: page('There') } })
    go('from', { q: 'a' })
    await act(async () => loader.calls.at(-1).resolve())
    expect(shown()).toBe('There')
  })

  test.for([() => redirect('from'), async () => redirect('from')])(
    'when a guard sends it back (%#)',
    async (guard) => {
      const { onError } = mount({ from, to: { path: '/to', guard } })
      for (let hop = 0; hop < 12; hop++) await settle()
      expect([shown(), onError.mock.calls.length]).toEqual([expect.stringContaining('REDIRECT_LOOP'), 1])
      allowLoggedErrors()
    },
  )

  test('and counts as no page view', () => {
    const onPageView = vi.fn()
    mount({ home: { path: '/home' }, from, to: { path: '/to' } }, '/home', { onPageView }).go('from')
    expect(onPageView.mock.calls.map(([state]) => state.name)).toEqual(['home', 'to'])
  })
})

test('a blocker whose function throws is reported, and asks', () => {
  const Form = () => (useBlocker(() => JSON.parse('{')).blocked ? 'asking' : 'form')
  const { go, onError } = mount({ a: { path: '/', component: Form }, b: { path: '/b' } })
  go('b')
  expect([shown(), onError.mock.calls.length]).toEqual(['asking', 1])
})

test('remountOn starts a component afresh for those params only', () => {
  function Editor() {
    const { id, tab } = useRouteParams()
    return useState(`${id} ${tab}`)[0]
  }
  const { go } = mount({ doc: { path: '/:id/:tab', remountOn: ['id'], component: Editor } }, '/1/a')
  go(null, { tab: 'b' })
  expect(shown()).toBe('1 a')
  go(null, { id: 2 })
  expect(shown()).toBe('2 b')
})
