import { describe, expect, test } from 'vitest'
import { outcome } from '../support/cases.js'
import { convert, literal, segment } from './helpers.js'

const regex = (source, spec) => ({ type: 'Regex', options: { regex: source, spec } })

describe('a constraint written for the encoded value', () => {
  test.for([
    ['[%a-zA-Z0-9_-]+', 'crème brûlée', '/cr%C3%A8me%20br%C3%BBl%C3%A9e', 'a.b'],
    ['[\\w%]+', "it's a@b", '/it%27s%20a%40b', 'a@b'],
    ['[\\w%:]+', 'a: b/c', '/a:%20b%2Fc', 'a-b'],
    ['[a-z%20]+', 'a b', '/a%20b', '%C3%A9'],
    ['(?:[a-z,]|%20)+', 'a, b', '/a,%20b', 'a%21'],
    ['(?:[a-z]|%[0-9A-F]{2})+', 'é', '/%C3%A9', 'A'],
    ['[a-z][\\w%]*', 'aé', '/a%C3%A9', '%C3%A9a'],
    ['\\S+', 'a b', '/a%20b', ''],
  ])('%s takes %s', ([source, value, url, refused]) => {
    const { at, href, skipped } = convert({ r: segment('/:a', { constraints: { a: source } }) })
    expect([at(url), href('r', { a: value }), at(`/${refused}`), skipped]).toEqual([
      ['r', { a: value }],
      url,
      null,
      [],
    ])
  })

  test.for([
    [regex('/t/(?<a>[\\w%]+)', '/t/%a%'), '/t/'],
    [regex('/t/(?<a>[a-z%20]+)', '/t/%a%'), '/t/'],
    [regex('/t/(?<a>(?:[a-z]|%20)+)', '/t/%a%'), '/t/'],
    [segment('/t-:a', { constraints: { a: '[\\w%/]+' } }), '/t-'],
  ])('also where the path is a regex (%#)', ([r, start]) => {
    const { at, href, skipped } = convert({ r })
    expect([at(`${start}a%20b`), href('r', { a: 'a b' }), at(`${start}a.b`), skipped]).toEqual([
      ['r', { a: 'a b' }],
      `${start}a%20b`,
      null,
      [],
    ])
  })

  test('a regex that looks for any escape is reported', () => {
    expect(convert({ r: regex('/(?<a>%[0-9A-F]{2})', '/%a%') }).reasons).toEqual([
      expect.stringContaining('looks for a "%"'),
    ])
  })
})

test.for([
  ['/c[/:a][/:b/:c]', '/c/x/y', { b: 'x', c: 'y' }],
  ['/c[/kind/:c][/:a]', '/c/kind', { a: 'kind' }],
  ['/c[/:a][/:b/:d][/kind/:c]', '/c/x/kind', { b: 'x', d: 'kind' }],
  ['/c[/:a]/:c', '/c/x', { c: 'x' }],
  ['/c[/:a][/kind/:c]', '/c/x/kind/', { a: 'x' }],
  ['/c[/:b/:c]', '/c/x/', { b: 'x' }],
  ['/c[/:a]/v:c', '/c/v', {}],
])('in %s, where c may be empty, %s reads as in Laminas', ([route, url, params]) => {
  expect(convert({ r: segment(route, { constraints: { c: '[a-z]*' } }) }).at(url)).toEqual(['r', params])
})

test.for(['/c/[:a]/[:b]', '/c[/:a]/[:b]'])(
  '%s, where only a slash tells the params apart, is reported',
  (route) => {
    expect(convert({ r: segment(route) }).reasons).toEqual([
      expect.stringContaining('"b" alone may be read as'),
    ])
  },
)

describe('a ? or # in a pattern', () => {
  test.for([
    ['/a?x=:x', { x: '1 2' }, '/a?x=1%202'],
    ['/a/:id[?x=:x]', { id: '1' }, '/a/1'],
    ['/a/:id[?x=:x][&y=:y]', { id: '1', x: '2', y: '3' }, '/a/1?x=2&y=3'],
    ['/a[?x=:x[&y=:y]]', { x: '2' }, '/a?x=2'],
    ['/a/:id?x=:x&y=:y', { id: '1', x: '2', y: '3' }, '/a/1?x=2&y=3'],
    ['/a[/:id:?x=:x]', { id: '1', x: '2' }, '/a/1?x=2'],
    ['/a/?q=:term', { q: 'b' }, '/a/?q=b'],
    ['/a?format=json', { format: 'json' }, '/a?format=json'],
  ])('%s has query params, and says so', ([route, params, url]) => {
    const { at, href, reasons } = convert({ r: segment(route) })
    expect([href('r', params), at(url), reasons[0]]).toEqual([
      url,
      ['r', params],
      expect.stringContaining('query param'),
    ])
  })

  test('a query param keeps its constraint and default', () => {
    const { at } = convert({
      r: segment('/a[?p=:page]', { constraints: { page: '\\d+' }, defaults: { page: '1' } }),
    })
    expect([at('/a?p=2')[1], at('/a?p=x')[1]]).toEqual([{ p: '2' }, { p: '1' }])
  })

  test.for([
    [segment('/a[#photo=:id]'), /"#photo=:id" is not part of the path.*"hash"/],
    [literal('/a#top'), /"#top" is not part/],
    [segment('/a?debug'), /"\?debug" is not part.*"query"/],
    [segment('/a[?range=:from:-:to]'), /"\?range=:from-:to" is not part/],
    [regex('/a', '/a?x=%x%'), /"\?x=%x%" in its spec/],
  ])('what has no place is left out and reported (%#)', ([r, reason]) => {
    const { href, reasons } = convert({ r })
    expect([href('r'), reasons]).toEqual(['/a', [expect.stringMatching(reason)]])
  })

  test('a route that Laminas never matched leaves the plain URL to the one that it did', () => {
    const { at, href } = convert({
      page: literal('/a'),
      top: literal('/a#top'),
      sorted: segment('/a?by=:by'),
    })
    expect([at('/a')[0], href('top', {}, { hash: 'top' }), outcome(() => href('sorted'))]).toEqual([
      'page',
      '/a#top',
      { error: 'MISSING_PARAM' },
    ])
  })

  test('a ? after a name is part of the name, as in Laminas, and is reported', () => {
    const { at, reasons } = convert({ r: segment('/a/:id?') })
    expect([at('/a/1'), reasons]).toEqual([
      ['r', { 'id?': '1' }],
      [expect.stringContaining('"id?" is the name')],
    ])
  })
})

