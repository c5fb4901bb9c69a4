import { createMatcher, int, json, list, regex, required, text } from 'pathpair/core'
import { describe, expect, test, vi } from 'vitest'
import { read } from '../support/cases.js'

const one = (route, options) => createMatcher({ r: route }, options)
const paramsAt = (route, url, options) => read(one(route, options), url)?.[1] ?? null

describe('patterns', () => {
  test.for([
    ['/:id:px', '/12px', { id: '12' }],
    [':id', '/7', { id: '7' }],
    ['[:lang/]about', '/de/about', { lang: 'de' }],
    ['[:lang/]about', '/about', {}],
    ['/:a-:b', '/x-y-z', { a: 'x-y', b: 'z' }],
    ['/:a{-}-:b', '/x%2Dy-z', { a: 'x-y', b: 'z' }],
    ['/*path.html', '/a/b.html', { path: 'a/b' }],
    ['/*a/x/*b', '/1/x/2/x/3', { a: '1/x/2', b: '3' }],
    ['/*path', '/a//b/', { path: 'a/b' }],
    ['/a/b', '/a%2Fb', null],
    ['/caf%C3%A9', '/CAFÉ', {}],
    ['/100\\%', '/100%25', {}],
    ['/:a::b', '/😀😀', { a: '😀', b: '😀' }],
    ['/:a', '/a%20b%E9%FF', { a: 'a b%E9%FF' }],
    ['/a', '//a//', {}],
  ])('%s reads %s', ([path, url, params]) => {
    expect(paramsAt({ path }, url)).toEqual(params)
  })

  test('an empty group keeps a child in the segment of its parent', () => {
    const matcher = createMatcher({ v: { path: '/v', children: { n: { path: '[]:n' } } } })
    expect(read(matcher, '/v2')).toEqual(['v/n', { n: '2' }])
    expect(matcher.href('v/n', { n: 2 })).toBe('/v2')
  })

  test('params have no prototype', () => {
    expect(Object.getPrototypeOf(one({ path: '/*' }).match('/a/1').params)).toBe(null)
  })

  test('a child overrides the constraints and defaults of its parent', () => {
    const matcher = createMatcher({
      a: {
        path: '/:id[/:tab]',
        defaults: { tab: 'x' },
        children: { b: { path: '/b', constraints: { id: int }, defaults: { tab: null } } },
      },
    })
    expect(read(matcher, '/4/b')).toEqual(['a/b', { id: 4 }])
    expect(read(matcher, '/four/b')).toEqual(['a', { id: 'four', tab: 'b' }])
  })

  test('a layout does not match by itself', () => {
    const matcher = createMatcher({ frame: { children: { login: { path: '/login' } } }, home: { path: '/' } })
    expect(matcher.match('/').name).toBe('home')
  })

  test("a parent's priority does not set it above its children", () => {
    expect(createMatcher({ a: { path: '/a', priority: 5, children: { index: {} } } }).match('/a').name).toBe(
      'a/index',
    )
  })
})

describe('pairs', () => {
  test('a pair that fails its constraint is not re-read as something else', () => {
    expect(paramsAt({ path: '/shop[/:cat]/*', pairs: { page: int } }, '/shop/x/page/abc')).toBe(null)
  })

  test('a param gives way to a required pair', () => {
    expect(paramsAt({ path: '/r[/:a]/*', pairs: { id: required(int) } }, '/r/id/4')).toEqual({ id: 4 })
  })

  test('a param that its constraint refuses does not shift the pairs', () => {
    const route = { path: '/shop[/:n]/*', constraints: { n: int }, pairs: { page: int } }
    expect(paramsAt(route, '/shop/q/page/x/y')).toEqual({ q: 'page', x: 'y' })
  })

  test('"reject" also refuses an unknown key with no value', () => {
    expect(paramsAt({ path: '/s/*', unknownPairs: 'reject' }, '/s/typo')).toBe(null)
  })

  test('a param stops where pairs with another delimiter begin', () => {
    const route = { path: '/item/:id*', delimiters: { pair: ';', keyValue: '=' } }
    expect(paramsAt(route, '/item/5;a=1')).toEqual({ id: '5', a: '1' })
    expect(one(route).href('r', { id: 'x;y', a: 1 })).toBe('/item/x%3By;a=1')
  })

  test('a pair cannot replace a query param', () => {
    expect(paramsAt({ path: '/s/*', query: { q: text } }, '/s/q/pair?q=query')).toEqual({ q: 'query' })
  })
})

