import { describe, expect, test } from 'vitest'
import { outcome } from '../support/cases.js'
import { convert, literal, segment } from './helpers.js'

const wildcard = (options) => ({ type: 'Wildcard', options })
const below = (parent, c) => ({ ...parent, may_terminate: true, child_routes: { c } })

test.for([
  [literal('/a/'), {}, '/a/'],
  [segment('/a/[:id]'), {}, '/a/'],
  [segment('/a/[:id]'), { id: 1 }, '/a/1'],
  [segment('/a[/:id][/]'), { id: 1 }, '/a/1/'],
  [segment('/a[/:id/]'), {}, '/a'],
  [segment('/a[/:id/]'), { id: 1 }, '/a/1/'],
  [segment('/a/:id', { constraints: { id: '\\d*' } }), {}, '/a/'],
  [segment('/a/:id/b', { constraints: { id: '\\d*' }, defaults: { id: '1' } }), {}, '/a/1/b'],
  [segment('/a/[:id]/b'), {}, '/a//b'],
  [segment('/a/:to', { constraints: { to: '[a-z@]+' } }), { to: 'x@y' }, '/a/x@y'],
  [{ type: 'Regex', options: { regex: '/a/(?<id>\\d+)/', spec: '/a/%id%/' } }, { id: 1 }, '/a/1/'],
  [literal('/a', { chain_routes: [literal('/')] }), {}, '/a/'],
  [below(literal('/a'), literal('/')), {}, '/a/'],
  [below(literal('/a/'), literal('b')), {}, '/a/b'],
  [below(literal('/a/'), segment(':id')), { id: 1 }, '/a/1'],
  [below(literal('/a/'), literal('/b')), {}, '/a//b'],
  [below(literal('/'), literal('b/')), {}, '/b/'],
  [below(literal('/a/'), { type: 'Method', options: { verb: 'get' } }), {}, '/a/'],
  [
    below(literal('/a/'), wildcard({ param_delimiter: ';', key_value_delimiter: '=' })),
    { k: 'v' },
    '/a/;k=v',
  ],
  [below(segment('/a[/]'), wildcard()), { k: 'v' }, '/a//k/v'],
  [below(segment('/a/:id'), wildcard()), { id: 1 }, '/a/1'],
  [below(segment('/a[/:tab]', { defaults: { tab: 'x' } }), literal('/b')), {}, '/a/x/b'],
  [segment('/a[/:tab]', { defaults: { tab: 'x' } }, { child_routes: { c: literal('/b') } }), {}, '/a/x/b'],
])('an href is what Laminas wrote (%#)', ([r, params, url]) => {
  expect(convert({ r }).href(r.child_routes ? 'r/c' : 'r', params)).toBe(url)
})

test('a route with chain_routes has no priority, as in Laminas', () => {
  const chained = literal('/a', { priority: 5, chain_routes: [segment('/:x')] })
  expect(convert({ chained, later: segment('/a/:y') }).at('/a/1')[0]).toBe('later')
})

describe('two names for one URL', () => {
  test.for([
    [literal('/a'), literal('/a'), {}, '/a'],
    [literal('/a'), segment('/a[/:year]'), {}, '/a'],
    [
      segment('/a/:id', { defaults: { action: 'x' } }),
      segment('/a/:id', { defaults: { action: 'y' } }),
      { id: 1 },
      '/a/1',
    ],
    [segment('/a/:id', { constraints: { id: '\\d{4}' } }), segment('/a/:id'), { id: 2024 }, '/a/2024'],
    [segment('/a/:action'), segment('/a/go', { defaults: { action: 'go' } }), { action: 'go' }, '/a/go'],
  ])('both have hrefs, whichever is declared first (%#)', ([a, b, params, url]) => {
    for (const config of [
      { a, b },
      { b, a },
    ]) {
      const { href } = convert(config)
      expect([href('a', params), href('b', params)]).toEqual([url, url])
    }
  })

  test('the loser is marked, with full names, and with each route that it loses to', () => {
    const page = (action) => segment(`/${action}`, { defaults: { action } })
    const { routes } = convert({
      old: literal('/user/in'),
      user: literal('/user', {
        child_routes: { any: segment('/:action'), in: page('in'), out: page('out') },
      }),
    })
    const { any, in: login } = routes.user.children
    expect([routes.old.sameAs, any.sameAs, login.sameAs]).toEqual([
      'user/in',
      ['user/in', 'user/out'],
      undefined,
    ])
  })

  test('a route that reads other params from the URL is no alias', () => {
    const { routes, href } = convert({ about: literal('/about'), page: segment('/:name') })
    expect([routes.about.sameAs, outcome(() => href('about'))]).toEqual([
      undefined,
      { error: 'AMBIGUOUS_URL' },
    ])
  })
})

test.for([[literal('/')], [segment('/[:controller[/:action]]')]])(
  "a child's href that ends in a slash opens the child, and not its parent (%#)",
  ([child]) => {
    const { at, href } = convert({ r: below(literal('/a'), child) })
    expect([href('r/c'), at('/a/')[0], href('r'), at('/a')[0]]).toEqual(['/a/', 'r/c', '/a', 'r'])
  },
)
