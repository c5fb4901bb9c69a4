import { act, screen, waitFor } from '@testing-library/react'
import { createHashHistory, int, Link, Outlet, text, useCurrentUrl } from 'pathpair'
import { Profiler } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { click, manualLoader, mount, page } from '../support/app.jsx'

const routes = {
  home: { path: '/', component: page('Home') },
  users: {
    path: '/users',
    query: { page: int, q: text },
    defaults: { page: 1 },
    component: Outlet,
    children: { index: {}, user: { path: ':id', children: { edit: { path: 'edit' } } } },
  },
  slow: { path: '/slow', loader: () => new Promise(() => {}) },
}
const show = (children, url, options) => mount(routes, url, { ...options, children })
const attribute = (name, label = 'go') => screen.getByText(label).getAttribute(name)
const marks = (label) =>
  ['aria-current', 'data-active', 'data-pending'].filter((name) => attribute(name, label) !== null)
const codes = ({ onError }) => onError.mock.calls.map(([error]) => error.code)

describe('from', () => {
  const next = (
    <Link from="users" params={{ page: 2 }}>
      go
    </Link>
  )

  test('leads to this page with params changed, also below the route named', () => {
    const app = show(next, '/users/7?q=a')
    expect(screen.getByText('go').outerHTML).toBe('<a href="/users/7?page=2&amp;q=a">go</a>')
    click('go')
    expect([app.url(), marks()]).toEqual(['/users/7?page=2&q=a', ['aria-current', 'data-active']])
  })

  test('has no href while its route is not being rendered, and says so', () => {
    const app = show(next, '/')
    expect([attribute('href'), codes(app)]).toEqual([null, ['WRONG_ROUTE']])
    app.go('users')
    expect(attribute('href')).toBe('/users?page=2')
  })

  test('reports a name that no route has', () => {
    expect(codes(show(<Link from="user" />, '/users'))).toEqual(['UNKNOWN_ROUTE'])
  })

  test('reports nothing when it leaves with its page', () => {
    const app = mount({ ...routes, users: { ...routes.users, component: () => next } }, '/users')
    app.go('home')
    expect(codes(app)).toEqual([])
  })

  test('reports nothing in a pending view while the guard of its route runs', async () => {
    const guard = manualLoader()
    const users = { ...routes.users, guard, pendingComponent: () => next, component: () => next }
    const app = mount({ users }, '/users')
    expect(attribute('href')).toBe(null)
    guard.calls[0].resolve()
    await waitFor(() => expect(attribute('href')).toBe('/users?page=2'))
    expect(codes(app)).toEqual([])
  })
})

