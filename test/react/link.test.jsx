import { act, fireEvent, render, screen } from '@testing-library/react'
import {
  createHashHistory,
  createMemoryHistory,
  int,
  Link,
  Outlet,
  Router,
  text,
  useRouteParams,
} from 'pathpair'
import { createRef, Profiler, version } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { click, mount, page, shown } from '../support/app.jsx'

const AdminPage = () => JSON.stringify(useRouteParams('admin/wildcard'))
const routes = {
  home: { path: '/', component: page('Home') },
  help: { path: '/help', component: page('Help') },
  admin: {
    path: '/admin[/:controller[/:action]]',
    defaults: { controller: 'index', action: 'index' },
    query: { q: text },
    children: {
      wildcard: {
        path: '/*',
        pairs: { id: int },
        component: AdminPage,
      },
    },
  },
  shop: { path: '/shop[/:controller]', defaults: { controller: 'index' } },
}
const withLinks = (links, url, options) =>
  mount(routes, url, {
    ...options,
    children: (
      <>
        {links}
        <Outlet />
      </>
    ),
  })
const link = (name) => screen.getByText(name)
const stateOf = (name) => [link(name).getAttribute('aria-current'), link(name).hasAttribute('data-active')]

test('each project runs the React that it is named after', ({ task }) => {
  expect(`react-${parseInt(version)}`).toBe(task.file.projectName)
})

test('a link leads to its pairs, which the page reads back', () => {
  window.history.replaceState(null, '', '/help')
  render(
    <Router routes={routes}>
      <Link to="admin/wildcard" params={{ id: 1234, foo: 'bar' }}>
        go
      </Link>
      <Outlet />
    </Router>,
  )
  expect(shown()).toBe('goHelp')
  click('go')
  expect(window.location.pathname).toBe('/admin/index/index/id/1234/foo/bar')
  expect(JSON.parse(shown().slice(2))).toEqual({ controller: 'index', action: 'index', id: 1234, foo: 'bar' })
})

test('a link forwards its ref and other props, and none of its own', () => {
  const ref = createRef()
  withLinks(
    <Link
      to="help"
      ref={ref}
      className="c"
      query={{ a: 1 }}
      hash="h"
      state={1}
      replace
      scroll={false}
      viewTransition
    >
      go
    </Link>,
  )
  expect(ref.current.outerHTML).toBe('<a class="c" href="/help?a=1#h">go</a>')
})

describe('clicks', () => {
  /** Clicks, and says whether the browser would have followed the link. jsdom itself is kept from trying. */
  function isLeftToBrowser(init) {
    let left
    const record = (event) => {
      left = !event.defaultPrevented
      event.preventDefault()
    }
    window.addEventListener('click', record, { once: true })
    click('go', init)
    return left
  }

  test.for([
    [{}, { ctrlKey: true }],
    [{}, { metaKey: true }],
    [{}, { shiftKey: true }],
    [{}, { altKey: true }],
    [{}, { button: 1 }],
    [{ target: '_blank' }, {}],
    [{ download: true }, {}],
    [{ download: '' }, {}],
  ])('%j with %j is left to the browser', ([props, init]) => {
    const app = withLinks(
      <Link to="help" {...props}>
        go
      </Link>,
    )
    expect([isLeftToBrowser(init), app.url()]).toEqual([true, '/'])
  })

  test('a link to another host is absolute and left to the browser', () => {
    mount({ home: { path: '/' }, away: { host: ':t.example.invalid', path: '/' } }, '/', {
      origin: 'https://example.invalid',
      children: (
        <Link to="away" params={{ t: 'a' }}>
          go
        </Link>
      ),
    })
    expect([link('go').getAttribute('href'), isLeftToBrowser(), stateOf('go')]).toEqual([
      'https://a.example.invalid/',
      true,
      [null, false],
    ])
  })

  test('target="_self" navigates', () => {
    const app = withLinks(
      <Link to="help" target="_self">
        go
      </Link>,
    )
    expect([isLeftToBrowser(), app.url()]).toEqual([false, '/help'])
  })

  test("preventDefault in the app's onClick stops the navigation", () => {
    const app = withLinks(
      <Link to="help" onClick={(event) => event.preventDefault()}>
        go
      </Link>,
    )
    click('go')
    expect(app.url()).toBe('/')
  })

  test('clicks on the link to this page add no entries', () => {
    const { history } = withLinks(
      <Link to="admin/wildcard" params={{ q: "it's é" }}>
        go
      </Link>,
    )
    for (let n = 0; n < 3; n++) click('go')
    act(() => history.back())
    expect(shown()).toBe('goHome')
  })

  test('state and replace reach the history', () => {
    const { history } = withLinks(
      <Link to="help" replace state={{ from: 'menu' }}>
        go
      </Link>,
    )
    click('go')
    expect([history.index, history.location.state]).toEqual([0, { from: 'menu' }])
  })
})

