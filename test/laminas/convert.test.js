import fc from 'fast-check'
import { createMatcher } from 'pathpair/core'
import { fromLaminas } from 'pathpair/laminas'
import { describe, expect, test } from 'vitest'
import { outcome } from '../support/cases.js'
import { convert, literal, segment } from './helpers.js'

describe('the config', () => {
  const routes = { a: literal('/a') }
  test.for([{ router: { routes }, view_manager: [] }, { routes }, routes])(
    'may be a module config, a router or routes (%#)',
    (config) => {
      expect(fromLaminas(config)).toEqual({ routes: { a: { path: '/a' } }, skipped: [] })
    },
  )

  test.for([[[]], [{ router: [] }], [{ router: { routes: [] } }]])(
    'may be empty, as PHP writes that (%#)',
    ([config]) => {
      expect(fromLaminas(config)).toEqual({ routes: {}, skipped: [] })
    },
  )

  test('may have routes named router, routes and __proto__', () => {
    const config = Object.fromEntries(
      ['router', 'routes', '__proto__'].map((name) => [name, literal(`/${name}`)]),
    )
    expect(Object.keys(config).map((name) => convert(config).at(`/${name}`)[0])).toEqual([
      'router',
      'routes',
      '__proto__',
    ])
  })

  test('must be an object', () => {
    expect(outcome(() => fromLaminas(null))).toEqual({ error: 'BAD_ROUTE' })
  })

  test("gives the router's default_params to every route", () => {
    expect(convert({ routes, default_params: { lang: 'en' } }).at('/a')).toEqual(['a', { lang: 'en' }])
  })

  test.for(['segment', 'SEGMENT', 'Zend\\Mvc\\Router\\Http\\Segment', '\\Laminas\\Router\\Http\\Segment'])(
    'may name a type as %s',
    (type) => {
      expect(
        convert({ a: { type, options: { route: '/:id', constraints: [], defaults: [] } } }).at('/1'),
      ).toEqual(['a', { id: '1' }])
    },
  )
})

describe('order and nesting', () => {
  test('the highest priority wins, then the last declared, however specific the others are', () => {
    expect(convert({ exact: literal('/a'), any: segment('/:x') }).at('/a')[0]).toBe('any')
    expect(convert({ any: segment('/:x', {}, { priority: '1' }), exact: literal('/a') }).at('/a')[0]).toBe(
      'any',
    )
    expect(convert({ exact: literal('/a'), any: segment('/:x', {}, { priority: -1 }) }).at('/a')[0]).toBe(
      'exact',
    )
  })

  test('a parent terminates only if it may', () => {
    const child_routes = { b: literal('/b') }
    expect(
      [undefined, true].map((may_terminate) =>
        convert({ a: literal('/a', { child_routes, may_terminate }) }).at('/a'),
      ),
    ).toEqual([null, ['a', {}]])
    expect(convert({ a: literal('/a', { child_routes: [] }) }).at('/a')).toBe(null)
  })

  test("a child with no slash continues its parent's segment", () => {
    const { at, href } = convert({
      a: literal('/v', { child_routes: { n: segment(':n'), s: literal('ideo') } }),
      root: literal('/', { child_routes: { b: literal('blog') } }),
    })
    expect([at('/v2'), at('/video'), at('/v/2'), href('a/n', { n: 2 }), href('root/b')]).toEqual([
      ['a/n', { n: '2' }],
      ['a/s', {}],
      null,
      '/v2',
      '/blog',
    ])
  })

  test('chains and prototypes make one route', () => {
    const { at, href, skipped } = convert({
      prototypes: {
        tail: segment('/:id', { constraints: { id: '\\d+' } }),
        secure: { type: 'scheme', options: { scheme: 'https' } },
      },
      routes: {
        a: literal('/a', { chain_routes: ['secure', 'tail', { type: 'wildcard' }] }),
        b: literal('/b', { child_routes: { one: 'tail' } }),
        c: segment(
          '/c/:x',
          {},
          { chain_routes: [{ type: 'regex', options: { regex: '/(?P<n>\\d+)', spec: '/%n%' } }] },
        ),
      },
    })
    expect([
      at('https://h.invalid/a/1/k/v'),
      at('http://h.invalid/a/1'),
      at('/b/2'),
      href('c', { x: 'y', n: 3 }),
      skipped,
    ]).toEqual([['a', { id: '1', k: 'v' }], null, ['b/one', { id: '2' }], '/c/y/3', []])
  })
})

