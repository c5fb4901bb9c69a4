import fc from 'fast-check'
import { fromLaminas } from 'pathpair/laminas'
import { describe, expect, test } from 'vitest'
import { outcome } from '../support/cases.js'
import { convert, literal, segment } from './helpers.js'

const regex = (source, spec, defaults) => ({ type: 'Regex', options: { regex: source, spec, defaults } })
const zf1Regex = (route, rest) => ({ type: 'Zend_Controller_Router_Route_Regex', route, ...rest })

describe('a regex that backtracks without end', () => {
  const long = 'garden-tools/spades-and-forks/long-handled-spade-with-an-ash-shaft'
  test.for([
    [segment('/a/:trail', { constraints: { trail: '([a-z-]+/?)+' } }), long],
    [regex('/a/(?<trail>([a-z-]+/?)+)', '/a/%trail%'), long],
    [zf1Regex('a/((?:[a-z-]+/?)+)', { map: { 1: 'trail' }, reverse: 'a/%s' }), long],
    [zf1Regex('a/([a-z-]+/?)+', { map: { 1: 'trail' }, reverse: 'a/%s' }), long.split('/').at(-1)],
  ])('is rewritten (%#)', ([r, trail]) => {
    const { at, reasons } = convert({ r })
    expect([at(`/a/${long}`), at(`/a/${long}.html`), reasons]).toEqual([['r', { trail }], null, []])
  })

  test("is reported if it has no rewrite, and neither a default nor another route's URL hangs the import", () => {
    const text = `${'ab'.repeat(60)}!`
    const r = segment('/a[/:x]', { constraints: { x: '(a|ab|b)+' }, defaults: { x: text } })
    expect(fromLaminas({ r, other: literal(`/a/${text}`) }).skipped).toEqual([
      {
        name: 'r',
        reason: expect.stringMatching(/^converted, but the constraint on "x" can freeze the page/),
      },
    ])
  })
})

