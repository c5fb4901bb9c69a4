import {
  bool,
  createMatcher,
  decimal,
  int,
  json,
  list,
  oneOf,
  required,
  RouteError,
  text,
} from 'pathpair/core'
import { describe, expect, test } from 'vitest'
import { outcome, read } from '../support/cases.js'

const build = (route, params, options) =>
  outcome(() => createMatcher({ r: route }).href('r', params, options))
const BAD_PARAM = { error: 'BAD_PARAM' }

describe('defaults', () => {
  test('only the default that is needed is written', () => {
    const route = { path: '/a[/x/:x][/:y][/:z]', defaults: { x: '1', y: '2' } }
    expect(build(route, { z: 'q' })).toBe('/a/2/q')
  })

  test('a default is written when the shorter URL belongs to another route', () => {
    const matcher = createMatcher({
      front: { path: '/shop' },
      all: { path: '/shop/*', pairs: { page: int }, defaults: { page: 1 } },
    })
    expect(matcher.href('all')).toBe('/shop/page/1')
  })

  test('a default is written when a child at the same URL would change it', () => {
    const matcher = createMatcher({
      a: {
        path: '/a[/:tab]',
        defaults: { tab: 'x' },
        children: { index: { defaults: { tab: 'y', view: 'v' } } },
      },
    })
    expect([matcher.href('a'), matcher.href('a/index')]).toEqual(['/a/x', '/a'])
  })

  test('an optional literal is written only if it must be', () => {
    expect(build({ path: '/about[.html]' })).toBe('/about')
    expect(build({ path: '/:a[.html]' }, { a: 'x' })).toBe('/x')
    expect(createMatcher({ a: { path: '/x' }, b: { path: '/x[.html]' } }).href('b')).toBe('/x.html')
  })

  test('a group needs all of its params', () => {
    expect(build({ path: '/a[/:x/:y]' }, { x: 1 })).toEqual({ error: 'MISSING_PARAM' })
  })

  test('thirty optional groups with defaults are all written when the last is given', () => {
    const names = Array.from({ length: 30 }, (_, n) => `p${n}`)
    const route = {
      path: names.map((name) => `[/:${name}]`).join(''),
      defaults: Object.fromEntries(names.map((name) => [name, 'd'])),
    }
    expect(build(route, { p29: 'x' })).toBe(`${'/d'.repeat(29)}/x`)
  })
})

describe('values', () => {
  const day = { parse: (value) => new Date(value), format: (date) => date.toISOString().slice(0, 10) }
  test.for([
    [int, -5, '/-5'],
    [int, '5', '/5'],
    [int, 2 ** 53, BAD_PARAM],
    [int, NaN, BAD_PARAM],
    [decimal, 1e-7, '/0.0000001'],
    [decimal, 1.5e21, '/1500000000000000000000'],
    [decimal, Infinity, BAD_PARAM],
    [bool, false, '/false'],
    [bool, 'yes', BAD_PARAM],
    [oneOf(1, 2), 2, '/2'],
    [text, {}, BAD_PARAM],
    [json(), { at: new Date(0) }, BAD_PARAM],
    [json(), new Map([[1, 2]]), BAD_PARAM],
    [json(), [NaN], BAD_PARAM],
    [day, new Date('2024-05-01'), '/2024-05-01'],
    [day, new Date('2024-05-01T10:00Z'), BAD_PARAM],
    [day, 'not a date', BAD_PARAM],
    [undefined, Symbol('s'), BAD_PARAM],
    [undefined, () => {}, BAD_PARAM],
    [undefined, 'x'.repeat(9000), BAD_PARAM],
  ])('case %# is written only if it reads back', ([constraint, value, wanted]) => {
    expect(build({ path: '/:a', constraints: { a: constraint } }, { a: value })).toEqual(wanted)
  })

  test('an object that cannot be told from a part of itself is refused', () => {
    const circular = {}
    circular.self = circular
    expect(build({ path: '/:a', constraints: { a: json() } }, { a: circular })).toEqual(BAD_PARAM)
  })

  test.for([['a', ''], ['a', null], ['..'], 'a'])('a list of %j is refused', (value) => {
    expect(build({ path: '/*a', constraints: { a: list() } }, { a: value })).toEqual(BAD_PARAM)
  })

  test('a slash inside a list item is escaped', () => {
    const matcher = createMatcher({ r: { path: '/*a', constraints: { a: list() } } })
    expect(read(matcher, matcher.href('r', { a: ['x/y', 'z'] }))).toEqual(['r', { a: ['x/y', 'z'] }])
  })

  test('a stop character inside a value is escaped', () => {
    expect(build({ path: '/:a{-}-:b' }, { a: '1-2', b: 3 })).toBe('/1%2D2-3')
  })

  test.for(['', '.', '\ud800'])('the pair key %j is refused', (key) => {
    expect(build({ path: '/s/*' }, { [key]: 1 })).toEqual(BAD_PARAM)
  })
})

