import { fromLaminas } from 'pathpair/laminas'
import { describe, expect, test } from 'vitest'
import { outcome } from '../support/cases.js'
import { convert } from './helpers.js'

describe('Zend Framework 1', () => {
  const archive = {
    route: 'archive/:year/:month/*',
    defaults: { controller: 'archive', month: '1' },
    reqs: { year: '\\d+' },
  }

  test('trailing params with a default are optional, and a star takes pairs', () => {
    const { at, href } = convert({ archive })
    expect([
      at('/archive/2024'),
      at('/archive'),
      at('/archive/x'),
      href('archive', { year: 2024, k: 'v' }),
    ]).toEqual([
      ['archive', { controller: 'archive', year: '2024', month: '1' }],
      null,
      null,
      '/archive/2024/1/k/v',
    ])
  })

  test('a default in the middle is required, and requirements ignore case and know Unicode', () => {
    const { at } = convert({
      r: { route: ':lang/a.b/:word', defaults: { lang: 'en' }, reqs: { lang: '[a-z]{2}', word: '\\w+' } },
    })
    expect([at('/a.b/x'), at('/DE/a.b/größe')]).toEqual([null, ['r', { lang: 'DE', word: 'größe' }]])
  })

  test('static, regex, hostname and chained routes convert', () => {
    const type = (name) => `Zend_Controller_Router_Route_${name}`
    const { at, href, skipped } = convert({
      module: { type: type('Module') },
      news: { type: type('Static'), route: 'news/:all' },
      post: {
        type: type('Regex'),
        route: 'blog/(\\d+)-(.+)\\.html',
        map: { 1: 'id', slug: 2 },
        reverse: 'blog/%d-%s.html',
      },
      year: { type: type('Regex'), route: 'year/(\\d+)', map: { 1: 'year' } },
      www: { type: type('Hostname'), route: ':user.example.com', chains: { page: { route: ':page' } } },
      base: { route: 'base', abstract: '1' },
      both: { type: type('Chain'), chain: 'base, year' },
    })
    expect([
      at('/news/:all')[0],
      at('/blog/1-a.html'),
      href('year', { year: 2024 }),
      at('http://a.example.com/p'),
      at('/base')[0],
      at('/base/year/1')[0],
    ]).toEqual([
      'news',
      ['post', { id: '1', slug: 'a' }],
      '/year/2024',
      ['www/page', { user: 'a', page: 'p' }],
      'module',
      'both',
    ])
    expect(skipped.map(({ name }) => name)).toEqual(['module'])
  })

  const lines = (prefix) =>
    `${prefix}archive.route = "archive/:year/:month/*" ; by date\r\n${prefix}archive.defaults.controller = archive\n${prefix}archive.defaults[month] = 1\n${prefix}archive.reqs.year = "\\d+" # digits\n`
  test.for([
    lines('routes.'),
    `; comment\n[routes]\n${lines('')}`,
    `[archive]\n${lines('').replaceAll('archive.', '')}`,
    `[production]\nphpSettings.display_errors = 0\nincludePaths.library = APPLICATION_PATH "/../library"\n${lines('resources.router.routes.')}[testing : production]\n`,
    `[base]\n${lines('routes.')}[production : base]\n`,
  ])('INI text gives the same routes (%#)', (ini) => {
    expect(fromLaminas(ini)).toEqual(fromLaminas({ archive }))
  })

  test("another environment's routes are listed, and a bad line is named", () => {
    expect(
      fromLaminas(`[production]\n${lines('routes.')}[dev : production]\nroutes.debug.route = debug`).skipped,
    ).toEqual([{ name: 'debug', reason: expect.stringContaining('[dev]') }])
    expect(() => fromLaminas('a.route = x\n[nonsense')).toThrow(/Line 2 /)
    expect(() => fromLaminas('a.route = "x')).toThrow(/unclosed quotation/)
  })
})

test('a plus is a space, in params, pairs, regexes and chains', () => {
  const { at, href } = convert({
    find: { route: 'find/:what/*' },
    old: { type: 'Zend_Controller_Router_Route_Regex', route: 'old/([a-z ]+)', map: { 1: 'what' } },
    shop: { route: 'shop', chains: { item: { route: ':what' } } },
  })
  expect(['/find/a+b/c+d/e+f', '/old/a+b', '/shop/a+b%2B'].map((url) => at(url)[1])).toEqual([
    { what: 'a b', 'c d': 'e f' },
    { what: 'a b' },
    { what: 'a b+' },
  ])
  expect(href('find', { what: 'c++' })).toBe('/find/c%2B%2B')
})

test('a default before the next link of a chain is written', () => {
  const lang = { route: ':lang', defaults: { lang: 'en' } }
  const { href } = convert({
    lang: { ...lang, abstract: true },
    page: { route: 'about', abstract: true },
    about: { type: 'Zend_Controller_Router_Route_Chain', chain: 'lang, page' },
    site: { ...lang, chains: { help: { route: 'help' } } },
  })
  expect([href('about'), href('site/help')]).toEqual(['/en/about', '/en/help'])
})

