// A navigation visits only the links that it may concern, and misses none of them.
import { act, render } from '@testing-library/react'
import { clearable, createMemoryHistory, int, json, Link, list, Router } from 'pathpair'
import { expect, test } from 'vitest'
import { mount } from '../support/app.jsx'

const marked = (mark) => [...document.querySelectorAll(`[${mark}]`)].map((each) => each.textContent)
const never = new Promise(() => {})

test('of many links to one route, only the one that is left and the one that is entered are looked at', () => {
  const seen = new Set()
  const watched = (params) => new Proxy(params, { ownKeys: () => seen.add(params.id) && Object.keys(params) })
  const links = Array.from({ length: 200 }, (_, id) => (
    <Link key={id} to="item" params={watched({ shop: 'k', id })}>
      {id}
    </Link>
  ))
  const { go } = mount({ item: { path: '/:shop/:id', constraints: { id: int } } }, '/k/1', {
    children: links,
  })
  go('item', { shop: 'k', id: 3 })
  seen.clear()
  go('item', { shop: 'k', id: 150 })
  expect([...seen]).toEqual([3, 150])
  expect(marked('aria-current')).toEqual(['150'])
})

test.for([
  ['a number spelt another way', { path: '/r/:p', constraints: { p: int } }, { p: 7 }, '/r/007'],
  ['a list of one', { path: '/r/*p', constraints: { p: list() } }, { p: ['k'] }, '/r/k'],
  ['a list of two', { path: '/r', query: { p: list(int) } }, { p: [7, 8] }, '/r?p=7&p=8'],
  ['an object', { path: '/r', query: { p: json() } }, { p: { k: 7 } }, '/r?p={ "k": 7 }'],
  ['an undeclared pair', { path: '/r/*' }, { p: 7 }, '/r/p/7'],
  ['a cleared key', { path: '/r', query: { p: clearable() }, defaults: { p: 'k' } }, { p: '' }, '/r?p='],
  ['a default', { path: '/r[/:p]', defaults: { p: 'k' } }, { p: 'k' }, '/r'],
  [
    'a value that a child reads in its own way',
    { path: '/r/:p', children: { c: { path: '/c', constraints: { p: json() } } } },
    { p: 'k' },
    '/r/"k"/c',
  ],
])('a link follows the page if its last param is %s', ([, r, params, url]) => {
  const children = (
    <Link to="r" params={params}>
      link
    </Link>
  )
  const { router, go } = mount({ home: { path: '/' }, r }, '/', { children })
  // The first change is told to every link.
  go('home', {}, { hash: 'top' })
  act(() => router.navigate.url(url))
  expect(marked('data-active')).toEqual(['link'])
  go('home')
  expect(marked('data-active')).toEqual([])
})

test('a link stays pending through a redirect, and stops when another navigation takes over', () => {
  const routes = {
    home: { path: '/' },
    old: { path: '/old/:id', redirect: 'slow' },
    slow: { path: '/slow', loader: () => never },
  }
  const children = ['1', '2'].map((id) => (
    <Link key={id} to="old" params={{ id }}>
      {id}
    </Link>
  ))
  const { go } = mount(routes, '/', { children })
  go('old', { id: '1' })
  expect(marked('data-pending')).toEqual(['1'])
  go('old', { id: '2' })
  expect(marked('data-pending')).toEqual(['2'])
  go('home')
  expect(marked('data-pending')).toEqual([])
})

test('a link goes on following the page after a new table has changed how its param is written', () => {
  const history = createMemoryHistory()
  const padded = { parse: Number, format: (value) => String(value).padStart(3, '0') }
  const app = (id) => (
    <Router routes={{ home: { path: '/' }, r: { path: '/r/:id', constraints: { id } } }} history={history}>
      <Link to="r" params={{ id: 7 }}>
        link
      </Link>
    </Router>
  )
  render(app(int)).rerender(app(padded))
  act(() => history.push('/r/7'))
  expect(marked('aria-current')).toEqual(['link'])
  act(() => history.push('/r/8'))
  expect(marked('aria-current')).toEqual([])
})
