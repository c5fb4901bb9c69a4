import fc from 'fast-check'
import { createMatcher, int, list, regex, required, text } from 'pathpair/core'
import { dispatch } from 'pathpair'
import { explain } from 'pathpair/devtools'
import { describe, expect, test } from 'vitest'
import { randomTable, randomUrl } from '../support/random-tables.js'

describe('a match', () => {
  const routes = {
    shop: {
      path: '/shop[/:lang]',
      constraints: { lang: '[a-z]{2}' },
      defaults: { lang: 'en', view: 'fixed', page: 1 },
      children: {
        item: { path: '/item-:id/*', pairs: { page: int, tag: list(text) }, query: { n: int, q: text } },
      },
    },
  }

  test('says what took each piece, and which values are defaults', () => {
    const { match, pieces, defaults } = explain(routes, '/app/shop/de/item-a%20b/tag/x?q=1', {
      basename: '/app',
    })
    expect(match.name).toBe('shop/item')
    expect(pieces.map((piece) => [piece.text, piece.kind, piece.route, piece.name])).toEqual([
      ['/app', 'basename', undefined, undefined],
      ['/shop/', 'literal', 'shop', undefined],
      ['de', 'param', 'shop', 'lang'],
      ['/item-', 'literal', 'shop/item', undefined],
      ['a b', 'param', 'shop/item', 'id'],
      ['/', 'literal', 'shop/item', undefined],
      ['tag/x', 'pair', 'shop/item', 'tag'],
      ['?q=1', 'query', 'shop/item', 'q'],
    ])
    expect(defaults).toEqual(['view', 'page'])
  })

  test('says which pairs and query entries were ignored, and why', () => {
    const { ignored } = explain(routes, '/shop/item-1/id/2/view/x/q/y/a/1/a/2/b?n=x&utm=1')
    expect(ignored.map(({ key, reason }) => `${key}: ${reason}`)).toEqual([
      'id: a pair cannot replace the path param `id`',
      'view: a pair cannot replace the fixed default `view`',
      'q: a pair cannot replace the query param `q`',
      'a: a later pair has the same key',
      'b: it has no value',
      'n: `n` must be an integer, got `x`',
      'utm: it is not declared in `query`',
    ])
  })

  test.for([
    ['priority', { loser: { path: '/a' }, winner: { path: '/:x', priority: 1 } }],
    ['specificity', { loser: { path: '/:x' }, winner: { path: '/a' } }],
    ['host', { loser: { path: '/a' }, winner: { host: 'h.invalid', path: '/a' } }],
    ['query', { loser: { path: '/a' }, winner: { path: '/a', query: { q: required(text) } } }],
    ['order', { winner: { path: '/:x' }, loser: { path: '/:y' } }],
    ['child', { loser: { path: '/a', children: { winner: {} } } }],
    ['mayTerminate', { winner: { path: '/a', mayTerminate: true, children: { loser: {} } } }],
  ])('names a rival that lost by %s', ([rule, table]) => {
    expect(explain(table, 'http://h.invalid/a?q=1').rivals).toMatchObject([
      { route: expect.stringMatching(/loser$/), lostTo: expect.stringMatching(/winner$/), rule },
    ])
  })

  test('names the route that was probably meant', () => {
    const { match, text: said } = explain(
      { user: { path: '/user/:id', constraints: { id: '\\d+' } }, any: { path: '/*all' } },
      '/user/abc',
    )
    expect([match.name, said]).toEqual([
      'any',
      expect.stringContaining('user: stopped after `/user/`: `id` must match `\\d+`, got `abc`'),
    ])
  })
})

