import fc from 'fast-check'
import { createMatcher, int, oneOf, regex, required, text } from 'pathpair/core'
import { lintRoutes } from 'pathpair/devtools'
import { expect, test } from 'vitest'
import { routerOptions, routes as demoRoutes } from '../../demo/routes.ts'
import { randomTable } from '../support/random-tables.js'

const hex = /[0-9a-f]{8}-[0-9a-f]{4}/
const opaque = { parse: (value) => (value === 'only this' ? value : undefined), format: String }

test.for([
  ['unreachable', 'b', { a: { path: '/t/:a' }, b: { path: '/t/:b' } }, '/t/sample'],
  ['unreachable', 'b', { a: { path: '/p/:x', priority: 1 }, b: { path: '/p/fixed' } }, '/p/fixed'],
  [
    'unreachable',
    'b',
    { a: { path: '/:x', constraints: { x: '[\\w-]+' } }, b: { path: '/:id', constraints: { id: hex } } },
    expect.stringMatching(hex),
  ],
  [
    'unreachable',
    'b',
    { a: { path: '/:x', priority: 1 }, b: { path: regex(/\/v(?<n>\d{3})/, '/v%n%') } },
    expect.stringMatching(/^\/v\d{3}$/),
  ],
  ['unreachable', 'a/index', { a: { path: '/a', mayTerminate: true, children: { index: {} } } }, '/a'],
  ['unreachable', 'a', { a: { path: '/a', mayTerminate: false } }, undefined],
  [
    'order-overlap',
    'b',
    {
      a: { path: '/:id', constraints: { id: int } },
      b: { path: '/:slug', constraints: { slug: '[a-z0-9]+' } },
    },
    expect.stringMatching(/^\/\d+$/),
  ],
  ['order-overlap', 'b', { a: { path: '/a' }, b: { path: '/a[/:x]' } }, '/a'],
  ['priority-overlap', 'b', { a: { path: '/:y/b', priority: 1 }, b: { path: '/a/:x' } }, '/a/b'],
  [
    'ambiguous-optionals',
    'a',
    { a: { path: '/x[/:a][/:b]', children: { c: { path: '/c/d/e' } } } },
    '/x/sample',
  ],
  [
    'optional-before-wildcard',
    'a/all',
    { a: { path: '/a[/:action]', children: { all: { path: '/*' } } } },
    '/a/page/sample',
  ],
  ['unknown-constraint', 'a', { a: { path: '/:id', constraints: { ib: int } } }, undefined],
  [
    'bad-default',
    'a',
    {
      a: {
        path: '/a[/:n]',
        constraints: { n: '\\d+' },
        defaults: { n: 'all' },
        children: { b: { path: '/b' } },
      },
    },
    undefined,
  ],
  [
    'bad-default',
    'a',
    { a: { path: '/a', query: { sort: oneOf('x') }, defaults: { sort: 'y' } } },
    undefined,
  ],
  ['redirect-nowhere', 'a', { a: { path: '/a', redirect: 'hmoe' }, home: { path: '/' } }, '/a'],
  [
    'redirect-nowhere',
    'a',
    { a: { path: '/a/:x', constraints: { x: opaque }, redirect: 'nope' } },
    undefined,
  ],
  ['redirect-nowhere', 'a', { a: { path: '/a', redirect: () => 'b' }, b: { path: '/b/:id' } }, '/a'],
  ['redirect-loop', 'a/index', { a: { path: '/a', children: { index: { redirect: 'a' } } } }, '/a'],
])('finds %s on %s (%#)', ([kind, route, routes, example]) => {
  expect(lintRoutes(routes)).toEqual([
    {
      kind,
      route,
      example,
      severity: kind === 'unknown-constraint' ? 'error' : 'warning',
      message: expect.any(String),
      mend: expect.stringMatching(/\w.*\.$/),
    },
  ])
})

test('a circle is reported on each of its routes', () => {
  const findings = lintRoutes({ a: { path: '/a', redirect: 'b' }, b: { path: '/b', redirect: 'a' } })
  expect(findings.map(({ message }) => message)).toEqual([
    'it redirects in a circle: a → b → a',
    'it redirects in a circle: b → a → b',
  ])
})

test.for([
  {
    users: { path: '/users', children: { index: {}, add: { path: 'new' }, show: { path: ':id' } } },
    missing: { path: '*', priority: -1 },
  },
  {
    id: { path: '/:id', constraints: { id: int } },
    word: { path: '/:w', constraints: { w: '[a-z]+' } },
    any: { path: '/:x' },
    rest: { path: '/*r' },
  },
  {
    a: { path: '/a[/:zip][/:word]', constraints: { zip: '\\d+', word: '[a-z]+' } },
    b: { path: '/b[/:x][/:y]', defaults: { x: 'd' } },
  },
  {
    a: { path: '/a[/:id]/*', constraints: { id: int } },
    b: { path: '[/:lang]/shop/*', constraints: { lang: '[a-z]{2}' } },
  },
  {
    a: {
      path: '/a',
      mayTerminate: true,
      constraints: { id: int },
      children: { all: { path: '/*' }, one: { path: ':id' } },
    },
  },
  {
    list: { path: '/post' },
    one: { path: '/post', query: { id: required(text) } },
    odd: { path: '/:x', constraints: { x: opaque } },
  },
  { a: { path: '/a' }, b: { path: '/a[/:x]', priority: -1 } },
  {
    a: { path: '/a/:id', redirect: 'b' },
    b: { path: '/b/:id', constraints: { id: int } },
    c: { host: ':t.example.com', path: '/b/:id' },
  },
])('a healthy table has no findings (%#)', (routes) => {
  expect(lintRoutes(routes)).toEqual([])
})

test('the demo has no findings', () => {
  expect(lintRoutes(demoRoutes, routerOptions)).toEqual([])
})

test('for any table, a route that is said to lose at a URL does lose there', () => {
  let checked = 0
  fc.assert(
    fc.property(randomTable, ({ routes, options }) => {
      for (const { route, example } of lintRoutes(routes, options).filter(
        (each) => each.example && /unreachable|overlap/.test(each.kind),
      )) {
        expect(createMatcher(routes, options).match(example).name).not.toBe(route)
        checked++
      }
    }),
    { seed: 6, numRuns: 150 },
  )
  expect(checked).toBeGreaterThan(20)
})