describe('a Regex route', () => {
  const regex = (route, rest) =>
    convert({ r: { type: 'Zend_Controller_Router_Route_Regex', route, ...rest } })

  test.for([
    ['owl/(\\w+)-(\\d+)/(day|night)?', '/owl/barn-1/day', { a: 'barn', b: '1', c: 'day' }],
    ['owl/(\\w+)-(\\d+)/?(day|night)?', '/owl/barn-1', { a: 'barn', b: '1' }],
    ['(?:owl|eule)s?/(\\d+).html', '/owl/1.html', { a: '1' }],
    ['[oO]wl-{2}(\\d+)(?:/page/(\\d+))?', '/owl--1', { a: '1' }],
    ['owl/((\\d+)x)', '/owl/1x', { a: '1x', b: '1' }],
  ])('%s with no reverse matches and builds %s, and says that it guessed', ([route, url, params]) => {
    const { at, href, reasons } = regex(route, { map: { 1: 'a', 2: 'b', 3: 'c' } })
    expect([at(url), href('r', params), reasons]).toEqual([
      ['r', params],
      url,
      [expect.stringMatching(/^r: converted, but it has no "reverse"/)],
    ])
  })

  test('a guess that cannot hold the params is an error', () => {
    const { at, href } = regex('owl(?:/page/(\\d+))?', { map: { 1: 'page' } })
    expect([at('/owl/page/2'), outcome(() => href('r', { page: 2 }))]).toEqual([
      ['r', { page: '2' }],
      { error: 'AMBIGUOUS_URL' },
    ])
  })

  test('a group that is not in the map is named by its number', () => {
    const { at, href } = regex('owl/(\\w+)-(\\d+)', {
      map: { 2: 'id' },
      defaults: { 1: 'x' },
      reverse: 'owl/%s-%d',
    })
    expect([at('/owl/a-2'), href('r', { 1: 'b', id: 3 }), href('r', { id: 3 })]).toEqual([
      ['r', { 1: 'a', id: '2' }],
      '/owl/b-3',
      '/owl/x-3',
    ])
  })

  test('reverse is filled from the mapped groups, passing over the others', () => {
    const { href, reasons } = regex('owl/(\\d+)(/page/(\\d+))?', {
      map: { 1: 'id', 3: 'page' },
      reverse: 'owl/%d/page/%d',
    })
    expect([href('r', { id: 1, page: 2 }), reasons]).toEqual([
      '/owl/1/page/2',
      [expect.stringContaining('group 2')],
    ])
  })

  test('does not see a trailing slash, since Zend trims it', () => {
    expect([regex('owl/(\\d*)').at('/owl/'), regex('owl(.+)').at('/owl'), regex('(.*)').at('/')]).toEqual([
      null,
      null,
      ['r', {}],
    ])
  })
})

describe('the Module route', () => {
  const { at, href, reasons } = convert({
    default: { type: 'Zend_Controller_Router_Route_Module', defaults: { page: '1' } },
    desk: { route: 'desk', defaults: { module: 'admin' } },
  })
  const home = { module: 'default', controller: 'index', action: 'index', page: '1' }

  test.for([
    ['/', {}],
    ['/news', { controller: 'news' }],
    ['/news/edit/id/5', { controller: 'news', action: 'edit', id: '5' }],
    ['/index/index/page/2', { page: '2' }],
    ['/admin', { module: 'admin' }],
    ['/admin/user/index/id/5', { module: 'admin', controller: 'user', id: '5' }],
  ])('reads and writes %s', ([url, params]) => {
    expect([at(url), href('default', params)]).toEqual([['default', { ...home, ...params }], url])
  })

  test('says which modules it knows, and how to list more', () => {
    expect(reasons).toEqual([
      expect.stringMatching(/\(default, admin\)\. List the others in its constraint on "module"/),
    ])
  })
})

describe('an INI file', () => {
  test.for(['-- The ferry pages', 'ferry pages ; a = b', '------'])('may have the line %s', (line) => {
    expect(fromLaminas(`${line}\n[production]\n${line}\nroutes.a.route = x`)).toEqual({
      routes: { a: { path: '/x' } },
      skipped: [],
    })
  })

  test.for([
    ['routes.a.route = PREFIX "/a"', 1],
    ['routes.a.route = "${PREFIX}/a"', 1],
    ['routes.a.defaults.lang = DEFAULT_LANG', 1],
    ['routes.a.defaults.lang = EN', 0],
    ['routes.a.defaults.lang = "DEFAULT_LANG" ; not ${LANG}', 0],
    ['includePaths.library = APPLICATION_PATH "/library"', 0],
  ])('%s is listed if PHP would put a value into a route', ([line, count]) => {
    expect(convert(`routes.a.route = a\n${line}`).reasons).toEqual(
      Array(count).fill(expect.stringMatching(/^line 2: converted, but .* is taken as text/)),
    )
  })

  test('a setting that lacks its = is listed', () => {
    expect(convert('routes.a.route = x\nroutes.a.defaults.action list').reasons).toEqual([
      expect.stringMatching(/^line 2: it has no "="/),
    ])
  })

  test.for(['route', 'urls', 'router', 'router.front', 'app.web.links', 'resources.myrouter.rules'])(
    'may keep its routes under %s',
    (key) => {
      const settings =
        'db.type = mysql\nlogin.redirect.route = home\nmenu.home.label = Home\nmenu.home.route = a\n'
      const lines = `${settings}${key}.a.route = x\n${key}.a.defaults.action = list\n`
      for (const ini of [lines, `[production]\n${lines}[dev : production]\n`])
        expect(fromLaminas(ini)).toEqual({
          routes: { a: { path: '/x', defaults: { action: 'list' } } },
          skipped: [],
        })
    },
  )

  test('may keep them under several keys, and a name that is in two is listed', () => {
    const { routes, reasons } = convert('routes.a.route = x\nroutes.b.route = y\nadminRoutes.b.route = z')
    expect([routes.a.path, routes.b.path, reasons]).toEqual([
      '/x',
      '/z',
      [expect.stringContaining('"adminRoutes"')],
    ])
  })

  test('routes above the section that is converted are listed', () => {
    expect(convert('routes.a.route = x\n[production]\nroutes.b.route = y').reasons).toEqual([
      expect.stringMatching(/^a: it stands above the first section/),
    ])
  })
})
