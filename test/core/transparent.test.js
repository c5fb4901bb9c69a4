import { createMatcher } from 'pathpair/core'
import { expect, test } from 'vitest'

const wrap = (children) => ({ transparent: true, children })

test("a transparent route is left out of its children's names, at any depth", () => {
  const { match, href } = createMatcher({
    frame: wrap({
      users: {
        path: '/users',
        children: {
          signedIn: wrap({ staff: wrap({ edit: { path: ':id', children: { log: { path: 'log' } } } }) }),
        },
      },
    }),
  })
  expect(href('users/edit/log', { id: 1 })).toBe('/users/1/log')
  expect(match('/users/1').name).toBe('users/edit')
  expect(href('users/staff')).toBe('/users')
})

test.for([
  { a: { path: '/a' }, frame: wrap({ a: { path: '/b' } }) },
  { frame: wrap({ a: { path: '/b' } }), a: { path: '/a' } },
  { one: wrap({ a: { path: '/a' } }), two: wrap({ a: { path: '/b' } }) },
  { a: wrap({ a: { path: '/a' } }) },
])('two routes that end up with one name are refused (%#)', (routes) => {
  expect(() => createMatcher(routes)).toThrow(
    expect.objectContaining({ code: 'BAD_ROUTE', message: expect.stringMatching(/"a": two routes/) }),
  )
})

test('on a route with a path it is refused', () => {
  expect(() => createMatcher({ a: { path: '/a', ...wrap({ b: { path: 'b' } }) } })).toThrow(
    /cannot be `transparent`/,
  )
})
