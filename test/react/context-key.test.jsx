import { act, render } from '@testing-library/react'
import {
  createMemoryHistory,
  createRouter,
  Link,
  Outlet,
  redirect,
  Router,
  useLoaderData,
  useNavigate,
  useRouter,
} from 'pathpair'
import { createContext, startTransition, StrictMode, useContext, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { click, manualLoader, settle, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const Session = createContext()

describe.each([
  ['routes', false],
  ['router', false],
  ['routes', true],
  ['router', true],
])('<Router %s> with transitions %s', (form, transitions) => {
  function open(url, firstUser, { account, ...options } = {}) {
    const app = { history: createMemoryHistory({ initialEntries: [url] }), seen: new Set(), views: [] }
    function Account() {
      const text = `${useContext(Session)} sees ${useLoaderData('account')}`
      app.seen.add(text)
      return text
    }
    const guard = ({ context }) => (context.user ? undefined : redirect('login'))
    const settings = {
      history: app.history,
      onError: (app.onError = vi.fn()),
      onPageView: ({ location }) => app.views.push(location.pathname),
      pendingComponent: () => 'wait',
      routes: {
        login: { path: '/login', component: () => 'Login' },
        account: {
          path: '/account',
          guard,
          loader: ({ context }) => context.user,
          component: Account,
          ...account?.(guard),
        },
      },
      ...options,
    }
    const props =
      form === 'router' ? { router: createRouter({ ...settings, context: { user: firstUser } }) } : settings
    function Handles({ setUser }) {
      Object.assign(app, { setUser, navigate: useNavigate(), router: useRouter() })
    }
    function App() {
      const [user, setUser] = useState(firstUser)
      return (
        <Session.Provider value={user}>
          <Router {...props} transitions={transitions} context={{ user }} contextKey={user}>
            <Handles setUser={setUser} />
            <Outlet />
          </Router>
        </Session.Provider>
      )
    }
    render(
      <StrictMode>
        <App />
      </StrictMode>,
    )
    return app
  }

  test('signing out runs the guards again', () => {
    const app = open('/account', 'ann')
    act(() => app.setUser(undefined))
    expect([shown(), app.history.index, [...app.seen]]).toEqual(['Login', 0, ['ann sees ann']])
  })

  test("no render shows one user another's data, be it on screen or still loading", async () => {
    const loader = manualLoader()
    const app = open('/account', 'ann', { account: () => ({ loader }) })
    await act(async () => loader.calls[0].resolve('ann'))
    act(() => void app.router.reload())
    act(() => app.setUser('bob'))
    await act(async () => loader.calls[1].resolve('ann'))
    expect([shown(), loader.calls[1].signal.aborted]).toEqual(['wait', true])
    await act(async () => loader.calls[2].resolve(loader.calls[2].context.user))
    expect([[...app.seen], loader.calls.length]).toEqual([['ann sees ann', 'bob sees bob'], 3])
  })

  test('kept pages are forgotten', () => {
    const app = open('/account', 'ann', { staleTime: Infinity })
    act(() => app.navigate('login'))
    act(() => app.setUser('bob'))
    act(() => app.navigate('account'))
    expect([...app.seen]).toEqual(['ann sees ann', 'bob sees bob'])
  })

  describe.each([
    ['a guard', undefined],
    ['an async guard', (guard) => ({ guard: async (args) => guard(args) })],
    [
      'a loader that needs the user',
      () => ({ guard: undefined, loader: ({ context }) => context.user.toString() }),
    ],
  ])('behind %s', (_, account) => {
    test.for([
      ['sign in, then navigate', (app) => (app.setUser('ann'), app.navigate('account'))],
      ['navigate, then sign in', (app) => (app.navigate('account'), app.setUser('ann'))],
      ...(transitions
        ? [
            [
              'both in a transition',
              (app) => startTransition(() => (app.setUser('ann'), app.navigate('account'))),
            ],
          ]
        : []),
    ])('%s ends on the page', async ([, handler]) => {
      const app = open('/login', undefined, { account })
      act(() => handler(app))
      await settle()
      expect([shown(), app.history.index, app.views, app.onError.mock.calls]).toEqual([
        'ann sees ann',
        1,
        ['/login', '/account'],
        [],
      ])
    })
  })

  test('with no sign-in the refusal stands', () => {
    const app = open('/nope', undefined)
    act(() => app.navigate('account'))
    expect([shown(), app.router.state.pending]).toEqual(['Login', null])
  })
})

test('a page that loads nothing keeps its state, and a new context alone loads nothing', () => {
  const loader = vi.fn()
  function Form() {
    const [count, setCount] = useState(0)
    return <button onClick={() => setCount(count + 1)}>{count}</button>
  }
  const routes = { form: { path: '/', component: Form }, data: { path: '/data', loader } }
  const app = mountWithProps(routes, '/', {
    contextKey: 1,
    children: (
      <>
        <Link to="data">go</Link>
        <Outlet />
      </>
    ),
  })
  click('0')
  app.setProps({ contextKey: 2 })
  expect(shown()).toBe('go1')
  click('go')
  app.setProps({ contextKey: 2, context: { theme: 'dark' } })
  expect(loader).toHaveBeenCalledTimes(1)
})

test('a router that was made without the context loads again once <Router> brings it', () => {
  const Data = () => useLoaderData('a')
  const routes = {
    a: { path: '/', loader: ({ context }) => context?.user, component: Data },
  }
  const router = createRouter({ routes, history: createMemoryHistory() })
  render(<Router router={router} context={{ user: 'ann' }} contextKey="ann" />)
  expect(shown()).toBe('ann')
})