describe('hostile input', () => {
  test.for([undefined, null, 5, {}, '%', 'http://', 'http://[/x', '\ud800'])(
    'match(%j) does not throw',
    (url) => {
      expect(createMatcher({ a: { path: '/a', host: ':x.example.com' } }).match(url)).toBe(null)
    },
  )

  test('a codec that throws refuses the value', () => {
    const codec = { parse: (value) => JSON.parse(value), format: String }
    expect(paramsAt({ path: '/:a', constraints: { a: codec } }, '/{')).toBe(null)
  })

  test('a path over maxLength is refused unread, but a long query is fine', () => {
    const parse = vi.fn((value) => value)
    const matcher = one({ path: '/:a', constraints: { a: { parse, format: String } } })
    expect(matcher.match(`/${'a'.repeat(10_000_000)}`)).toBe(null)
    expect(matcher.match(`/${'a'.repeat(8192)}`)).toBe(null)
    expect(parse).not.toHaveBeenCalled()
    expect(matcher.match(`/${'a'.repeat(8191)}?${'q'.repeat(20_000)}`)).not.toBe(null)
    expect(paramsAt({ path: '/:a' }, '/abcdef', { maxLength: 5 })).toBe(null)
  })

  // Counting the calls of a constraint bounds the work without a clock.
  const groups = Array.from({ length: 30 }, (_, n) => `[/:p${n}]`).join('')
  test.for([
    ['/:a-:b-:c/end', `/${'-'.repeat(8000)}/nope/end`, 0],
    ['/:a-:b-:c/end', `/${'x-'.repeat(4000)}/end`, 40_000],
    ['/*a/x/*b/end', `${'/x'.repeat(4000)}/end/nope`, 0],
    [`${groups}/end`, `${'/x'.repeat(31)}/end`, 0],
    [`${groups}/end`, `${'/x'.repeat(15)}/end`, 1000],
  ])('the work on %s stays bounded', ([path, url, limit]) => {
    let calls = 0
    const refuse = { parse: () => void calls++, format: String }
    const names = path.includes(':p') ? Array.from({ length: 20 }, (_, n) => `p${n}`) : ['b']
    const constraints = Object.fromEntries(names.map((name) => [name, refuse]))
    expect(paramsAt({ path, constraints }, url)).toBe(null)
    expect(calls).toBeLessThanOrEqual(limit)
  })

  test('a long constrained list is split exactly, with each item read twice at most', () => {
    const parse = vi.fn(int.parse)
    const route = { path: '/*a/*b', constraints: { a: list({ parse, format: String }) } }
    const { a, b } = paramsAt(route, '/1'.repeat(2000) + '/x'.repeat(2000))
    expect([a.length, b.length]).toEqual([2000, 3999])
    expect(parse.mock.calls.length).toBeLessThan(6100)
  })

  test('a match tries no more routes in a large table than in a small one', () => {
    const tried = (size, pattern, url) => {
      let reads = 0
      const options = {
        get caseSensitive() {
          return void reads++
        },
      }
      const routes = Object.fromEntries(
        Array.from({ length: size }, (_, n) => [`r${n}`, { path: pattern(1000 + n) }]),
      )
      // The option is read once for each route that is tried.
      expect(createMatcher(routes, options).match(url).name).toBe('r5')
      return reads
    }
    for (const [pattern, url] of [
      [(n) => `/m${n}/:id`, '/m1005/1'],
      [(n) => `[/:lang]/:id/m${n}`, '/de/1/m1005'],
      [(n) => `/m${n}[/][:action]`, '/m1005/edit'],
      [(n) => `/:slug.m${n}`, '/a.m1005'],
      [(n) => regex(`/m${n}/(?<id>\\d+)`, `/m${n}/%id%`), '/m1005/1'],
    ]) {
      expect([tried(10, pattern, url), tried(2000, pattern, url)]).toEqual([1, 1])
    }
  })

  test('JSON null is absent', () => {
    expect(paramsAt({ path: '/*', pairs: { a: json() } }, '/a/null')).toEqual({})
  })
})

test('an escaped slash in a pattern is never a real one', () => {
  const { match } = createMatcher({ r: { path: '/:x-a%2Fb-:y' } })
  expect([match('/1-a%2fb-2')?.params.y, match('/1-a/b-2')]).toEqual(['2', null])
})

test('a route that fits a URL in the spellings of two locales matches', () => {
  const { match } = createMatcher(
    { r: { path: '[/:x]/{t}[/:lang][/:y]' }, missing: { path: '/*rest' } },
    { translations: { en: { t: 'a' }, fr: { t: 'en' } } },
  )
  expect(match('/a/en/fr')).toMatchObject({ name: 'r', params: { x: 'a', lang: 'fr' } })
})