describe('segments', () => {
  test.for([
    ['/:slug.html', {}, '/a.html', { 'slug.html': 'a.html' }],
    ['/:slug:.html', {}, '/a.html', { slug: 'a' }],
    ['/:a{-}[-:b]', {}, '/x-y-z', { a: 'x', b: 'y-z' }],
    ['/:a{0-9}::b', {}, '/x12', { a: 'x', b: '12' }],
    ['/:id:px', { id: '\\d+' }, '/12px', { id: '12' }],
    ['/a*b', {}, '/a*b', {}],
    ['/f/:path', { path: '.+' }, '/f/a/b', { path: 'a/b' }],
    ['/f[/:path]/edit', { path: '[a-z/]+' }, '/f/a/b/edit', { path: 'a/b' }],
    ['/f-:path', { path: '.+' }, '/f-a/b', { path: 'a/b' }],
    ['/f/:id', { id: '[0-9]*' }, '/f/', {}],
    ['/f/:name', { name: '[^/]+' }, '/f/a%2Fb', { name: 'a/b' }],
  ])('%s with %j reads %s', ([route, constraints, url, params]) => {
    const { at, href } = convert({ r: segment(route, { constraints }) })
    expect([at(url), at(href('r', params))]).toEqual([
      ['r', params],
      ['r', params],
    ])
  })

  test('a translated literal stays one', () => {
    expect(
      convert({ r: segment('/:lang/{about}') }, { translations: { de: { about: 'ueber' } } }).href('r', {
        lang: 'de',
      }),
    ).toBe('/de/ueber')
  })
})

describe('other types', () => {
  test("pairs replace a Wildcard's own defaults, and no others", () => {
    const wildcard = { type: 'Wildcard', options: { defaults: { page: '1' } } }
    const { at } = convert({
      a: segment('/a/:id', { defaults: { view: 'v' } }, { child_routes: { wildcard } }),
    })
    expect(at('/a/1/page/2/view/x/id/3')).toEqual(['a/wildcard', { id: '1', page: '2', view: 'v' }])
  })

  test('a Wildcard keeps its delimiters', () => {
    const wildcard = { type: 'Wildcard', options: { param_delimiter: ';', key_value_delimiter: '=' } }
    expect(convert({ a: literal('/a', { child_routes: { wildcard } }) }).href('a/wildcard', { k: 'v' })).toBe(
      '/a;k=v',
    )
  })

  test('a Regex route matches and builds', () => {
    const options = {
      regex: '/blog/(?<id>[a-z0-9-]+)(\\.(?<format>(json|html)))?',
      spec: '/%section%/%id%.%format%',
      defaults: { format: 'html', section: 'blog' },
    }
    const { at, href } = convert({ r: { type: 'Regex', options } })
    expect([at('/blog/x'), href('r', { id: 'x' })]).toEqual([
      ['r', { id: 'x', format: 'html', section: 'blog' }],
      '/blog/x.html',
    ])
  })

  test('a Hostname leaves "/" to its child, even if it may terminate', () => {
    const host = {
      type: 'Hostname',
      options: { route: '[:sub.]example.com', constraints: { sub: 'fw\\d{2}' } },
      may_terminate: true,
      child_routes: { home: literal('/') },
    }
    const { at } = convert({ host })
    expect([at('http://fw01.example.com/'), at('http://example.com/'), at('http://x.example.com/')]).toEqual([
      ['host/home', { sub: 'fw01' }],
      ['host/home', {}],
      null,
    ])
  })

  test('Placeholder and GET routes add no path', () => {
    const method = (verb) => ({ type: 'Method', options: { verb, defaults: { verb } } })
    const { at, skipped } = convert({
      p: {
        type: 'Placeholder',
        child_routes: {
          a: literal('/a', { child_routes: { show: method('HEAD, get'), save: method('post') } }),
        },
      },
    })
    expect([at('/a'), skipped]).toEqual([
      ['p/a/show', { verb: 'HEAD, get' }],
      [{ name: 'p/a/save', reason: expect.stringContaining('only POST') }],
    ])
  })
})