describe('a param name used twice', () => {
  const nested = (c, parent = segment('/a/:id')) => ({ ...parent, child_routes: { c } })
  test.for([
    [segment('/a/:id/:id'), '/a/1/2', { id: '1', id2: '2' }],
    [segment('/a/:id/:id/:id2'), '/a/1/2/3', { id: '1', id3: '2', id2: '3' }],
    [segment('/a/:id', {}, { chain_routes: [segment('/:id')] }), '/a/1/2', { id: '1', id2: '2' }],
    [nested(segment('/:id', { constraints: { id: '[a-z]' } })), '/a/1/x', { id: '1', id2: 'x' }],
    [nested(segment('/b[/:id]', { defaults: { id: '9' } })), '/a/1/b', { id: '1', id2: '9' }],
    [nested(regex('/(?<id>\\d)-(?P=id)', '/%id%-%id%')), '/a/1/2-2', { id: '1', id2: '2' }],
    [
      nested(segment('/:id'), { type: 'Hostname', options: { route: ':id.example.com' } }),
      'https://a.example.com/2',
      { id: 'a', id2: '2' },
    ],
  ])('is renamed the second time, which is reported (%#)', ([r, url, params]) => {
    const { at, href, reasons } = convert({ r })
    const name = r.child_routes ? 'r/c' : 'r'
    expect([at(url), href(name, params), reasons]).toEqual([
      [name, params],
      url,
      [expect.stringMatching(/converted, but "id" stands twice.*renamed "id\d"/)],
    ])
  })
})

test.for([
  ['/f/:path/:name', '/f/x/y/z'],
  ['/f[/:path/:name]', '/f/x/y/z'],
  ['/f/:path/of/:name', '/f/x/y/of/z'],
])('in %s, a param that takes slashes leaves the last segment to one that may be empty', ([route, url]) => {
  const { at } = convert({ r: segment(route, { constraints: { path: '.+', name: '[a-z]*' } }) })
  expect(at(url)).toEqual(['r', { path: 'x/y', name: 'z' }])
})

test.for([
  ['/c/[:a/][:b]', 1],
  ['/c[/:a/][/:b]', 1],
  ['/c[/:a][/:b/]', 1],
  ['/c/[:a/][page/:b]', 0],
  ['/c/[:a/]:b', 0],
  ['/c[/:a][/:b]/', 0],
  ['/c/[:a/][:b/]', 0],
])('%s is reported if only a trailing slash tells its params apart', ([route, count]) => {
  expect(convert({ r: segment(route) }).reasons).toEqual(
    Array(count).fill(expect.stringContaining('"b" alone may be read as')),
  )
})

test('a constraint that admits only lower-case escapes takes their values', () => {
  const { at } = convert({ r: segment('/t/:tag', { constraints: { tag: '[a-z0-9%]+' } }) })
  expect([at('/t/cr%c3%a8me')[1], at('/t/a%2fb')[1], at('/t/Ab')]).toEqual([
    { tag: 'crème' },
    { tag: 'a/b' },
    null,
  ])
})

test("a path that Laminas wrote after its parent's query is reported", () => {
  const { reasons } = convert({ r: literal('/a?x=1', { child_routes: { c: literal('&y=2') } }) })
  expect(reasons[1]).toMatch(/^r\/c: converted, but "&y=2" .* before its parent's query/)
})

test("a default that replaced a parent's param in Laminas is reported", () => {
  const child = (route, action) => segment(route, { defaults: { action } })
  const { reasons } = convert({
    r: segment(
      '/a[/:action]',
      { defaults: { controller: 'a' } },
      {
        child_routes: { edit: child('/edit', 'edit'), own: segment('/b', { defaults: { controller: 'b' } }) },
      },
    ),
  })
  expect(reasons).toEqual([expect.stringMatching(/^r\/edit: converted, but its default for "action"/)])
})
