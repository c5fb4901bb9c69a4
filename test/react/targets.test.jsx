import { act, fireEvent, screen } from '@testing-library/react'
import { createLink, int, Link, useIsActive, useLinkProps } from 'pathpair'
import { expect, test, vi } from 'vitest'
import { click, mount, shown } from '../support/app.jsx'

const user = { path: '/user/:id', constraints: { id: int }, children: { posts: { path: 'posts' } } }
const routes = { home: { path: '/' }, about: { path: '/about' }, user }

test('navigate.to goes to a target with its query and hash, and takes the options of a link', () => {
  const { router, url, history } = mount(routes)
  const target = { to: 'user', params: { id: 7 }, query: { a: 1 }, hash: 'top', label: 'Me' }
  act(() => router.navigate.to(target, { replace: true, state: 'x' }))
  expect([url(), history.index, router.state.location.state]).toEqual(['/user/7?a=1#top', 0, 'x'])
  act(() => router.navigate.to(target, { query: { b: 2 }, hash: 'end' }))
  expect(url()).toBe('/user/7?a=1&b=2#end')
  expect(() => router.navigate.to({ to: 'user' })).toThrow(expect.objectContaining({ code: 'MISSING_PARAM' }))
})

test('useIsActive takes a target, or a list of which any may be active', () => {
  const me = { to: 'user', params: { id: 7 } }
  function Menu() {
    const marks = [
      useIsActive(me),
      useIsActive([{ to: 'about' }, me]),
      useIsActive([me], { exact: true }),
      useIsActive({ ...me, query: { tab: 'a' } }, { exact: true }),
      useIsActive([]),
    ]
    return marks.map(Number).join('')
  }
  const { go } = mount(routes, '/', { children: <Menu /> })
  const seen = [shown()]
  for (const args of [
    ['about'],
    ['user', { id: 7 }],
    ['user', { id: 7 }, { query: { tab: 'a' } }],
    ['user/posts', { id: 7 }],
  ]) {
    go(...args)
    seen.push(shown())
  }
  expect(seen).toEqual(['00000', '01000', '11100', '11110', '11000'])
})

test('each broken target of a list is reported once, and the others still count', () => {
  const Menu = () => String(useIsActive([{ to: 'nope' }, { to: 'user' }, { to: 'home' }]))
  const { onError, go } = mount(routes, '/', { children: <Menu /> })
  expect(shown()).toBe('true')
  go('about')
  expect(onError.mock.calls.map(([error]) => error.code)).toEqual(['UNKNOWN_ROUTE', 'MISSING_PARAM'])
})

const Created = createLink(({ disabled, ...props }) => <a {...props} title={String(disabled)} />)
const WithProps = (props) => <a {...useLinkProps(props)} />

test.for([
  ['<Link>', Link],
  ['createLink', Created],
  ['useLinkProps', WithProps],
])('a disabled link from %s has no href, and neither preloads nor navigates', ([, Component]) => {
  const [loader, onClick] = [vi.fn(), vi.fn()]
  const children = (
    <>
      <Component to="about" disabled preload="intent" onClick={onClick}>
        about
      </Component>
      <Component to="user" params={{ id: 'none' }} disabled>
        broken
      </Component>
    </>
  )
  const { url, onError } = mount({ ...routes, about: { path: '/about', loader } }, '/', { children })
  const link = screen.getByRole('link', { name: 'about' })
  fireEvent.mouseEnter(link)
  click('about')
  expect([link.getAttribute('href'), link.getAttribute('aria-disabled'), url()]).toEqual([null, 'true', '/'])
  expect([loader, onClick, onError].map(({ mock }) => mock.calls.length)).toEqual([0, 0, 0])
})

test('createLink hands disabled on, and <Link> makes no attribute of it', () => {
  mount(routes, '/', {
    children: [
      <Created key="a" to="about" disabled />,
      <Link key="b" to="about" disabled />,
      <Link key="c" to="about" disabled={false} />,
    ],
  })
  expect([...document.querySelectorAll('a')].map((link) => link.getAttributeNames().join())).toEqual([
    'role,aria-disabled,title',
    'role,aria-disabled',
    'href',
  ])
  expect(document.querySelector('a').title).toBe('true')
})
