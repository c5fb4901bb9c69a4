import { createMatcher, int } from 'pathpair/core'
import { lintRoutes } from 'pathpair/devtools'
import { fromLaminas } from 'pathpair/laminas'
import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => vi.unstubAllEnvs())

const component = () => null
const badRoute = (message) =>
  expect.objectContaining({ code: 'BAD_ROUTE', message: expect.stringMatching(message) })

test('one error names each mistake, with its route and mend', () => {
  const routes = { admin: { path: '/admin', children: { user: { path: '/$id', component, gaurd() {} } } } }
  expect(() => createMatcher(routes)).toThrow(
    badRoute(
      /^Route "admin\/user": unknown option `gaurd`. Rename it to `guard`.\nRoute "admin\/user": `\$id` .* Write `:id`/,
    ),
  )
})

test.for([
  [{ path: '/edit/*', constraints: { id: int } }, /move it to `pairs`/],
  [{ path: '/edit/:userId', constraints: { id: int } }, /constrains `id`/],
  [{ path: '/', pairs: { id: int } }, /no wildcard/],
  [{ path: '/', guard: [component] }, /one function/],
  [{ path: '/', loader: component, loaderKey: 'location' }, /Remove it/],
  [{ path: '/', scheme: 'https:', component }, /bare scheme/],
  [{ path: '/users/[id]', component }, /Write `:id`/],
])(
  'a route that cannot do what it says is refused in development and by lint, not in production (%#)',
  ([a, mend]) => {
    expect(() => createMatcher({ a })).toThrow(badRoute(mend))
    vi.stubEnv('NODE_ENV', 'production')
    expect(() => createMatcher({ a })).not.toThrow()
    expect(lintRoutes({ a })).toContainEqual(expect.objectContaining({ severity: 'error' }))
  },
)

test('an unknown option is refused in production too', () => {
  vi.stubEnv('NODE_ENV', 'production')
  expect(() => createMatcher({ a: { children: { b: { beforeLoad() {} } } } })).toThrow(
    badRoute(/"a\/b": unknown option "beforeLoad"/),
  )
})

test.for(['./', '.', '../app/', 'https://example.com/app/'])('the basename "%s" is refused', (basename) => {
  expect(() => createMatcher({}, { basename })).toThrow(badRoute(/Give a path/))
})

test.for(['/.app', '.app'])('the basename "%s" is a path', (basename) => {
  expect(createMatcher({ a: {} }, { basename }).href('a')).toBe('/.app')
})

test.for(['/{about}', '/docs/[latest]', '/(beta)/docs'])(
  '%s may be meant, and is only a warning of lint',
  (path) => {
    expect(() => createMatcher({ a: { path, component } })).not.toThrow()
    expect(lintRoutes({ a: { path, component } })).toMatchObject([{ severity: 'warning' }])
  },
)

test('an imported table opens, however odd its config was', () => {
  const segment = (route, more) => ({ type: 'Segment', options: { route, ...more } })
  const { routes } = fromLaminas({
    dollar: segment('/user/$id'),
    braces: segment('/users/{id}'),
    brackets: segment('/post/[id]'),
    falsy: segment('/list[/:id]', { defaults: { id: false } }),
    scheme: { type: 'Scheme', options: { scheme: 'https://' } },
  })
  expect(Object.keys(routes)).toHaveLength(5)
  expect(createMatcher(routes).match('http://example.com/user/$id').name).toBe('dollar')
  expect(lintRoutes(routes).filter(({ severity }) => severity === 'error')).toEqual([])
})
