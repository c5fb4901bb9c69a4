import { expect, test } from 'vitest'
import { createMatcher, int, oneOf, regex } from '../../src/core/index.ts'
import { compileTable } from '../../src/core/table/table.ts'
import { guessesFor } from '../../src/vite/hint/guesses.ts'

const lazy = async () => ({})
const options = { basename: '/my shop', translations: { de: { users: 'benützer' } } }
const routes = {
  any: { path: '/*rest', lazy },
  site: {
    path: '[/:lang]',
    constraints: { lang: oneOf('en', 'de') },
    children: {
      home: {},
      byName: { path: '/{users}/:name', lazy },
      byId: { path: '/{users}/:id', constraints: { id: int }, lazy },
      create: { path: '/{users}/new' },
    },
  },
  list: { path: '/list', lazy, children: { pairs: { path: '/*', lazy } } },
  item: { path: '/list/:code', constraints: { code: /[a-z]{2}\d/ }, lazy },
  file: { path: '/c++/:name[.:ending]', lazy },
  old: { path: regex(/\/old\/(?<n>\d+)/, '/old/%n%'), lazy },
  first: { path: '/top/:a', priority: 1, lazy },
  second: { path: '/top/b', lazy },
}
const guesses = guessesFor(compileTable(routes, options))

test.for([
  '',
  '/de',
  '/users/7',
  '/en/users/ada',
  '/de/benützer/7',
  '/USERS/new',
  '/list',
  '/list/a/1',
  '/list/ab1',
  '/c++/a.h',
  '/old/3',
  '/top/b',
  '/x/y',
])('the guess for "%s" is the route that the matcher finds', (path) => {
  const guess = guesses.find(({ source }) => RegExp(source, 'i').test(`/my shop${path}/`))
  expect(guess.route).toBe(createMatcher(routes, options).match(`/my shop${path}`).name)
})

test('a route that is not lazy, and can take no URL from one that is, is left out', () => {
  const table = compileTable({
    a: { path: '/a' },
    b: { path: '/b/:id', lazy },
    c: { path: '/b/new' },
    d: { path: '/d/:id' },
  })
  expect(guessesFor(table).map(({ route }) => route)).toEqual(['c', 'b'])
})