describe('url', () => {
  const to = (url, props) => (
    <Link url={url} {...props}>
      go
    </Link>
  )

  /** Clicks, and says whether the browser would have followed the link. jsdom itself is kept from trying. */
  function isLeftToBrowser() {
    let isLeft
    const record = (event) => {
      isLeft = !event.defaultPrevented
      event.preventDefault()
    }
    window.addEventListener('click', record, { once: true })
    click('go')
    return isLeft
  }

  test.for([
    ['/users/7?x=é#top', '/users/7?x=%C3%A9#top'],
    [`${window.location.origin}/users`, '/users'],
    ['edit', '/users/edit'],
    ['?page=3', '/users/1?page=3'],
    ['#top', '/users/1#top'],
    ['/nowhere', '/nowhere'],
    ['//users/7', '/users/7'],
    [`${window.location.origin}//users`, '/users'],
  ])('%s navigates inside the app', ([url, wanted]) => {
    const app = show(to(url, { state: 'kept', replace: true }), '/users/1')
    expect([attribute('href'), attribute('url'), isLeftToBrowser()]).toEqual([wanted, null, false])
    expect([app.url(), app.history.index, app.history.location.state]).toEqual([wanted, 0, 'kept'])
  })

  test.for([
    'https://other.invalid/users?a#b',
    'http://localhost:1/',
    'mailto:a@other.invalid',
    'tel:+123',
    '/beside/the/app',
  ])('%s is a plain link', (url) => {
    const app = show(to(url, { preload: 'intent' }), '/app', { basename: '/app' })
    expect([attribute('href'), isLeftToBrowser(), marks(), app.url(), codes(app)]).toEqual([
      url,
      true,
      [],
      '/app',
      [],
    ])
  })

  test.for([
    'javascript:void(0)',
    ' Java\nScript:void(0)',
    'data:text/html,a',
    'blob:http://localhost:3000/x',
    'ftp://other.invalid/',
    '//other.invalid',
    '///other.invalid/users',
    '//other',
    '/\\other.invalid',
    '/\t/other.invalid',
    '/a/..//other.invalid',
    'http://[',
    null,
    7,
  ])('%j has no href, and is reported', (url) => {
    const app = show(to(url))
    click('go')
    expect([attribute('href'), app.url(), codes(app)]).toEqual([null, '/', ['UNSAFE_URL']])
  })

  test('a host is not taken for a path, even where a route would match it', () => {
    const app = mount({ all: { path: '/*rest' } }, '/a', { children: to('//other.invalid/a') })
    expect([attribute('href'), codes(app)]).toEqual([null, ['UNSAFE_URL']])
  })

  test('with hash history a path goes in the fragment, and another document of the site is a plain link', () => {
    const { origin } = window.location
    const urls = ['/users', '#/users', `${origin}/#/users`, `${origin}/terms.pdf`]
    show(
      urls.map((url) => <Link key={url} url={url} />),
      '',
      { history: createHashHistory() },
    )
    expect([...document.links].map((link) => link.getAttribute('href'))).toEqual([
      '#/users',
      '#/users',
      '#/users',
      urls[3],
    ])
  })

  test('it is marked as the link by name would be', () => {
    const urls = ['/users/7', '/users/7/edit', '/users/8', '/users/7?tab=a', '/slow', '/nowhere']
    const app = show(
      urls.map((url) => (
        <Link key={url} url={url}>
          {url}
        </Link>
      )),
      '/users/7',
    )
    const [current, active] = [['aria-current', 'data-active'], ['data-active']]
    expect(urls.map(marks)).toEqual([current, [], [], active, [], []])
    app.go('users/user/edit', { id: 7 }, { query: { other: 1 } })
    app.go('slow')
    expect(urls.map(marks)).toEqual([active, current, [], active, ['data-pending'], []])
    click('/nowhere')
    expect(urls.map(marks)).toEqual([[], [], [], [], [], current])
  })

  test('a relative one follows the page, and a navigation renders no other', () => {
    const rendered = vi.fn()
    const urls = ['#top', '/users/7', '/users/8', 'https://other.invalid/', 'tel:1']
    const app = show(
      urls.map((url) => (
        <Profiler key={url} id={url} onRender={rendered}>
          <Link url={url}>{url}</Link>
        </Profiler>
      )),
    )
    rendered.mockClear()
    app.go('users/user', { id: 7 })
    expect([attribute('href', '#top'), rendered.mock.calls.map(([id]) => id)]).toEqual([
      '/users/7#top',
      ['#top'],
    ])
  })

  test('beside "to", it is not used', () => {
    const app = show(to('/slow', { to: 'users', from: 'slow' }))
    click('go')
    expect(app.url()).toBe('/users')
  })
})

describe('on a page that is not found', () => {
  test.for([
    ['/nowhere?a=1&b=2', '/nowhere?a=1&b=3#top'],
    ['/users/7/nowhere', '/users/7/nowhere?b=3#top'],
  ])('a link with no route stays at %s', ([url, wanted]) => {
    const table = { users: { ...routes.users, notFoundComponent: page('Lost') } }
    const app = mount(table, url, {
      children: (
        <Link hash="top" query={{ b: 3 }}>
          go
        </Link>
      ),
    })
    expect([attribute('href'), marks()]).toEqual([wanted, []])
    click('go')
    expect([app.url(), marks(), codes(app)]).toEqual([wanted, ['aria-current', 'data-active'], []])
  })

  test('a doubled first slash does not make an href to another host', () => {
    const Canonical = () => <p>{useCurrentUrl()()}</p>
    show(
      <>
        <Link hash="top">go</Link>
        <Canonical />
      </>,
      '//other.invalid/a',
    )
    expect([attribute('href'), document.querySelector('p').textContent]).toEqual([
      '/other.invalid/a#top',
      '/other.invalid/a',
    ])
  })

  test('params have no route to go to', () => {
    expect(codes(show(<Link params={{ page: 2 }} />, '/nowhere'))).toEqual(['UNKNOWN_ROUTE'])
  })
})

test('navigate.url takes a path of the app with a doubled first slash', () => {
  const app = show(null)
  act(() => app.router.navigate.url('//users//7?q=a.b'))
  expect([app.router.state.name, app.url()]).toEqual(['users/user', '/users//7?q=a.b'])
})
