import { createMatcher, int, list, regex } from 'pathpair/core'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { outcome, read } from '../support/cases.js'

describe('hosts and schemes', () => {
  const routes = {
    home: { path: '/' },
    tenant: { host: ':tenant.Example.com', path: '/', children: { page: { path: ':page' } } },
    docs: { host: '[:version.]docs.example.com', path: '/', defaults: { version: 'latest' } },
    deep: { host: '*labels.deep.test', path: '/' },
    pay: { scheme: 'https', path: '/pay/now' },
  }
  const matcher = createMatcher(routes, { origin: 'http://acme.example.com:8080' })

  test.for([
    ['/', ['tenant', { tenant: 'acme' }]],
    ['https://BETA.example.com./x', ['tenant/page', { tenant: 'beta', page: 'x' }]],
    ['http://docs.example.com/', ['docs', { version: 'latest' }]],
    ['http://v2.docs.example.com/', ['docs', { version: 'v2' }]],
    ['http://a.b.example.com/', ['home', {}]],
    ['http://a.example.com@other.invalid/', ['home', {}]],
    ['http://a.b.deep.test/', ['deep', { labels: 'a.b' }]],
    ['/pay/now', null],
    ['https://other.invalid/pay/now', ['pay', {}]],
  ])('%s is matched with its host', ([url, wanted]) => {
    expect(read(matcher, url)).toEqual(wanted)
  })

  test('an href is absolute only if it leaves the origin', () => {
    expect(matcher.href('tenant/page', { tenant: 'acme', page: 'x' })).toBe('/x')
    expect(matcher.href('tenant', { tenant: 'beta' })).toBe('http://beta.example.com:8080/')
    expect(matcher.href('docs')).toBe('http://docs.example.com:8080/')
    expect(matcher.href('deep', { labels: 'a.b' })).toBe('http://a.b.deep.test:8080/')
    expect(matcher.href('pay')).toBe('https://acme.example.com/pay/now')
  })

  test.for(['a.b', 'other.invalid/', 'a@b', 'a:1', 'a#', 'a\\', 'A', 'é', '%2e', ' '])(
    'the host param %j is refused',
    (tenant) => {
      expect(outcome(() => matcher.href('tenant', { tenant }))).toEqual({ error: 'BAD_PARAM' })
    },
  )

  test('a host that a browser would rewrite is refused', () => {
    expect(outcome(() => createMatcher({ a: { host: ':h', path: '/' } }).href('a', { h: '0x7f' }))).toEqual({
      error: 'BAD_PARAM',
    })
  })

  test('without an origin, a host needs an absolute URL', () => {
    const bare = createMatcher(routes)
    expect(bare.match('/').name).toBe('home')
    expect(bare.href('tenant', { tenant: 'a' })).toBe('https://a.example.com/')
    expect(bare.href('pay')).toBe('/pay/now')
  })
})

describe('translated literals', () => {
  const translations = { de: { about: 'über-uns', team: 'wir/alle' }, fr: { about: 'a-propos' } }
  const matcher = createMatcher(
    {
      about: {
        path: '[/:lang]/{about}',
        defaults: { lang: 'en' },
        children: { team: { path: '{team}' }, id: { path: 'n/:id' } },
      },
    },
    { translations },
  )

  test.for([
    ['about', {}, '/about'],
    ['about', { lang: 'de' }, '/de/%C3%BCber-uns'],
    ['about/team', { lang: 'de' }, '/de/%C3%BCber-uns/wir/alle'],
    ['about/team', { lang: 'fr' }, '/fr/a-propos/team'],
    ['about/id', { lang: 'fr', id: '1' }, '/fr/a-propos/n/1'],
    ['about', { lang: 'constructor' }, '/constructor/about'],
  ])('%s with %j is %s', ([name, params, href]) => {
    expect(matcher.href(name, params)).toBe(href)
    expect(read(matcher, href)).toEqual([name, { lang: 'en', ...params }])
  })

  test.for(['/de/about', '/über-uns', '/fr/über-uns'])('%s mixes languages and does not match', (url) => {
    expect(matcher.match(url)).toBe(null)
  })

  test('the locale may come from any param, such as one in the host', () => {
    const byHost = createMatcher(
      { about: { host: ':locale.example.com', path: '/{about}' } },
      { translations, localeParam: 'locale' },
    )
    expect(byHost.href('about', { locale: 'fr' })).toBe('https://fr.example.com/a-propos')
  })
})

