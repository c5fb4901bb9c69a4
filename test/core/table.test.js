import { createMatcher, int, list, route, text } from 'pathpair/core'
import { expect, test } from 'vitest'
import { outcome } from '../support/cases.js'

const looping = { path: '/a', children: {} }
looping.children.again = looping

test.for([
  [{ path: '/a[/:b' }, /"\[" at position 2.*Close it/],
  [{ path: '/:id?' }, /"\?" at position 4.*\[brackets\]/],
  [{ path: '/a\\' }, /position 2/],
  [{ path: '/:a{-' }, /"\{" at position 3/],
  [{ path: '/\ud800' }, /lone surrogate/],
  [{ path: 5 }, /"path" is 5/],
  [{ path: /a/ }, /regex\(\)/],
  [{ path: '/:a', constraints: { a: '(' } }, /constraint on "a" does not compile/],
  [{ path: '/:a', constraints: { a: 'a)|(b' } }, /does not compile/],
  [{ path: '/:a', constraints: { a: 5 } }, /constraint on "a" is 5/],
  [{ path: '/:a', constraints: { a: list() } }, /Write \*a/],
  [{ path: '/:a', query: { a: text } }, /"a" is in both path and query/],
  [{ path: '/*', delimiters: { pair: '?' } }, /delimiters/],
  [{ path: '/*', unknownPairs: 'drop' }, /unknownPairs/],
  [{ priority: '1' }, /"priority" is "1"/],
  [{ children: [{ path: '/a' }] }, /"children"/],
  [{ host: 'example.com/x' }, /bad host/],
  ['/a', /Write \{ path/],
  [null, /it is null/],
  [looping, /contains itself/],
])('malformed route %# is refused by name, with a mend', ([definition, message]) => {
  expect(outcome(() => createMatcher({ broken: definition }))).toEqual({ error: 'BAD_ROUTE' })
  expect(() => createMatcher({ broken: definition })).toThrow(/^Route "broken/)
  expect(() => createMatcher({ broken: definition })).toThrow(message)
})

test.for([[undefined], [[]], [{}, { origin: 'example.com' }]])('malformed table %# is refused', (args) => {
  expect(outcome(() => createMatcher(...args))).toEqual({ error: 'BAD_ROUTE' })
})

test('route() calls a children callback and changes nothing else', () => {
  const routes = { a: route({ path: '/:a', children: (child) => ({ b: child({ path: '/b' }) }) }) }
  expect(routes).toEqual({ a: { path: '/:a', children: { b: { path: '/b' } } } })
})

test('routes that end alike, or have equal regexes, keep their own meaning', () => {
  const { match, href } = createMatcher({
    a: {
      path: '/a[/:x[/:y]]',
      constraints: { x: /\p{L}/ },
      defaults: { y: '1' },
      children: { n: { path: '/n', constraints: { y: int } } },
    },
    b: { path: '/b[/:x[/:y]]', constraints: { x: '\\p{L}' } },
    c: { path: '/c[/:x[/:y]]', constraints: { x: /k/i } },
    d: { path: '/d[/:x[/:y]]', constraints: { x: /k/ } },
  })
  expect(['/a/é', '/b/é', '/c/K', '/d/K'].map((url) => match(url)?.name)).toEqual([
    undefined,
    'b',
    'c',
    undefined,
  ])
  expect([match('/a').params.y, match('/a/n').params.y]).toEqual(['1', 1])
  expect([href('c'), href('d', { x: 'k', y: 2 })]).toEqual(['/c', '/d/k/2'])
})
