import { lintRoutes } from 'pathpair/devtools'
import { fromLaminas, mergeConfigs } from 'pathpair/laminas'
import { describe, expect, test } from 'vitest'
import { convert, literal, segment } from './helpers.js'

const moduleOf = (routes) => ({ router: { routes }, view_manager: { template_path_stack: ['view'] } })
const shop = {
  shop: segment('/shop[/:page]', { defaults: { page: '1', view: 'grid' } }, { may_terminate: true }),
}
const cart = { shop: { options: { defaults: { view: 'list' } }, child_routes: { cart: literal('/cart') } } }

describe('mergeConfigs', () => {
  test.for([
    [
      { a: 1, b: { c: 1, d: 1 } },
      { a: 2, b: { d: null } },
      { a: 2, b: { c: 1, d: null } },
    ],
    [{ a: ['x'] }, { a: ['x', 'y'] }, { a: ['x', 'x', 'y'] }],
    [{ a: [] }, { a: { b: 1 } }, { a: { b: 1 } }],
    [{ a: { b: 1 } }, { a: [] }, { a: { b: 1 } }],
    [{ a: { b: 1 } }, { a: 'text' }, { a: 'text' }],
    [{ a: { 404: 'x', b: 1 } }, { a: { 404: 'y', 7: 'z' } }, { a: { 7: 'z', 404: 'x', 405: 'y', b: 1 } }],
  ])('%j and %j merge as ArrayUtils::merge has it', ([first, second, merged]) => {
    const before = JSON.stringify([first, second])
    expect([mergeConfigs(first, second), JSON.stringify([first, second])]).toEqual([merged, before])
  })

  test("a list among a Laminas route's defaults grows", () => {
    const withRoles = (...roles) => ({ a: segment('/a', { defaults: { route: 'b', roles } }) })
    const { at } = convert(mergeConfigs(withRoles('guest', 'user'), withRoles('admin')))
    expect(at('/a')[1].roles).toEqual(['guest', 'user', 'admin'])
  })

  test("the map of a Zend Framework 1 class of the app's own is replaced by number", () => {
    const first = 'routes.a.type = My_Regex\nroutes.a.route = "a/(\\d+)"\nroutes.a.map.1 = id'
    const { at } = convert(mergeConfigs(first, 'routes.a.map.1 = page'), { types: { My_Regex: 'Regex' } })
    expect(at('/a/2')).toEqual(['a', { page: '2' }])
  })

  test('a route keeps the place of its first mention', () => {
    const { at } = convert(
      mergeConfigs({ a: segment('/:x'), b: segment('/:y') }, { a: { options: { route: '/:z' } } }),
    )
    expect(at('/1')).toEqual(['b', { y: '1' }])
  })

  const forms = { module: moduleOf, router: (routes) => ({ routes }), routes: (routes) => routes }
  test.for(Object.keys(forms).flatMap((a) => Object.keys(forms).map((b) => [a, b])))(
    'a config in %s form takes children and defaults from one in %s form',
    ([a, b]) => {
      const withoutRoutes = { service_manager: { aliases: { a: 'b' } } }
      const { at, skipped } = convert(mergeConfigs(forms[a](shop), withoutRoutes, [], forms[b](cart)))
      expect([at('/shop/2/cart'), skipped]).toEqual([['shop/cart', { page: '2', view: 'list' }], []])
    },
  )

  test('INI texts merge with each other and with arrays, and keep their notes', () => {
    const first = `[production]
      routes.a.type = Zend_Controller_Router_Route_Regex
      routes.a.route = "a/(\\d+)"
      routes.a.map.1 = id
      [dev : production]
      routes.debug.route = debug`
    const second = '[production]\nresources.router.routes.a.map.1 = number'
    const { at, reasons } = convert(
      mergeConfigs(first, second, 'b.route = b', moduleOf({ c: literal('/c') })),
    )
    expect([at('/a/1'), at('/b')[0], at('/c')[0], reasons]).toEqual([
      ['a', { number: '1' }],
      'b',
      'c',
      [expect.stringMatching(/^debug: .*\[dev\]/)],
    ])
  })

  test('__proto__ is a key like any other', () => {
    const merged = mergeConfigs(JSON.parse('{"__proto__":{"a":1}}'), JSON.parse('{"__proto__":{"b":2}}'))
    expect([JSON.stringify(merged), {}.b]).toEqual(['{"__proto__":{"a":1,"b":2}}', undefined])
  })

  test('what is no config is named, and one that holds itself is refused', () => {
    const loop = { router: {} }
    loop.router.self = loop.router
    expect(() => mergeConfigs({}, undefined)).toThrow(/Config 2 is undefined/)
    expect(() => mergeConfigs(loop, loop)).toThrow(/nested deeper/)
  })
})

