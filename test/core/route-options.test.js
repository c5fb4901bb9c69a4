import { createMatcher, int, list, regex } from 'pathpair/core'
import { describe, expect, test } from 'vitest'
import { outcome, read } from '../support/cases.js'

const AMBIGUOUS = { error: 'AMBIGUOUS_URL' }

describe('trailingSlash', () => {
  test("a route's own setting goes before the matcher's, and is not inherited", () => {
    const routes = {
      a: { path: '/a', trailingSlash: 'always', query: { q: int }, children: { b: { path: 'b' } } },
      c: { path: '/c', trailingSlash: 'never' },
      home: { path: '/', trailingSlash: 'never' },
    }
    const hrefs = (options) =>
      ['a', 'a/b', 'c', 'home'].map((name) => createMatcher(routes, options).href(name))
    expect(hrefs()).toEqual(['/a/', '/a/b', '/c', '/'])
    expect(hrefs({ trailingSlash: 'always' })).toEqual(['/a/', '/a/b/', '/c', '/'])
    expect(createMatcher(routes).href('a', { q: 1 })).toBe('/a/?q=1')
  })
})

describe('sameAs', () => {
  const build = (routes, name, params) => outcome(() => createMatcher(routes).href(name, params))

  test('an href may read back as the route named, and as no other', () => {
    const routes = { a: { path: '/x' }, b: { path: '/x', sameAs: 'a' }, c: { path: '/x', sameAs: 'd' } }
    const table = { ...routes, d: { path: '/d' } }
    expect([build(table, 'b'), build(table, 'c')]).toEqual(['/x', AMBIGUOUS])
  })

  test('the params must be the same', () => {
    const table = (name) => ({ a: { path: `/x/:${name}` }, b: { path: '/x/:id', sameAs: 'a' } })
    expect(build(table('id'), 'b', { id: 1 })).toBe('/x/1')
    expect(build(table('slug'), 'b', { id: 1 })).toEqual(AMBIGUOUS)
  })

  test("it reaches the other route's index child, and its own sameAs, even in a circle", () => {
    const routes = {
      a: { path: '/x', children: { index: {} } },
      b: { path: '/x', sameAs: 'a' },
      c: { path: '/x', sameAs: 'b' },
      d: { path: '/x', sameAs: 'e' },
      e: { path: '/x', sameAs: 'd' },
    }
    expect(['b', 'c', 'd'].map((name) => build(routes, name))).toEqual(['/x', '/x', AMBIGUOUS])
  })

  test('a name that is no route is refused', () => {
    expect(() => createMatcher({ a: { path: '/x' }, b: { path: '/x', sameAs: 'aa' } })).toThrow(/"b".*sameAs/)
  })
})

describe('plusAsSpace', () => {
  const matcher = createMatcher({
    old: {
      plusAsSpace: true,
      children: {
        page: { path: '/c++/:name/*' },
        files: { path: '/files/*names', constraints: { names: list(/[a-z ]+/) } },
        custom: { path: regex(/\/r\/(?<name>.+)/, '/r/%name%') },
        strict: { path: '/strict/:name', plusAsSpace: false },
      },
    },
  })

  test.for([
    ['/c++/a+b%2Bc/k+1/v+2', { name: 'a b+c', 'k 1': 'v 2' }],
    ['/files/a+b/c+d', { names: ['a b', 'c d'] }],
    ['/r/a+b', { name: 'a b' }],
    ['/strict/a+b', { name: 'a+b' }],
  ])('%s is read', ([url, params]) => {
    expect(read(matcher, url)[1]).toEqual(params)
  })

  test.for(['old/page', 'old/custom'])('a plus and a space both come back from %s', (name) => {
    expect(read(matcher, matcher.href(name, { name: 'a+b c' }))).toEqual([name, { name: 'a+b c' }])
  })
})

describe('the very route asked for', () => {
  test('a default is written so that a child does not open its parent', () => {
    const { href } = createMatcher({
      shed: {
        path: '/shed[/:tab]',
        defaults: { tab: 'a' },
        mayTerminate: true,
        children: { a: { path: '/a' } },
      },
    })
    expect([href('shed'), href('shed/a')]).toEqual(['/shed', '/shed/a/a'])
  })

  test('a default is written so that a parent does not open its child', () => {
    const { href } = createMatcher({
      a: { path: '/a/*', pairs: { n: int }, defaults: { n: 1 }, children: { b: { pairs: { n: /x/ } } } },
    })
    expect(href('a')).toBe('/a/n/1')
  })

  test('where none opens it, the shortest href to a relative stands', () => {
    const { href } = createMatcher({
      a: { path: '/a[/:tab]', defaults: { tab: 'x' }, children: { index: {} } },
    })
    expect(href('a')).toBe('/a')
  })
})