test('with hash history and a basename, the href holds both', () => {
  window.history.replaceState(null, '', '/#/app')
  withLinks(<Link to="help">go</Link>, '', { history: createHashHistory(), basename: '/app' })
  expect(link('go').getAttribute('href')).toBe('#/app/help')
  click('go')
  expect([window.location.hash, shown()]).toEqual(['#/app/help', 'goHelp'])
})

test('a link is current on its own page, and active anywhere below it with agreeing params', () => {
  const { go } = withLinks(
    <>
      <Link to="admin">admin</Link>
      <Link to="shop">shop</Link>
      <Link to="admin" params={{ controller: 'user' }}>
        users
      </Link>
      <Link to="admin/wildcard" params={{ controller: 'user', id: '7' }}>
        seven
      </Link>
      <Link to="admin" query={{ tab: 'a' }}>
        tab
      </Link>
    </>,
    '/ADMIN/?utm=1',
  )
  const states = () => ['admin', 'shop', 'users', 'seven', 'tab'].map(stateOf)
  expect(states()).toEqual([
    ['page', true],
    [null, false],
    [null, false],
    [null, false],
    [null, true],
  ])
  go('admin/wildcard', { controller: 'user', id: 7 })
  expect(states()).toEqual([
    [null, true],
    [null, false],
    [null, true],
    ['page', true],
    [null, true],
  ])
})

describe('without "to"', () => {
  test('a link changes params of this page and keeps the rest of the query', () => {
    withLinks(
      <>
        <Link params={{ id: 2, foo: null }}>next</Link>
        <Link params={{ q: 'new' }} query={{ utm: null, z: 1 }}>
          search
        </Link>
      </>,
      '/admin/a/b/id/1/foo/x?q=old&flag&utm=a+b#top',
    )
    expect(link('next').getAttribute('href')).toBe('/admin/a/b/id/2?q=old&flag&utm=a+b')
    expect(link('search').getAttribute('href')).toBe('/admin/a/b/id/1/foo/x?q=new&flag&z=1')
  })

  test('a pair can be added to a page that matched as the parent of the wildcard', () => {
    const table = {
      list: {
        path: '/list',
        mayTerminate: true,
        defaults: { view: 'a' },
        children: { pairs: { path: '/*', defaults: { view: 'b' } } },
      },
    }
    mount(table, '/list', { children: <Link params={{ page: 2 }}>next</Link> })
    expect(link('next').getAttribute('href')).toBe('/list/page/2')
  })

  test('a link switches the language, and inherited links follow', () => {
    const table = {
      site: {
        path: '[/:lang]',
        inherit: ['lang'],
        defaults: { lang: 'en' },
        children: { about: { path: '{about}' }, jobs: { path: 'jobs' } },
      },
    }
    const app = mount(table, '/about', {
      translations: { de: { about: 'ueber-uns' } },
      children: (
        <>
          <Link params={{ lang: 'de' }}>de</Link>
          <Link to="site/jobs">jobs</Link>
          <Link to="site/jobs" params={{ lang: null }}>
            plain
          </Link>
        </>
      ),
    })
    click('de')
    expect([app.url(), link('jobs').getAttribute('href'), link('plain').getAttribute('href')]).toEqual([
      '/de/ueber-uns',
      '/de/jobs',
      '/jobs',
    ])
  })
})