test('a child whose parent is in a file that was not given says so', () => {
  const deep = { shop: { child_routes: { cart: { child_routes: { pay: literal('/pay') } } } } }
  expect(convert(moduleOf(cart)).reasons).toEqual([
    expect.stringMatching(/^shop: .*file that was not given/),
    expect.stringMatching(/^shop\/cart: it is below "shop", a parent declared in a file that was not given/),
  ])
  expect(convert(mergeConfigs(shop, deep)).reasons.at(-1)).toMatch(
    /^shop\/cart\/pay: it is below "shop\/cart"/,
  )
})

describe("a route class of the app's own", () => {
  test.for([
    [{ type: 'App\\Slug', options: { route: '/a/:id' } }, 'Segment'],
    [{ type: 'App\\MyLiteral', options: { route: '/a/1', defaults: { id: '1' } } }, 'Literal'],
    [{ type: 'pretty', options: { regex: '/a/(?<id>\\d)', spec: '/a/%id%' } }, 'Regex'],
    [{ type: 'My_Route', route: 'a/:id' }, 'Route'],
    [{ type: 'My_Route', route: 'a/(\\d)', map: { 1: 'id' } }, 'Regex'],
  ])('%j is skipped with the flag that converts it', ([r, type]) => {
    expect(convert({ r }).reasons).toEqual([expect.stringContaining(`--type '${r.type}=${type}'`)])
    const { at, skipped } = convert({ r }, { types: { [r.type]: type } })
    expect([at('/a/1'), skipped]).toEqual([['r', { id: '1' }], []])
  })

  test.for([
    ['\\app\\SLUG', 'segment'],
    ['AppSlug', 'Laminas\\Router\\Http\\Segment'],
    ['App\\\\Slug', 'Segment'],
  ])('may be given as %s=%s, also for children, chains and prototypes', ([name, type]) => {
    const slug = (route) => ({ type: 'App\\Slug', options: { route } })
    const routes = { a: literal('/a', { chain_routes: ['b'], child_routes: { c: slug('/:c') } }) }
    expect(
      convert({ routes, prototypes: { b: slug('/:b') } }, { types: { [name]: type } }).at('/a/1/2'),
    ).toEqual(['a/c', { b: '1', c: '2' }])
  })

  test('a type that is not standard is refused', () => {
    expect(() => fromLaminas({}, { types: { Slug: 'Segmnet' } })).toThrow(
      /Slug cannot be .*"Segmnet".*Segment/,
    )
  })
})

test('a parent that had only POST children is left out with them, so lint has nothing to report', () => {
  const method = (verb) => ({ type: 'Method', options: { verb } })
  const save = literal('/save', { child_routes: { post: method('post'), put: method('put') } })
  const { routes, skipped } = fromLaminas({
    api: literal('/api', { child_routes: { save } }),
    form: literal('/form', { may_terminate: true, child_routes: { post: method('post') } }),
  })
  expect([Object.keys(routes), lintRoutes(routes), skipped.map(({ name }) => name)]).toEqual([
    ['form'],
    [],
    ['api', 'api/save', 'api/save/post', 'api/save/put', 'form/post'],
  ])
})

test('a parent that repeats its type but not its pattern is taken for one from a file that was not given', () => {
  const { reasons } = convert({
    shop: { type: 'Segment', options: { defaults: { a: 1 } }, child_routes: { cart: literal('/cart') } },
  })
  expect(reasons).toEqual([
    expect.stringMatching(/^shop: it has no "route".*file that was not given/),
    expect.stringMatching(/^shop\/cart: .*"shop", a parent declared in a file that was not given/),
  ])
})
