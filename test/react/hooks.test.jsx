import { act, fireEvent, render, screen } from '@testing-library/react'
import {
  createHashHistory,
  createMemoryHistory,
  int,
  Outlet,
  Redirect,
  Router,
  text,
  useCurrentUrl,
  useLoaderData,
  useLocation,
  useMatches,
  useNavigate,
  useRouteParams,
  useUrl,
} from 'pathpair'
import { memo, StrictMode, useEffect, useLayoutEffect } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { allowLoggedErrors, click, manualLoader, mount, page, settle, shown } from '../support/app.jsx'
import { UNSAFE_URLS } from '../support/unsafe-urls.js'

const routes = {
  home: { path: '/', component: page('Home') },
  about: { path: '/about', component: page('About') },
  list: { path: '/list/*', pairs: { page: int }, query: { q: text }, defaults: { page: 1 } },
}

/** Mounts a hook beside the routes, and records what it returns on each render. */
function probe(useHook, url, options, table = routes) {
  const seen = vi.fn()
  const Probe = memo(() => void seen(useHook()))
  const app = mount(table, url, {
    ...options,
    children: (
      <>
        <Probe />
        <Outlet />
      </>
    ),
  })
  return { ...app, seen, latest: () => seen.mock.lastCall[0] }
}

describe('useRouteParams', () => {
  test('the leaving page never renders without its param, and the new one never sees it', () => {
    const seen = new Set()
    const User = () =>
      void seen.add(
        `user ${useRouteParams('user', (params) => params.id.toUpperCase())} ${useRouteParams().id}`,
      )
    const About = () => void seen.add(`about ${useRouteParams().id}`)
    const { go } = mount(
      { user: { path: '/u/:id', component: User }, about: { path: '/about', component: About } },
      '/u/a',
    )
    go('about')
    expect([...seen]).toEqual(['user A a', 'about undefined'])
  })

  test('a selector renders again only when its selection changes, even if it makes a new object', () => {
    const { go, seen, latest } = probe(
      () => useRouteParams('list', ({ page: number }) => ({ number })),
      '/list',
    )
    seen.mockClear()
    go('list', { sort: 'name' })
    expect(seen).not.toHaveBeenCalled()
    go('list', { page: 2 })
    expect(latest()).toEqual({ number: 2 })
  })

  test('a change of hash renders neither it nor the page', () => {
    const Page = vi.fn(() => null)
    const { go, seen } = probe(() => useRouteParams(), '/a', {}, { a: { path: '/:a', component: Page } })
    seen.mockClear()
    Page.mockClear()
    go(null, {}, { hash: 'x' })
    expect([seen.mock.calls, Page.mock.calls]).toEqual([[], []])
  })

  test('an input controlled by a param keeps its caret', () => {
    function Search() {
      const navigate = useNavigate()
      return (
        <input
          value={useRouteParams().q}
          onChange={(event) => navigate(null, { q: event.target.value }, { replace: true })}
        />
      )
    }
    mount(routes, '/list?q=ac', { children: <Search /> })
    const input = screen.getByRole('textbox')
    fireEvent.change(input, { target: { value: 'abc', selectionStart: 2, selectionEnd: 2 } })
    expect([input.value, input.selectionStart]).toEqual(['abc', 2])
  })

  test.for([
    [useRouteParams, 'about', 'WRONG_ROUTE'],
    [useLoaderData, 'about', 'WRONG_ROUTE'],
    [useRouteParams, 'abuot', 'UNKNOWN_ROUTE'],
  ])('a route that is not being rendered is an error (%#)', ([useHook, name, code]) => {
    const Misplaced = () => void useHook(name)
    const { onError } = mount({ ...routes, home: { path: '/', component: Misplaced } })
    expect(onError.mock.lastCall[0].code).toBe(code)
    allowLoggedErrors()
  })
})

test.for([useRouteParams, useUrl, useNavigate, useLocation, useMatches, useCurrentUrl])(
  '%o needs a router',
  (useHook) => {
    const Lost = () => void useHook()
    expect(() => render(<Lost />)).toThrow(expect.objectContaining({ code: 'NO_ROUTER' }))
    allowLoggedErrors()
  },
)