describe('a constraint that acts on what follows it', () => {
  test.for([
    ['/s/:a[/page/:b]', { a: '.+?', b: '\\d+' }, '/s/x/y/page/2', { a: 'x/y', b: '2' }],
    ['/s/:a[/page/:b]', { a: '.+?', b: '\\d+' }, '/s/x/page/1/page/2', { a: 'x/page/1', b: '2' }],
    ['/s/:a[.:b]', { a: '[^/]+?', b: 'json|csv' }, '/s/x.y', { a: 'x.y' }],
    ['/s/:a:-:b', { a: '[a-z-]+?' }, '/s/x-y-z', { a: 'x', b: 'y-z' }],
    ['/s/:a/:b', { a: '.+?', b: '.+' }, '/s/x/y/z', { a: 'x', b: 'y/z' }],
    ['/s/:a/:b', { a: '(?!new$)[a-z]+' }, '/s/new/x', { a: 'new', b: 'x' }],
    ['/s/:a:.:b', { a: '[a-z]+(?=\\.pdf)' }, '/s/x.pdf', { a: 'x', b: 'pdf' }],
  ])('in %s with %j reads and writes %s', ([route, constraints, url, params]) => {
    const { at, href, reasons } = convert({ r: segment(route, { constraints }) })
    expect([at(url), href('r', params), reasons]).toEqual([['r', params], url, []])
  })

  test.for(['/:a[/]', '/:a[/:b][/]'])('in %s is not got past by a forgiven slash', (route) => {
    const { at } = convert({ r: segment(route, { constraints: { a: '(?!admin$)[a-z]+' } }) })
    expect([at('/admin'), at('/admins')]).toEqual([null, ['r', { a: 'admins' }]])
  })

  test('leaves a default out of the href', () => {
    const { href } = convert({
      r: segment('/s/:a[/page/:b]', { constraints: { a: '.+?' }, defaults: { b: 1 } }),
    })
    expect([href('r', { a: 'x' }), href('r', { a: 'x', b: 2 })]).toEqual(['/s/x', '/s/x/page/2'])
  })

  test('stays in a pattern where being lazy changes nothing', () => {
    expect(convert({ r: segment('/s/:a[/:b]', { constraints: { a: '\\w+?' } }) }).routes.r.path).toBe(
      '/s/:a[/:b]',
    )
  })

  test.for(['(?=/|$)', '(?=$|/)', '(?![^/])'])('ends its segment with %s, also before a child', (end) => {
    const constraints = { lang: `[a-z]{2}${end}` }
    const { at, href } = convert({
      r: segment('/[:lang[/]]', { constraints }, { child_routes: { c: segment(':slug') } }),
    })
    expect([at('/pottery')[1], at('/de/x')[1], href('r/c', { lang: 'de', slug: 'x' })]).toEqual([
      { slug: 'pottery' },
      { lang: 'de', slug: 'x' },
      '/de/x',
    ])
  })

  test.for([
    [segment('/:a', { constraints: { a: '\\w+(?=/x)' } }, { child_routes: { c: literal('/x') } })],
    [segment('/:a', { constraints: { a: '.+?' } }, { chain_routes: [{ type: 'Wildcard' }] })],
  ])('is reported where it cannot (%#)', ([r]) => {
    expect(convert({ r }).reasons).toEqual([expect.stringMatching(/constraint on "a"/)])
  })

  test('so is a lookahead at the end of a Regex route with children', () => {
    const r = { ...regex('/(?!admin)', '/'), child_routes: { c: segment(':slug') } }
    expect(convert({ r }).reasons).toEqual([expect.stringContaining('lookahead at the end')])
  })

  test('splits any path as the one regex of Laminas does', () => {
    const constraint = fc.constantFrom(
      '.+?',
      '[^/]+?',
      '[a.]+?',
      '[a-]+',
      '[^/]+',
      'a+(?!-)',
      '(?!a$)[a.]+',
      '.+',
    )
    const joint = fc.constantFrom('/', '.', '-', '/a/')
    const path = fc.array(fc.string({ unit: fc.constantFrom(...'aa.-'), minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 4,
    })
    fc.assert(
      fc.property(
        constraint,
        joint,
        constraint,
        fc.boolean(),
        fc.array(path, { minLength: 20 }),
        (x, between, y, isOptional, paths) => {
          const tail = `${between.replace('.', '\\.')}(?<y>${y})`
          const laminas = new RegExp(`^/s/(?<x>${x})${isOptional ? `(?:${tail})?` : tail}$`)
          const route = isOptional ? `/s/:x[${between}:y]` : `/s/:x:${between}:y`
          const { at, reasons } = convert({ r: segment(route, { constraints: { x, y } }) })
          // A value never starts or ends with a slash here, so those URLs are passed over.
          for (const url of reasons.length > 0 ? [] : paths.map((segments) => `/s/${segments.join('/')}`)) {
            const groups = laminas.exec(url)?.groups
            if (Object.values(groups ?? {}).some((value) => /^\/|\/$/.test(value))) continue
            expect([url, at(url)?.[1]]).toEqual([url, groups && { ...groups }])
          }
        },
      ),
      { seed: 18, numRuns: 300 },
    )
  })
})

describe('an escaped slash', () => {
  test.for([
    [regex('/t/(?<a>[^/]+)', '/t/%a%'), '/t/x%2Fy'],
    [regex('^/t/(?P<a>[^/.]+)\\.html/?$', '/t/%a%.html'), '/t/x%2Fy.html'],
    [segment('/t/:a', { constraints: { a: '[^/]*' } }), '/t/x%2Fy'],
    [segment('/t/:a', { constraints: { a: '[^\\/]+' } }), '/t/x%2Fy'],
  ])('is part of a value that takes no plain one (%#)', ([r, url]) => {
    const { at, href, reasons } = convert({ r })
    expect([at(url), href('r', { a: 'x/y' }), at(url.replace('%2F', '/')), reasons]).toEqual([
      ['r', { a: 'x/y' }],
      url,
      null,
      [],
    ])
  })

  test('is reported where only a regex can say the rest', () => {
    expect(convert({ r: regex('/(t|tag)/(?<a>[^/]+)', '/t/%a%') }).reasons).toEqual([
      expect.stringContaining('%2F'),
    ])
  })
})

describe('a "|" outside brackets', () => {
  test('is anchored only at its outer ends in a requirement of Zend Framework 1', () => {
    const { at, reasons } = convert({ r: { route: ':n', reqs: { n: 'six|one|ten' } } })
    const texts = ['sixteen', 'stones', 'often', 'asix', 'tent']
    expect([texts.filter((text) => at(`/${text}`)), reasons]).toEqual([
      texts.slice(0, 3),
      [expect.stringContaining('outside brackets')],
    ])
  })

  test.for([[zf1Regex('faq|help', { reverse: 'faq' })], [regex('/faq|/help', '/faq')]])(
    'and in a Regex route (%#)',
    ([r]) => {
      const { at, href } = convert({ r })
      expect([at('/faq/1')?.[0], at('/get/help')?.[0], at('/help/me'), href('r')]).toEqual([
        'r',
        'r',
        null,
        '/faq',
      ])
    },
  )

  test('is not so in a constraint of Laminas, which has brackets put around it', () => {
    expect(convert({ r: segment('/:n', { constraints: { n: 'six|ten' } }) }).at('/sixteen')).toBe(null)
  })
})

describe('a group that may be empty', () => {
  test.for([
    ['/p/(?<a>.*)', '/p/%a%', '/p/'],
    ['/p/(?<a>\\d+)?', '/p/%a%', '/p/'],
    ['/p/(?<a>\\d*)/all', '/p/%a%/all', '/p//all'],
  ])('keeps the slashes around it in %s', ([source, spec, url]) => {
    const { at, href } = convert({ r: regex(source, spec, { a: '' }) })
    expect([href('r'), at(url), href('r', { a: 1 })]).toEqual([url, ['r', {}], spec.replace('%a%', '1')])
  })

  test.for([
    ['p/(\\w+)/?(\\d*)', 'p/%s/%s'],
    ['p/(\\w+)(?:/(\\d+))?', 'p/%s/%s'],
    ['p/(\\w+)', 'p/%s/'],
  ])('leaves the slash that the reverse of %s writes, which Zend trims', ([route, reverse]) => {
    const { at, href, reasons } = convert({ r: zf1Regex(route, { map: { 1: 'a', 2: 'b' }, reverse }) })
    expect([href('r', { a: 'x' }), at('/p/x/'), reasons]).toEqual(['/p/x/', ['r', { a: 'x' }], []])
  })

  test('is reported where it cannot be empty here', () => {
    const r = zf1Regex('p/(\\d*)/(\\w+)', { map: { 1: 'a', 2: 'b' }, reverse: 'p/%s/%s' })
    expect(convert({ r }).reasons).toEqual([expect.stringContaining('"a" can no longer be empty')])
  })
})

describe('a spec', () => {
  test.for([
    [regex('/c/(?<a>\\d+)', '/c/%a'), 'spec'],
    [regex('/c/(?<a>\\d+)', '/d/%a%'), 'spec'],
    [zf1Regex('c/(\\d+)\\.html', { map: { 1: 'a' }, reverse: 'c/%s' }), 'reverse'],
  ])('that never fits its regex is reported (%#)', ([r, key]) => {
    const { href, reasons } = convert({ r })
    expect([outcome(() => href('r', { a: 7 })), reasons]).toEqual([
      { error: 'BAD_PARAM' },
      [expect.stringContaining(`converted, but its "${key}" writes URLs such as`)],
    ])
  })

  test('with a placeholder for a part that has no name still matches, and is reported', () => {
    const { at, reasons } = convert({ r: regex('/lost/.*', '%url%') })
    expect([at('/lost/any/page'), reasons]).toEqual([
      ['r', {}],
      [expect.stringContaining('no group for %url%')],
    ])
  })
})