test('a bad link renders without an href and is reported once', () => {
  const { onError, go } = withLinks(
    <Link to="admin/wildcard" params={{ id: 'x' }}>
      bad
    </Link>,
  )
  go('help')
  expect([link('bad').hasAttribute('href'), shown()]).toEqual([false, 'badHelp'])
  expect(onError.mock.calls.map(([error]) => error.code)).toEqual(['BAD_PARAM'])
})

test('a bad link is not built again by a navigation', () => {
  const format = vi.fn(String)
  const table = {
    ...routes,
    item: { path: '/item/:id', constraints: { id: { parse: () => undefined, format } } },
  }
  const { go } = mount(table, '/', { children: <Link to="item" params={{ id: 1 }} /> })
  expect(format).toHaveBeenCalled()
  format.mockClear()
  go('help')
  expect(format).not.toHaveBeenCalled()
})

test('without onError, a bad link is logged', () => {
  render(
    <Router routes={routes} history={createMemoryHistory()}>
      <Link to="nope" />
    </Router>,
  )
  expect(console.error.mock.calls.map(([error]) => error.code)).toEqual(['UNKNOWN_ROUTE'])
  console.error.mockClear()
})

describe('a navigation', () => {
  /** Clicks one of 200 links. Gives the ids of the links that rendered, and of those that are current after it. */
  function clickAmong(propsOf) {
    const rendered = vi.fn()
    const links = Array.from({ length: 200 }, (_, id) => (
      <Profiler key={id} id={String(id)} onRender={rendered}>
        <Link to="admin/wildcard" params={{ id }} {...propsOf(id)}>
          {id}
        </Link>
      </Profiler>
    ))
    withLinks(links, '/admin/index/index/id/3')
    rendered.mockClear()
    fireEvent.click(link('150'))
    return {
      rendered: rendered.mock.calls.map(([id]) => id),
      current: [...document.querySelectorAll('[aria-current]')].map((each) => each.textContent),
    }
  }

  test('renders only the links whose href changed', () => {
    const result = clickAmong((id) => (id === 9 ? { to: undefined, params: { q: 'a' } } : {}))
    expect(result).toEqual({ rendered: ['9'], current: ['150'] })
  })

  test('renders, of links with a ref, only those whose state changed', () => {
    expect(clickAmong(() => ({ ref: createRef() }))).toEqual({ rendered: ['3', '150'], current: ['150'] })
  })
})

test('a link whose href is shared with its parent or child is current on that page', () => {
  const table = {
    home: { path: '/' },
    a: { path: '/a', mayTerminate: true, children: { pairs: { path: '/*' } } },
    b: { path: '/b', children: { index: {} } },
  }
  const { go } = mount(table, '/', {
    children: (
      <>
        <Link to="a/pairs">a</Link>
        <Link to="b">b</Link>
      </>
    ),
  })
  go('home', {}, { hash: 'x' })
  go('a')
  expect(['a', 'b'].map(stateOf)).toEqual([
    ['page', true],
    [null, false],
  ])
  go('b/index')
  expect(['a', 'b'].map(stateOf)).toEqual([
    [null, false],
    ['page', true],
  ])
})

test('every link follows a new table', () => {
  const { go, router } = withLinks(<Link to="help">go</Link>)
  go('shop')
  act(() => router.setRoutes({ ...routes, help: { path: '/faq' } }))
  expect(link('go').getAttribute('href')).toBe('/faq')
})