describe('useUrl and useCurrentUrl', () => {
  test('a memoised row that uses only useUrl and useNavigate is left alone', () => {
    const { go, seen } = probe(() => [useUrl()('about'), useNavigate()])
    seen.mockClear()
    go('list', { page: 3 })
    expect(seen).not.toHaveBeenCalled()
  })

  test('a row renders again when a param that it inherited changes, and only then', () => {
    const table = {
      site: { path: '/:lang', inherit: ['lang'], children: { a: { path: 'a' }, b: { path: 'b' } } },
    }
    const { go, seen, latest } = probe(() => useUrl()('site/a'), '/en/a', {}, table)
    seen.mockClear()
    go('site/b')
    expect(seen).not.toHaveBeenCalled()
    go(null, { lang: 'de' })
    expect(latest()).toBe('/de/a')
  })

  test('url takes a query and a hash, can be absolute, and throws as href does', () => {
    const url = probe(useUrl, '/app', { basename: '/app' }).latest()
    expect(url('list', { page: 2 }, { query: { a: 1 }, hash: 'h', absolute: true })).toBe(
      `${window.location.origin}/app/list/page/2?a=1#h`,
    )
    expect(() => url('list', { page: 'x' })).toThrow(/"page"/)
  })

  test('with hash history an absolute URL goes through the document', () => {
    window.history.replaceState(null, '', '/docs/index.html#/')
    const url = probe(useUrl, '', { history: createHashHistory() }).latest()
    expect([url('about'), url('about', {}, { absolute: true })]).toEqual([
      '#/about',
      `${window.location.origin}/docs/index.html#/about`,
    ])
  })

  test('the current URL is canonical, with changes if given', () => {
    const url = probe(useCurrentUrl, '/LIST//sort/name/page/1/').latest()
    expect([url(), url({ page: 2, sort: null })]).toEqual(['/list/sort/name', '/list/page/2'])
  })
})

describe('useNavigate', () => {
  test('two changes in one handler both stay', () => {
    const { latest, url } = probe(useNavigate, '/list')
    act(() => {
      latest()(null, { a: 1 })
      latest()(null, { b: 2 })
    })
    expect(url()).toBe('/list/a/1/b/2')
  })

  test('they both stay when the first is still loading', async () => {
    const { latest, url } = probe(
      useNavigate,
      '/list',
      {},
      { list: { path: '/list/*', loader: async () => {} } },
    )
    await settle()
    act(() => {
      latest()(null, { a: 1 })
      latest()(null, { b: 2 })
    })
    await settle()
    expect(url()).toBe('/list/a/1/b/2')
  })

  test.for([useEffect, useLayoutEffect])(
    'in StrictMode, a navigation in a first %o happens once',
    async (useFirst) => {
      function Eager() {
        const navigate = useNavigate()
        useFirst(() => navigate('slow'), [navigate])
      }
      const history = createMemoryHistory()
      const loader = manualLoader()
      const table = {
        home: { path: '/', component: Eager },
        slow: { path: '/slow', loader, component: page('Slow') },
      }
      render(
        <StrictMode>
          <Router routes={table} history={history} />
        </StrictMode>,
      )
      await settle()
      loader.calls[0].resolve()
      await settle()
      expect([shown(), history.index, loader.calls.length]).toEqual(['Slow', 1, 1])
    },
  )

  test.for(UNSAFE_URLS)('navigate.url(%j) is unsafe, and the page stays', (href) => {
    const { latest, url } = probe(useNavigate, '/about')
    expect(() => latest().url(href)).toThrow(expect.objectContaining({ code: 'UNSAFE_URL' }))
    expect([url(), shown()]).toEqual(['/about', 'About'])
  })

  test('navigate.url resolves what stays inside the basename, and only that', () => {
    const { latest, url } = probe(useNavigate, '/app/list?q=1', { basename: '/app' })
    for (const [href, wanted] of [
      ['#y', '/app/list?q=1#y'],
      ['about', '/app/about'],
      [`${window.location.origin}/app/é`, '/app/%C3%A9'],
    ]) {
      act(() => latest().url(href))
      expect(url()).toBe(wanted)
    }
    for (const href of ['/apple', '/app/../x'])
      expect(() => latest().url(href)).toThrow(/would leave the app/)
  })

  test('with hash history navigate.url takes an href or a path', () => {
    const { latest } = probe(useNavigate, '', { history: createHashHistory() })
    for (const [href, hash] of [
      ['#/about', '#/about'],
      ['/list?q=1#x', '#/list?q=1#x'],
      [`${window.location.origin}/#/about`, '#/about'],
    ]) {
      act(() => latest().url(href))
      expect(window.location.hash).toBe(hash)
    }
    expect(() => latest().url('#//other.invalid')).toThrow(/would leave the app/)
  })

  test('a state that cannot be stored is refused', () => {
    const { latest, url } = probe(useNavigate)
    expect(() => latest()('about', {}, { state: () => {} })).toThrow(/"state" cannot be stored/)
    expect(url()).toBe('/')
  })
})

