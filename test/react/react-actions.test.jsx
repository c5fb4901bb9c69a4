import { act, render } from '@testing-library/react'
import { createMemoryHistory, Outlet, redirect, Router, useNavigate } from 'pathpair'
import { startTransition, StrictMode, useState, version } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const hasActions = !version.startsWith('18.')
const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const sleep = (ms) => new Promise((done) => setTimeout(done, ms))

test.runIf(hasActions).for([
  ['beside', (work, go) => (startTransition(work), go())],
  ['inside', (work, go) => startTransition(() => (go(), work()))],
])('under transitions, a navigation %s an action that is running changes the page', async ([, start]) => {
  vi.useFakeTimers()
  const routes = {
    a: { path: '/', component: page('A') },
    b: { path: '/b', loader: () => sleep(10), component: page('B') },
  }
  const app = mountWithProps(routes, '/', { transitions: true })
  await act(async () =>
    start(
      () => sleep(3000),
      () => app.router.navigate('b'),
    ),
  )
  await tick(20)
  expect(shown()).toBe('B')
  await app.move(-1)
  expect(shown()).toBe('A')
  await tick(3000)
  expect(shown()).toBe('A')
})

const check = ({ context }) => (context.user ? undefined : redirect('login'))

describe.each([false, true])('signing in with transitions %s', (transitions) => {
  describe.each([
    ['a guard', check],
    ['an async guard', async (args) => check(args)],
  ])('behind %s', (_, guard) => {
    const later = (ms) => (signIn, go) =>
      startTransition(async () => {
        await sleep(10)
        startTransition(signIn)
        go()
        await sleep(ms)
      })

    test.for([
      ['a transition', (signIn, go) => startTransition(() => (signIn(), go()))],
      ...(hasActions
        ? [
            ['an async action', later(0)],
            ['an action that goes on for long', later(2000)],
          ]
        : []),
    ])('from %s ends on the page', async ([, handler]) => {
      vi.useFakeTimers()
      const handles = {}
      const Login = () => void Object.assign(handles, { navigate: useNavigate() })
      const routes = {
        login: { path: '/login', component: Login },
        account: { path: '/account', guard, component: page('Account') },
      }
      const history = createMemoryHistory({ initialEntries: ['/login'] })
      function App() {
        const [user, setUser] = useState()
        Object.assign(handles, { setUser })
        return (
          <Router {...{ routes, history, transitions }} context={{ user }} contextKey={user}>
            <Outlet />
          </Router>
        )
      }
      render(
        <StrictMode>
          <App />
        </StrictMode>,
      )
      await act(async () =>
        handler(
          () => handles.setUser('ann'),
          () => handles.navigate('account'),
        ),
      )
      for (const ms of [20, 600, 2000]) await tick(ms)
      expect([shown(), history.location.pathname]).toEqual(['Account', '/account'])
    })
  })
})