describe('query and hash', () => {
  test('declared params come first, arrays repeat and absent values are dropped', () => {
    const options = { query: { tag: ['a b', 'c'], none: null, n: 0 }, hash: '#é 5%' }
    expect(build({ path: '/s', query: { q: required() } }, { q: '+' }, options)).toBe(
      '/s?q=%2B&tag=a%20b&tag=c&n=0#%C3%A9%205%25',
    )
  })

  test('the query option cannot set a declared param', () => {
    expect(build({ path: '/s', query: { q: text } }, {}, { query: { q: 'x' } })).toEqual({
      error: 'AMBIGUOUS_URL',
    })
  })

  test('a declared key in the query option is named as the cause', () => {
    const { href } = createMatcher({ r: { path: '/s', query: { q: text } } })
    expect(() => href('r', {}, { query: { q: 'x' } })).toThrow(/"q" is one of its params.*"query" option/)
  })

  test('an object or a lone surrogate is refused', () => {
    expect(build({ path: '/s' }, {}, { query: { a: {} } })).toEqual(BAD_PARAM)
    expect(build({ path: '/s' }, {}, { hash: '\ud800' })).toEqual(BAD_PARAM)
  })
})

describe('messages', () => {
  const matcher = createMatcher({
    users: {
      path: '/users',
      mayTerminate: false,
      children: { show: { path: ':id', constraints: { id: /[a-z]+/ } }, add: { path: 'new' } },
    },
    home: { path: '/', defaults: { view: 'home' } },
  })
  test.for([
    ['users/shw', {}, /"users\/shw".*nearest name is "users\/show"/],
    ['add', {}, /nearest name is "users\/add"/],
    ['users/show', {}, /"users\/show": "id" is missing\. Pass it/],
    ['users/show', { id: 1 }, /"id" cannot be 1\. It must be text matching \/\[a-z\]\+\//],
    ['users/show', { id: 'a', x: 1 }, /"x" is not one of its params \(id\)/],
    ['home', { view: 'other' }, /"view" is fixed at "home"/],
    ['users/show', { id: 'new' }, /"\/users\/new" would read back as "users\/add"/],
    ['/users', {}, /a URL, not a route name.*navigate\.url.*nearest name is "users"/],
    ['../new', {}, /a URL, not a route name/],
    ['https://example.com', {}, /a URL, not a route name/],
    [-1, {}, /a number, not a route name.*navigate\.go\(-1\)/],
    ['users', {}, /link to one of its children/],
  ])('href(%j, %j) says why', ([name, params, message]) => {
    expect(() => matcher.href(name, params)).toThrow(message)
    expect(() => matcher.href(name, params)).toThrow(RouteError)
  })
})

test('a default is written in the query or the host if only that makes the href read back', () => {
  const { href } = createMatcher({
    a: { path: '/list', query: { sort: /\w+/ }, defaults: { sort: 'name' }, sameAs: 'b' },
    b: { path: '/list', query: { sort: /\w+/ }, defaults: { sort: 'date' }, priority: 1 },
    c: { host: '[www.]shop.test', path: '/cart' },
    d: { host: 'shop.test', path: '/cart', priority: 1 },
  })
  expect([href('a'), href('c')]).toEqual(['/list?sort=name', 'https://www.shop.test/cart'])
})