describe('a miss', () => {
  const routes = {
    user: { path: '/user/:id', constraints: { id: '\\d+' }, children: { edit: { path: '/edit' } } },
    find: { path: '/find', query: { q: required(int) } },
    group: { path: '/group', mayTerminate: false, children: { a: { path: 'a' } } },
    shop: { path: '/shop/*', pairs: { key: required(int) }, unknownPairs: 'reject' },
    tenant: { host: ':t.example.com', path: '/tenant', constraints: { t: '[a-z]+' } },
    pay: { scheme: 'https', path: '/pay' },
    about: { path: '/x/:lang/{about}' },
    post: { path: regex(/\/post\/(?<n>\w+)/, '/post/%n%'), constraints: { n: int } },
    generic: { path: '/:a/:b/:c/:d/:e/:f' },
    tree: { path: '/tree/*trail', constraints: { trail: list(int) } },
  }

  test.for([
    ['/user/abc', 'user', 'constraint', '`id` must match `\\d+`, got `abc`'],
    ['/user/12abc/edit', 'user', 'constraint', 'got `12abc`'],
    ['/user', 'user', 'too-short', 'the path ends where `:id` must follow'],
    ['/user/1/edti', 'user/edit', 'literal', 'expected `edit`, got `edti`'],
    ['/user/1/edit/more', 'user/edit', 'leftover', '`/more` is left over'],
    ['/usr/1', 'user', 'literal', 'expected `user`, got `usr`'],
    ['/find', 'find', 'query', 'the required query param `q` is absent'],
    ['/find?q=x', 'find', 'query', '`q` must be an integer, got `x`'],
    ['/group', 'group', 'may-not-terminate', '`mayTerminate` is false'],
    ['/shop', 'shop', 'pair', 'the required pair `key` is absent'],
    ['/shop/key/x', 'shop', 'constraint', '`key` must be an integer'],
    ['/shop/key/1/a/b', 'shop', 'pair', 'the pair `a` is not declared'],
    ['/tenant', 'tenant', 'host', 'give an absolute URL or an `origin`'],
    ['http://a.example.org/tenant', 'tenant', 'host', 'must be `:t.example.com`, got `a.example.org`'],
    ['http://a1.example.com/tenant', 'tenant', 'host', 'got `a1`'],
    ['http://h.invalid/pay', 'pay', 'scheme', 'must be `https`, got `http`'],
    ['/x/de/about', 'about', 'locale', 'expected `ueber`'],
    ['/post/abc', 'post', 'constraint', '`n` must be an integer'],
    ['/tree/1/x/2', 'tree', 'constraint', 'got `x`'],
  ])('%s is nearest to %s (%s)', ([url, route, cause, reason]) => {
    const { match, misses, text: said } = explain(routes, url, { translations: { de: { about: 'ueber' } } })
    expect([match, misses[0]]).toMatchObject([
      null,
      { route, cause, reason: expect.stringContaining(reason) },
    ])
    expect(said).toContain(reason)
  })

  test('outside the basename, or too long, is refused before any route', () => {
    expect(explain(routes, '/apple', { basename: '/app' })).toMatchObject({
      refused: { cause: 'outside-basename' },
      misses: [],
    })
    const { refused, text: said } = explain(routes, `/${'a'.repeat(10_000_000)}`)
    expect([refused.cause, said.length < 300]).toEqual(['too-long', true])
  })
})

test('for any table and URL it agrees with the matcher, is plain data, and accounts for the whole path', () => {
  fc.assert(
    fc.property(
      randomTable,
      fc.array(randomUrl, { minLength: 5, maxLength: 5 }),
      ({ routes, options }, tails) => {
        for (const url of tails.map((tail) => (options.basename ?? '') + tail)) {
          const explanation = explain(routes, url, options)
          const match = createMatcher(routes, options).match(url)
          expect(explanation.match).toEqual(match && { name: match.name, params: { ...match.params } })
          expect(structuredClone(explanation)).toEqual(explanation)
          expect(!!(match || explanation.refused || explanation.misses.length)).toBe(true)
          const isPlain = /^\/[^%?#]*[^/%?#]$/.test(url)
          expect(isPlain ? explanation.pieces.map((piece) => piece.text).join('') : url).toBe(url)
        }
      },
    ),
    { seed: 5, numRuns: 400 },
  )
})

const translated = (path) => [
  {
    site: {
      path,
      constraints: path ? { lang: /en|de/ } : {},
      ...(!path && { query: { lang: /en|de/ } }),
      defaults: { lang: 'en' },
      children: { products: { path: '/{products}/{new}' } },
    },
  },
  { translations: { de: { products: 'produkte', new: 'neu' } } },
]

test.for([
  ['[/:lang]', '/produkts/new', 'expected `products`, got `produkts`'],
  ['[/:lang]', '/en/produkt/new', 'expected `products`, got `produkt`'],
  ['[/:lang]', '/de/product/neu', 'expected `produkte`, got `product`'],
  ['[/:lang]', '/de/produkte/new', 'expected `neu`, got `new`'],
  [
    '[/:lang]',
    '/de/products/new',
    'expected `produkte`, got `products`, which is not the spelling where `lang` is `de`',
  ],
  [
    '[/:lang]',
    '/produkte/neu',
    'expected `products`, got `produkte`, which is not the spelling where `lang` is `en`',
  ],
  [undefined, '/product/neu?lang=de', 'expected `produkte`, got `product`'],
])('a miss is told in the language of its URL (%s, %s)', ([path, url, reason]) => {
  const [routes, options] = translated(path)
  expect(explain(routes, url, options).misses[0]).toMatchObject({ route: 'site/products', reason })
})

test('it says when a dispatch has no component for the params, or the page is external', () => {
  const routes = {
    admin: {
      path: '/:controller/:action',
      external: ({ controller }) => controller === 'old',
      component: dispatch(['controller', 'action'], { user: { edit: () => null } }),
    },
  }
  expect(explain(routes, '/user/edit').notShown).toBe(null)
  expect(explain(routes, '/usr/edit').text).toContain(
    'has no component where `controller` is "usr", so the page',
  )
  expect(explain(routes, '/user/edt').notShown).toContain('`controller` is "user" and `action` is "edt"')
  expect(explain(routes, '/old/edit').notShown).toContain('`external`')
})

test('children inherit external, unless they set their own', () => {
  const children = {
    cart: { path: 'cart' },
    item: { path: 'item', external: false, children: { photo: { path: 'photo' } } },
  }
  const routes = { shop: { path: '/shop', external: true, children } }
  const isShown = (url) => explain(routes, url).notShown === null
  expect(['/shop', '/shop/cart', '/shop/item', '/shop/item/photo'].map(isShown)).toEqual([
    false,
    false,
    true,
    true,
  ])
})
