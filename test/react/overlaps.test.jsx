import { act, render } from '@testing-library/react'
import { createMemoryHistory, createRouter, Router, useLoaderData, useOutlet } from 'pathpair'
import { createContext, useContext, useLayoutEffect, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { allowLoggedErrors, page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const slow = () => new Promise((done) => setTimeout(done, 500))

describe.each([false, true])('with transitions %s', (transitions) => {
  test('a navigation that drops the state is not taken for the reload under way', async () => {
    vi.useFakeTimers()
    const app = mountWithProps({ home: { path: '/' }, list: { path: '/list', loader: slow } }, '/', {
      transitions,
    })
    await app.go('list', {}, { state: 'saved' })
    await tick(1000)
    act(() => void app.router.reload())
    await app.go('list', {}, { replace: true })
    await tick(1000)
    expect(app.router.state.location.state).toBe(null)
  })

  test('a layout that fails around the pending view and then around the page is reported once a visit', async () => {
    vi.useFakeTimers()
    function Broken() {
      throw new Error('broken')
    }
    const routes = {
      home: { path: '/' },
      layout: { component: Broken, children: { a: { path: '/a/:id', loader: slow, component: page('A') } } },
    }
    const app = mountWithProps(routes, '/', { transitions, pendingComponent: () => 'wait' })
    for (const id of [1, 2]) {
      await app.go('layout/a', { id })
      await tick(300)
      await tick(2000)
      expect(app.onError).toHaveBeenCalledTimes(id)
    }
    allowLoggedErrors()
  })

  test("the title made from one user's data goes while the next user's loads", async () => {
    vi.useFakeTimers()
    const loader = ({ context }) => slow().then(() => `Inbox of ${context.user}`)
    const routes = { inbox: { path: '/', loader, title: (_, data) => data, component: page('Inbox') } }
    const app = mountWithProps(routes, '/', { transitions, context: { user: 'a' }, contextKey: 'a' })
    const titles = []
    await tick(1000)
    titles.push(document.title)
    app.setProps({ context: { user: 'b' }, contextKey: 'b' })
    for (const ms of [100, 1000]) {
      await tick(ms)
      titles.push(document.title)
    }
    expect(titles).toEqual(['Inbox of a', 'App', 'Inbox of b'])
  })

  test('a title that throws on the first page is reported once', () => {
    function title() {
      throw new Error('no title')
    }
    const app = mountWithProps({ home: { path: '/', title, component: page('Home') } }, '/', { transitions })
    expect([shown(), app.onError.mock.calls.length]).toEqual(['Home', 1])
  })

  test('a page that is fading out is never committed for the next user', async () => {
    const User = createContext()
    const committed = new Set()
    function Account() {
      const line = `${useContext(User)} sees ${useLoaderData('account')}.`
      useLayoutEffect(() => void committed.add(line))
      return line
    }
    function KeepsFirst() {
      const outlet = useOutlet()
      const [first] = useState(outlet)
      return [first, first.key !== outlet?.key && outlet]
    }
    const routes = {
      home: { path: '/', component: page('Home') },
      account: { path: '/account', loader: ({ context }) => context.user, component: Account },
    }
    const history = createMemoryHistory({ initialEntries: ['/account'] })
    const router = createRouter({ routes, history, context: { user: 'a' }, contextKey: 'a' })
    const tree = (user) => (
      <Router router={router} transitions={transitions} context={{ user }} contextKey={user}>
        <User.Provider value={user}>
          <KeepsFirst />
        </User.Provider>
      </Router>
    )
    const view = render(tree('a'))
    await act(async () => router.navigate('home'))
    expect(shown()).toBe('a sees a.Home')
    view.rerender(tree('b'))
    expect([shown(), ...committed]).toEqual(['Home', 'a sees a.'])
  })
})
