import { act, fireEvent, render, screen } from '@testing-library/react'
import {
  createMemoryHistory,
  createRouter,
  Link,
  Outlet,
  Redirect,
  Router,
  text,
  useBlocker,
  useCurrentUrl,
  useLoaderData,
  useModal,
  useNavigate,
  useOutlet,
  useParamState,
  useRouteParams,
  useUrl,
} from 'pathpair'
import React, { memo, useEffect, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { click, manualLoader, page, settle, shown } from '../support/app.jsx'
import { createResource, mountWithProps } from '../support/own-router.jsx'

/** Keeps the first page mounted beside the present one. */
function KeepsFirst() {
  const outlet = useOutlet()
  const [first] = useState(outlet)
  const pages = first.key === outlet?.key ? [outlet] : [first, outlet]
  return pages.map((element) => element && <main key={element.key}>{element}</main>)
}

describe.each([false, true])('with transitions %s', (transitions) => {
  function open({ loader, children, isDirty = false } = {}) {
    const trees = {}
    function Customer() {
      const [{ id, tab = '' }, set] = useParamState('customer')
      Object.assign(trees, {
        [id]: { set, navigate: useNavigate(), blocker: useBlocker(isDirty && id === '1') },
      })
      return (
        <>
          <h1 id="top">{`${id}${tab}`}</h1>
          <Link params={{ tab: 'edit' }}>edit {id}</Link>
        </>
      )
    }
    const routes = {
      home: { path: '/', component: () => 'Home' },
      customer: { path: '/c/:id', query: { tab: text }, loader, component: Customer },
    }
    return Object.assign(mountWithProps(routes, '/c/1', { transitions, ...(children && { children }) }), {
      trees,
    })
  }

  test.for([
    ['link', () => click('edit 1')],
    ['setter', ({ trees }) => trees[1].set({ tab: 'edit' })],
    ['navigate(null)', ({ trees }) => trees[1].navigate(null, { tab: 'edit' })],
  ])("a page's %s changes that page, not the record that is loading", async ([, change]) => {
    const app = open({ loader: ({ params }) => params.id === '1' || new Promise(() => {}) })
    await app.go('customer', { id: 2 })
    await act(async () => change(app))
    expect(app.url()).toBe('/c/1?tab=edit')
  })

  test("a page's own changes pile up while they load, those of a path param too", async () => {
    const loader = manualLoader()
    const app = open({ loader })
    await act(async () => loader.calls[0].resolve())
    act(() => app.trees[1].navigate(null, { id: 2 }))
    act(() => app.trees[1].navigate(null, { tab: 'x' }))
    await act(async () => loader.calls.at(-1).resolve())
    expect(app.url()).toBe('/c/2?tab=x')
  })

  describe('a page that has been left but is still mounted', () => {
    const leave = async (options) => {
      const app = open({ children: <KeepsFirst />, ...options })
      await app.go('customer', { id: 2 })
      return app
    }

    test('has a setter that does nothing, and does not show what is typed into the next', async () => {
      const app = await leave()
      act(() => app.trees[1].set({ tab: 'old' }))
      expect(app.url()).toBe('/c/2')
      act(() => app.trees[2].set({ tab: 'new' }, { debounce: 5000 }))
      expect(shown()).toBe('1edit 12newedit 2')
    })

    test('has links that go to their own href', async () => {
      const app = await leave()
      act(() => app.trees[2].set({ tab: 'new' }, { debounce: 5000 }))
      click('edit 1')
      expect(app.url()).toBe('/c/1?tab=edit')
    })

    test('has a blocker that is not asked, by a navigation or by the browser', async () => {
      const app = await leave({ isDirty: true })
      act(() => app.trees[1].blocker.proceed())
      await app.go('home')
      const unload = new Event('beforeunload', { cancelable: true })
      window.dispatchEvent(unload)
      expect([app.url(), unload.defaultPrevented]).toEqual(['/', false])
    })

    test.for([undefined, 'top'])(
      'gets neither the focus nor the announcement (fragment: %s)',
      async (hash) => {
        const app = open({ children: <KeepsFirst /> })
        await app.go('customer', { id: 2 }, { hash })
        await settle()
        expect([
          document.activeElement.textContent,
          document.querySelector('[aria-live]').textContent[0],
        ]).toEqual(['2', '2'])
      },
    )

    test('does not lend its heading to a page that has none', async () => {
      const app = open({ children: <KeepsFirst /> })
      await app.go('home')
      await settle()
      expect([document.activeElement.textContent, document.querySelector('[aria-live]').textContent]).toEqual(
        ['Home', expect.not.stringContaining('1')],
      )
    })
  })

  test('a setter that outlives its component leaves the next record alone', async () => {
    const setters = []
    const Form = () => void setters.push(useParamState('c')[1])
    const routes = { c: { path: '/c/:id', query: { q: text }, remountOn: ['id'], component: Form } }
    const app = mountWithProps(routes, '/c/1', { transitions })
    const first = setters.at(-1)
    await app.go('c', { id: 2 })
    act(() => first({ q: 'late' }))
    expect(app.url()).toBe('/c/2')
  })

  test('a <Redirect> in a page that has been left sends nobody away', async () => {
    let expire
    function Session() {
      const [isOver, setOver] = useState(false)
      useEffect(() => void (expire = setOver), [])
      return isOver && <Redirect to="login" />
    }
    const routes = { a: { path: '/a', component: Session }, b: { path: '/b' }, login: { path: '/login' } }
    const app = mountWithProps(routes, '/a', { transitions, children: <KeepsFirst /> })
    await app.go('b')
    act(() => expire(true))
    expect(app.url()).toBe('/b')
  })

  test.for([
    ['data', { loader: () => 'mail' }],
    ['a guard', { guard() {} }],
  ])("a dialog's last element, with %s, is emptied by a new contextKey", async ([, route]) => {
    function Host() {
      const element = useModal()?.element
      const [last, keep] = useState()
      if (element && element !== last) keep(element)
      return element ?? last
    }
    const routes = { home: { path: '/' }, mail: { path: '/mail', component: page('Mail'), ...route } }
    const app = mountWithProps(routes, '/', { transitions, contextKey: 'ann', children: <Host /> })
    await app.go('mail', {}, { modal: true })
    await app.move(-1)
    expect(shown()).toBe('Mail')
    app.setProps({ contextKey: 'bob' })
    expect(shown()).toBe('')
  })

  test('a page goes on linking to itself while a new table is being guarded', async () => {
    const guard = vi.fn()
    const tree = {}
    function List() {
      Object.assign(tree, { url: useCurrentUrl(), state: useParamState('list') })
      return <Link params={{ q: 'x' }} />
    }
    const table = () => ({ list: { path: '/list', query: { q: text }, guard, component: List } })
    const app = mountWithProps(table(), '/list', { transitions })
    guard.mockReturnValue(new Promise(() => {}))
    act(() => app.router.setRoutes(table()))
    act(() => tree.state[1]({ q: 'a' }))
    expect([document.links[0].search, tree.url({ q: 'y' }), tree.state[0].q, app.onError.mock.calls]).toEqual(
      ['?q=x', '/list?q=y', 'a', []],
    )
  })

  test.runIf(React.Activity)(
    'what <Activity> shows again has the present params, however often they changed',
    async () => {
      const fetched = []
      const Forecast = memo(function Forecast() {
        const { town } = useRouteParams('map')
        useEffect(() => void fetched.push(town), [town])
      })
      const routes = { map: { path: '/', query: { town: text } }, other: { path: '/other' } }
      const panel = {}
      function Panel() {
        const [mode, setMode] = useState('visible')
        Object.assign(panel, { setMode })
        return (
          <React.Activity mode={mode}>
            <Forecast />
          </React.Activity>
        )
      }
      const app = mountWithProps(routes, '/?town=a', { transitions, children: <Panel /> })
      for (const towns of [['b'], ['c', 'b'], ['c', 'd']]) {
        act(() => panel.setMode('hidden'))
        for (const town of towns) await app.go('map', { town })
        fetched.length = 0
        act(() => panel.setMode('visible'))
        expect([...new Set(fetched)]).toEqual([towns.at(-1)])
      }
    },
  )

  test('a heading that is hidden does not get the focus', async () => {
    const children = [
      <div key="a" style={{ display: 'none' }}>
        <h1>Hidden</h1>
      </div>,
      <Outlet key="b" />,
    ]
    const app = mountWithProps({ home: { path: '/' }, b: { path: '/b', component: page('B') } }, '/', {
      transitions,
      children,
    })
    await app.go('b')
    expect(document.activeElement.textContent).toBe('B')
  })
})

test('url() inherits from the page on screen while the next one suspends', async () => {
  const resource = createResource()
  function Home() {
    const url = useUrl()
    const { lang } = useRouteParams()
    if (lang === 'de') resource.read(lang)
    return <button onClick={({ target }) => (target.title = url('about'))}>{lang}</button>
  }
  const routes = {
    home: { path: '/:lang', inherit: ['lang'], component: Home },
    about: { path: '/:lang/about', inherit: ['lang'] },
  }
  const app = mountWithProps(routes, '/en', { transitions: true })
  await app.go('home', { lang: 'de' })
  click('en')
  expect(screen.getByRole('button').title).toBe('/en/about')
})

test("a layout's field goes on working while the next page suspends, and the old page's does nothing", async () => {
  const resource = createResource()
  const Field = ({ name }) => {
    const [{ q = '' }, set] = useParamState(name)
    return <input aria-label={name} value={q} onChange={({ target }) => set({ q: target.value })} />
  }
  const children = {
    a: { path: '/a', component: () => <Field name="shell/a" /> },
    b: { path: '/b', component: () => resource.read('b') },
  }
  const shell = {
    query: { q: text },
    children,
    component: () => [<Field key="f" name="shell" />, <Outlet key="o" />],
  }
  const app = mountWithProps({ shell }, '/a', { transitions: true })
  await app.go('shell/b')
  fireEvent.change(screen.getByLabelText('shell/a'), { target: { value: 'old' } })
  expect(app.url()).toBe('/b')
  fireEvent.change(screen.getByLabelText('shell'), { target: { value: 'x' } })
  expect([app.url(), screen.getByLabelText('shell').value]).toEqual(['/b?q=x', 'x'])
})

describe('two <Router>s for one router', () => {
  function open() {
    const loader = vi.fn(({ context }) => `mail of ${context.user}`)
    const Inbox = () => useLoaderData('inbox')
    const routes = {
      inbox: { path: '/', loader, component: Inbox },
      b: { path: '/b', title: 'B', component: page('B') },
    }
    const as = (user) => ({ context: { user }, contextKey: user })
    const router = createRouter({ routes, history: createMemoryHistory(), ...as('ann') })
    return {
      loader,
      router,
      tree: (user, children) => (
        <Router router={router} {...(user && as(user))}>
          {children}
        </Router>
      ),
    }
  }

  test.for([undefined, 'ann'])('the one that has not heard of a new user (%s) does not undo it', (stale) => {
    const { loader, tree } = open()
    const [main, header] = [render(tree('ann')), render(tree(stale))]
    main.rerender(tree('bob'))
    header.rerender(tree(stale))
    expect([main.container.textContent, loader.mock.calls.length]).toEqual(['mail of bob', 2])
    expect(header.container.textContent).toBe(stale ? '' : 'mail of bob')
  })

  test('share one announcer, which outlasts either', async () => {
    const { router, tree } = open()
    render(tree('ann'))
    const header = render(tree(undefined, 'header'))
    expect(document.querySelectorAll('[aria-live]').length).toBe(1)
    header.unmount()
    await act(async () => router.navigate('b'))
    expect([document.title, document.activeElement.textContent]).toEqual(['B', 'B'])
  })
})
