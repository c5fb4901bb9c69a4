import { createMatcher } from 'pathpair/core'
import { expect, test } from 'vitest'
import { outcome } from '../support/cases.js'

/** The href of a verbatim route or, given two routes, of the second as a child of the first. */
function hrefOf([parent, child], params, options) {
  const route = (each) => (typeof each === 'string' ? { path: each } : each)
  const children = child && { child: route(child) }
  const { href } = createMatcher({ r: { ...route(parent), verbatim: true, children } }, options)
  return href(child ? 'r/child' : 'r', params)
}

const matrix = { path: '*', delimiters: { pair: ';', keyValue: '=' } }

test.for([
  [['/view/[:id]'], {}, '/view/'],
  [['/view/[:id]'], { id: 5 }, '/view/5'],
  [['/a[/:x][/]'], {}, '/a/'],
  [['/r/[:id]/sms'], {}, '/r//sms'],
  [['/a/', '/b'], {}, '/a//b'],
  [['/a/', ':id'], { id: 5 }, '/a/5'],
  [['/a', ':id'], { id: 5 }, '/a/5'],
  [['/a/*rest'], { rest: 'b/c' }, '/a/b/c'],
  [['/a/*'], {}, '/a'],
  [['/a/*'], { k: 'v' }, '/a/k/v'],
  [['/a/', '/*'], {}, '/a/'],
  [['/a/', '/*'], { k: 'v' }, '/a//k/v'],
  [['/a/', matrix], { k: 'v' }, '/a/;k=v'],
  [['/a', matrix], { k: 'v' }, '/a;k=v'],
  [['/feed[.xml]'], {}, '/feed.xml'],
])('%j with %j keeps its slashes, delimiters and literals', ([routes, params, url]) => {
  expect([hrefOf(routes, params), hrefOf(routes, params, { basename: '/app/' })]).toEqual([url, `/app${url}`])
})

test.for([[['/', '/host.example']], [['//host.example']], [['/[:a]/host.example']]])(
  'an href of %j never starts with two slashes',
  ([routes]) => {
    expect(hrefOf(routes)).toBe('/host.example')
  },
)

test('trailingSlash has the last word', () => {
  expect([
    hrefOf([{ path: '/a/', trailingSlash: 'never' }]),
    hrefOf(['/a'], {}, { trailingSlash: 'always' }),
    hrefOf(['/a/'], {}, { trailingSlash: 'always' }),
  ]).toEqual(['/a', '/a/', '/a/'])
})

test("a parent's defaults are written where they can be, and the route's own are not", () => {
  const shed = { path: '/shed[/:tab[/:shelf]]', defaults: { tab: 'tools' }, constraints: { tab: '[a-z]+' } }
  expect([
    hrefOf([shed]),
    hrefOf([shed, '/edit']),
    hrefOf([shed, { path: '/2[/:page]', defaults: { page: '1' } }]),
    hrefOf([{ ...shed, defaults: { tab: 'No\\Url' } }, '/2']),
  ]).toEqual(['/shed', '/shed/tools/edit', '/shed/tools/2', '/shed/2'])
})

test('punctuation stays in a value, unless it would be misread', () => {
  expect([
    hrefOf(['/:a'], { a: 'x@y:1,+ /?#%' }),
    hrefOf(['/:a{,}'], { a: 'x@y,z' }),
    hrefOf([{ path: '/c/:a', plusAsSpace: true }], { a: 'c++' }),
    hrefOf(['/a/*'], { k: 'x@y' }),
  ]).toEqual(['/x@y:1,+%20%2F%3F%23%25', '/x@y%2Cz', '/c/c%2B%2B', '/a/k/x%40y'])
})

test('a missing param is still an error', () => {
  expect(outcome(() => hrefOf(['/a/:id/']))).toEqual({ error: 'MISSING_PARAM' })
})

test('sameAs may name several routes', () => {
  const page = (action) => ({ path: `/user/${action}`, defaults: { action } })
  const { href } = createMatcher({
    user: { path: '/user/:action', sameAs: ['login', 'logout'] },
    login: page('login'),
    logout: page('logout'),
    join: page('join'),
  })
  expect(['login', 'logout', 'join'].map((action) => outcome(() => href('user', { action })))).toEqual([
    '/user/login',
    '/user/logout',
    { error: 'AMBIGUOUS_URL' },
  ])
})

test.for([
  ['/shop', '/[:action]', '/shop/', 'r/child'],
  ['/shop', '/[:action]', '/shop/?a=1', 'r/child'],
  ['/shop', '/[:action]', '/shop', 'r'],
  ['/shop', '[/:action]', '/shop/', 'r'],
  ['/shop', '/*', '/shop/', 'r'],
  ['/shop[/]', '/[:action]', '/shop/', 'r'],
  ['/shop/[:id]', '/', '/shop/', 'r'],
  ['/shop/[:id]', '/', '/shop/7/', 'r/child'],
  ['/', '/[:action]', '/', 'r'],
])('a trailing slash goes to the pattern that has it: %s, %s, %s', ([parent, child, url, name]) => {
  const nameAt = (verbatim) =>
    createMatcher({
      r: { path: parent, mayTerminate: true, children: { child: { path: child, verbatim } } },
    }).match(url).name
  expect([nameAt(true), nameAt(false)]).toEqual([name, 'r'])
})