test('useLocation is encoded as in a browser, even on memory history', () => {
  expect(probe(useLocation, '/x/../a b?é#é').latest()).toMatchObject({
    pathname: '/a%20b',
    search: '?%C3%A9',
    hash: '#%C3%A9',
    state: null,
  })
})

test('useMatches gives each route its own href', () => {
  const table = {
    frame: {
      children: {
        users: {
          path: '/:lang/users[/by/:sort]',
          meta: 'Users',
          defaults: { sort: 'name' },
          children: { one: { path: ':id/*', meta: 'User', defaults: { sort: 'id' } } },
        },
      },
    },
  }
  expect(probe(useMatches, '/de/users/7/tab/notes', {}, table).latest()).toEqual([
    { name: 'frame', meta: undefined, params: {}, href: undefined },
    { name: 'frame/users', meta: 'Users', params: { lang: 'de', sort: 'name' }, href: '/de/users' },
    {
      name: 'frame/users/one',
      meta: 'User',
      params: { lang: 'de', sort: 'id', id: '7', tab: 'notes' },
      href: '/de/users/7/tab/notes',
    },
  ])
})

describe('<Redirect>', () => {
  test('replaces the entry once, however often it renders', async () => {
    const loader = manualLoader()
    const history = createMemoryHistory()
    const table = { home: { path: '/' }, list: { path: '/list/*', loader } }
    const app = () => (
      <StrictMode>
        <Router routes={table} history={history}>
          <Redirect to="list" params={{ a: 1 }} />
        </Router>
      </StrictMode>
    )
    const replace = vi.spyOn(history, 'replace')
    const { rerender } = render(app())
    rerender(app())
    loader.calls[0].resolve()
    await settle()
    rerender(app())
    expect([
      history.location.pathname,
      history.index,
      replace.mock.calls.length,
      loader.calls.length,
    ]).toEqual(['/list/a/1', 0, 1, 1])
  })

  test('two that point at each other end in REDIRECT_LOOP', () => {
    mount({
      a: { path: '/', component: () => <Redirect to="b" /> },
      b: { path: '/b', component: () => <Redirect to="a" /> },
    })
    expect(shown()).toContain('REDIRECT_LOOP')
    allowLoggedErrors()
  })

  test('many in a row are no loop if the user acts between them', () => {
    function Door({ to }) {
      const { state } = useLocation()
      const navigate = useNavigate()
      return state ? (
        <Redirect to={to} />
      ) : (
        <button onClick={() => navigate(null, {}, { state: true })}>open</button>
      )
    }
    const { onError, url } = mount({
      a: { path: '/', component: () => <Door to="b" /> },
      b: { path: '/b', component: () => <Door to="a" /> },
    })
    for (let n = 0; n < 25; n++) click('open')
    expect([onError.mock.calls, url()]).toEqual([[], '/b'])
  })
})