describe('custom paths', () => {
  const matcher = createMatcher({
    post: {
      path: regex(/\/blog\/(?<id>\d+)/, '/blog/%id%'),
      constraints: { id: int },
      children: { edit: { path: '/edit' }, all: { path: '/pairs/*' } },
    },
    feed: {
      path: regex(/feed\/(?<name>[^/.]+)(\.(?<format>rss|atom))?\//g, 'feed/%name%.%format%'),
      defaults: { format: 'rss' },
    },
    newest: { path: '/blog/0' },
  })

  test('a regex path matches, builds and has children', () => {
    expect(read(matcher, '/blog/12/')).toEqual(['post', { id: 12 }])
    expect(read(matcher, '//blog//12/edit')).toEqual(['post/edit', { id: 12 }])
    expect(read(matcher, '/feed/caf%C3%A9')).toEqual(['feed', { name: 'café', format: 'rss' }])
    expect(matcher.match('/blog/12x')).toBe(null)
    expect(matcher.href('post/all', { id: 1, a: 2 })).toBe('/blog/1/pairs/a/2')
    expect(matcher.href('feed', { name: '$& ?#%' })).toBe('/feed/$&%20%3F%23%25.rss')
  })

  test.for([
    ['post', {}, 'MISSING_PARAM'],
    ['post', { id: -1 }, 'BAD_PARAM'],
    ['feed', { name: 'a/b' }, 'BAD_PARAM'],
    ['post', { id: 0 }, 'AMBIGUOUS_URL'],
  ])('%s with %j throws %s', ([name, params, error]) => {
    expect(outcome(() => matcher.href(name, params))).toEqual({ error })
  })

  test.for([
    [/\/ab?c/, '/ac'],
    [/\/ab{0,1}\/c/, '/a/c'],
    [/\/a\/?b/, '/ab'],
    [/\/a(b|[|)])|\/z/, '/z'],
    [/^\/A\.b\/c+/i, '/a.B/cc'],
    [/a\/b\//, '/a/b'],
  ])('the prefix found in %s does not hide %s', ([pattern, url]) => {
    expect(createMatcher({ r: { path: regex(pattern, url) } }).match(url)?.name).toBe('r')
  })

  test('a spec must name groups that exist', () => {
    expect(() => regex(/a/, '/%id%')).toThrow(/no group for %id%/)
  })

  test("an app's own path cannot produce a URL that leaves the app", () => {
    const anything = { names: ['all'], parse: (text) => ({ all: text }), format: ({ all }) => all }
    const own = createMatcher({ r: { path: anything } })
    expect(own.href('r', { all: '/\\other.invalid' })).toBe('/%5Cother.invalid')
    expect(outcome(() => own.href('r', { all: '//other.invalid' }))).toEqual({ error: 'AMBIGUOUS_URL' })
    expect(outcome(() => own.href('r', { all: '/a/../b' }))).toEqual({ error: 'BAD_PARAM' })
  })
})

describe.each([
  [
    'zod',
    z.coerce.number().int().min(1),
    z.enum(['a', 'b']),
    z.string().refine(async () => true),
    z.enum(['a']).refine(async () => true),
  ],
  [
    'valibot',
    v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(1)),
    v.picklist(['a', 'b']),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
    v.pipeAsync(
      v.picklist(['a']),
      v.checkAsync(async () => true),
    ),
  ],
])('%s schemas', (_, positive, letter, asynchronous, rarelyAsynchronous) => {
  const matcher = createMatcher({
    r: { path: '/:id/*', constraints: { id: positive }, pairs: { tag: list(letter) } },
  })

  test('parse and check params', () => {
    expect(read(matcher, '/3/tag/a/tag/b')).toEqual(['r', { id: 3, tag: ['a', 'b'] }])
    expect(matcher.match('/0')).toBe(null)
    expect(matcher.href('r', { id: 3, tag: ['b'] })).toBe('/3/tag/b')
    expect(outcome(() => matcher.href('r', { id: 3, tag: ['c'] }))).toEqual({ error: 'BAD_PARAM' })
  })

  test('are refused if asynchronous', () => {
    expect(() => createMatcher({ r: { path: '/:a', constraints: { a: asynchronous } } })).toThrow(
      /"a" is an asynchronous schema/,
    )
    const late = () =>
      createMatcher({ r: { path: '/:a', constraints: { a: rarelyAsynchronous } } }).href('r', { a: 'a' })
    expect(late).toThrow(/asynchronous schema/)
  })
})

test('a schema that throws on a value refuses it', () => {
  const base64 = v.pipe(v.string(), v.transform(atob))
  const matcher = createMatcher({ r: { path: '/:a', constraints: { a: base64 } } })
  expect([read(matcher, '/aGk='), read(matcher, '/1')]).toEqual([['r', { a: 'hi' }], null])
})