describe('what cannot be converted', () => {
  test.for([
    [{ type: 'App\\Router\\Segment', options: { route: '/a' } }, /type "App.*has no counterpart/],
    [{ type: 'Segment' }, /no "route"/],
    [{ options: { route: '/a' } }, /no "type"/],
    [segment('/a['), /unclosed/],
    [segment('/a', { defaults: 'x' }), /"defaults" is "x"/],
    [{ type: 'Regex', options: { regex: '/a', spec: '/%id%' } }, /no group for %id%/],
    ['missing', /no prototype/],
    ['loop', /includes itself/],
    [5, /not a route/],
  ])('is listed with its reason, and the rest is kept (%#)', ([bad, reason]) => {
    expect(
      fromLaminas({
        prototypes: { loop: literal('/x', { chain_routes: ['loop'] }) },
        routes: { bad, good: literal('/good') },
      }),
    ).toEqual({
      routes: { good: { path: '/good' } },
      skipped: [{ name: 'bad', reason: expect.stringMatching(reason) }],
    })
  })

  test('includes the routes below a skipped one, console routes, and details of converted ones', () => {
    const routes = {
      a: { type: 'Own', child_routes: { b: literal('/b') } },
      c: segment('/c/:x/:x'),
    }
    const { skipped } = fromLaminas({
      router: { routes },
      console: { router: { routes: { cron: { options: { route: 'cron' } } } } },
    })
    expect(skipped.map(({ name }) => name)).toEqual(['cron', 'a', 'a/b', 'c'])
    expect(skipped.at(-1).reason).toMatch(/^converted, but/)
  })

  test('prototypes that multiply without end are refused', () => {
    const prototypes = { p: literal('/x', { child_routes: { a: 'p', b: 'p' } }) }
    expect(() => fromLaminas({ prototypes, routes: { r: 'p' } })).toThrow(/expands to more than/)
  })

  test('any config gives a table that compiles, with every route in it or in the list', () => {
    const source = fc.string({
      unit: fc.constantFrom(...'/:*[]{}()\\"?.+-|@%a1', '(?<a>', '%a%'),
      maxLength: 7,
    })
    const junk = fc.oneof({ weight: 6, arbitrary: source }, fc.jsonValue({ maxDepth: 1 }))
    const fields = fc.record({
      route: junk,
      regex: junk,
      spec: junk,
      reverse: junk,
      param_delimiter: junk,
      constraints: fc.record({ a: junk }),
      reqs: fc.record({ a: junk }),
      defaults: fc.record({ a: junk }),
    })
    const type = fc.constantFrom(
      'segment',
      'segment',
      'literal',
      'regex',
      'hostname',
      'wildcard',
      undefined,
      'Zend_Controller_Router_Route_Regex',
    )
    fc.assert(
      fc.property(type, fields, type, fields, (first, own, second, below) => {
        const child = { type: second, options: below, ...below }
        const { routes, skipped } = fromLaminas({
          r: { type: first, options: own, ...own, child_routes: { c: child }, chains: { c: child } },
        })
        createMatcher(routes).match('/a/1')
        const listed = skipped.map(({ name }) => name)
        expect([
          !!routes.r || listed.includes('r'),
          !!routes.r?.children?.c || listed.includes('r/c'),
        ]).toEqual([true, true])
      }),
      { seed: 4, numRuns: 2000 },
    )
  })
})
