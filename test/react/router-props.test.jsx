import { act, fireEvent, render } from '@testing-library/react'
import {
  createMemoryHistory,
  createRouter,
  Link,
  Outlet,
  Redirect,
  redirect,
  Router,
  useLoaderData,
} from 'pathpair'
import { useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { click, page, shown } from '../support/app.jsx'
import { mountWithProps } from '../support/own-router.jsx'

const tick = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const sleep = (ms) => new Promise((done) => setTimeout(done, ms))

describe.each([false, true])('with transitions %s', (transitions) => {
  test('when routes and contextKey change together, nothing of the old table runs or renders for the new user', () => {
    const ran = []
    const Data = () => useLoaderData('reports')
    const Secret = () => void ran.push('rendered')
    const staff = {
      home: { path: '/' },
      reports: {
        path: '/reports',
        guard: ({ context }) => (ran.push('guard'), context.user === 'staff' ? undefined : redirect('home')),
        loader: () => ran.push('loader'),
        component: Secret,
      },
      open: { path: '/open', component: Secret },
    }
    const customer = {
      reports: { path: '/reports', loader: () => 'yours', component: Data },
      open: { path: '/open', component: page('yours') },
    }
    for (const url of ['/reports', '/open']) {
      const app = mountWithProps(staff, url, { transitions, context: { user: 'staff' }, contextKey: 'staff' })
      ran.length = 0
      app.setProps({ routes: customer, context: { user: 'customer' }, contextKey: 'customer' })
      expect([document.body.textContent, app.url(), ran]).toEqual(['yours', url, []])
      app.unmount()
    }
  })

  test('a layout that renders <Redirect> still ends on its target after a click on another of its pages', async () => {
    vi.useFakeTimers()
    const routes = {
      login: { path: '/login', loader: () => sleep(100), component: page('Login') },
      app: { component: () => <Redirect to="login" />, children: { a: { path: '/a' }, b: { path: '/b' } } },
    }
    const children = [
      <Link key="link" to="app/b">
        b
      </Link>,
      <Outlet key="page" />,
    ]
    const app = mountWithProps(routes, '/a', { transitions, children })
    click('b')
    await tick(1000)
    expect([shown(), app.url()]).toEqual(['bLogin', '/login'])
  })
})

describe('a table that is written inside a component', () => {
  function createApp(kind) {
    vi.useFakeTimers()
    const history = createMemoryHistory()
    function App({ setsState }) {
      const [, setBadge] = useState()
      const work = () => sleep(300).then(() => void (setsState && setBadge({})))
      return <Router history={history} routes={{ basket: { path: '/', [kind]: work } }} />
    }
    return App
  }

  test.for(['loader', 'guard'])('is warned of, once, if its %s makes it render again', async (kind) => {
    const App = createApp(kind)
    render(<App setsState />)
    for (let round = 0; round < 10; round++) await tick(300)
    expect(console.warn.mock.calls).toEqual([[expect.stringContaining('useMemo')]])
    console.warn.mockClear()
  })

  test('so is an instance in the context that is new at each render', async () => {
    vi.useFakeTimers()
    const handles = {}
    const props = {
      history: createMemoryHistory(),
      routes: { a: { path: '/', loader: ({ context }) => context.cache && sleep(300).then(handles.render) } },
    }
    function App() {
      const [, setBadge] = useState()
      Object.assign(handles, { render: () => setBadge({}) })
      return <Router {...props} context={{ cache: new Map() }} />
    }
    render(<App />)
    for (let round = 0; round < 10; round++) await tick(300)
    expect(console.warn.mock.calls).toEqual([[expect.stringContaining('contextKey')]])
    console.warn.mockClear()
  })

  test('is not warned of if it changes only now and then, as on a hot reload', async () => {
    const App = createApp('loader')
    const view = render(<App />)
    for (let round = 0; round < 5; round++) {
      await tick(1000)
      view.rerender(<App />)
    }
    expect(console.warn).not.toHaveBeenCalled()
  })
})

test('a contextKey that is an object is refused', () => {
  const routes = { a: { path: '/' } }
  expect(() => createRouter({ routes, contextKey: { id: 1 } })).toThrow(/contextKey.*user\?\.id/)
  const app = mountWithProps(routes, '/', { contextKey: 1 })
  expect(() => app.setProps({ contextKey: { id: 1 } })).toThrow('contextKey')
  console.error.mockClear()
})

describe('a prop that changes', () => {
  const About = () => (
    <Link to="about" params={{ lang: 'de' }}>
      About
    </Link>
  )
  const routes = { about: { path: '/:lang/{about}', component: About } }
  const translations = () => ({ de: { about: 'ueber-uns' } })

  test('takes effect in the table, and an equal one loads nothing', () => {
    const guard = vi.fn()
    const app = mountWithProps({ about: { ...routes.about, guard } }, '/de/ueber-uns')
    expect(shown()).toBe('Page not found')
    app.setProps({ translations: translations() })
    app.setProps({ translations: translations() })
    expect([shown(), guard.mock.calls.length]).toEqual(['About', 1])
    app.setProps({ translations: translations(), trailingSlash: 'always' })
    expect(document.links[0].getAttribute('href')).toBe('/de/ueber-uns/')
  })

  test('takes effect in a view that is on screen', () => {
    const app = mountWithProps(routes, '/nope', { notFoundComponent: () => 'Gone' })
    app.setProps({ notFoundComponent: () => 'Weg' })
    expect(shown()).toBe('Weg')
  })

  test('takes effect in links that are mounted', () => {
    const guard = vi.fn()
    const app = mountWithProps({ about: { ...routes.about, guard } }, '/en/about')
    app.setProps({ preload: 'intent' })
    fireEvent.focus(document.links[0])
    expect(guard.mock.lastCall[0].isPreload).toBe(true)
  })

  test('takes effect in the document', () => {
    const app = mountWithProps(routes, '/en/about', { accessibility: false })
    app.setProps({ accessibility: true })
    expect(document.querySelectorAll('[aria-live]').length).toBe(1)
    app.setProps({ accessibility: false })
    expect(document.querySelectorAll('[aria-live]').length).toBe(0)
  })

  test.for([
    ['history', () => ({ history: createMemoryHistory() })],
    ['contextkey', () => ({ contextkey: 1 })],
  ])('or else is reported, once: %s', ([name, props]) => {
    const app = mountWithProps(routes, '/en/about')
    app.setProps(props())
    app.setProps(props())
    expect(app.onError.mock.calls.map(([{ message }]) => message)).toEqual([
      expect.stringContaining(`"${name}"`),
    ])
  })

  test('so is an option beside a router that has its own', () => {
    const onError = vi.fn()
    render(
      <Router router={createRouter({ routes, onError, history: createMemoryHistory() })} basename="/app" />,
    )
    expect(onError.mock.calls[0][0].message).toMatch(/"basename".*createRouter/)
  })
})
