import { runInNewContext } from 'node:vm'
import { beforeAll, describe, expect, test } from 'vitest'
import { bundle } from '../support/bundle.js'

/** Runs a production bundle with no `process`, and gives what its entry put in `lib`. */
async function shipped(source) {
  const { code } = await bundle(source)
  const globals = { URL, console }
  runInNewContext(code, globals)
  return { ...globals.lib, code }
}

function errorOf(work) {
  try {
    work()
  } catch ({ code, message }) {
    return `${code} ${message}`
  }
}

describe('in a production bundle', () => {
  let lib
  beforeAll(async () => {
    lib = await shipped(`import { createMatcher } from './dist/core/index.js'
      globalThis.lib = { createMatcher }`)
  })

  test.for([
    [() => ({ path: '/[a' }), 'bad pattern "/[a"'],
    [() => ({ path: '/:id', constraints: { id: 7 } }), 'the constraint on "id" cannot be 7'],
    [() => ({ path: '/', gaurd() {} }), 'unknown option "gaurd"'],
    [() => false, 'not a route: false'],
  ])(
    'a table that cannot be read, or has an unknown option, throws, with its route and a few words (%#)',
    ([route, words]) => {
      expect(errorOf(() => lib.createMatcher({ user: route() }))).toBe(`BAD_ROUTE Route "user": ${words}.`)
    },
  )

  test('a wrong call names its route and param', () => {
    const { href } = lib.createMatcher({ user: { path: '/:id' } })
    expect(
      [() => href('usr'), () => href('user'), () => href('user', { id: 1, tab: 2 })].map(errorOf),
    ).toEqual([
      'UNKNOWN_ROUTE Route "usr": no route is named "usr".',
      'MISSING_PARAM Route "user": missing param "id".',
      'UNKNOWN_PARAM Route "user": no place for "tab".',
    ])
  })

  test('an href that data has spoilt still says why in full', () => {
    const { href } = lib.createMatcher({ add: { path: '/new' }, user: { path: '/:name' } })
    expect(errorOf(() => href('user', { name: 'new' }))).toMatch(
      /would read back as "add".*Pass other params/,
    )
    expect(errorOf(() => href('user', { name: '..' }))).toMatch(/"name" cannot be "\.\.". It must be free of/)
  })

  test('the full messages and the other checks are left out', () => {
    expect(lib.code).not.toMatch(/The nearest name|Make it a sibling|Rename it to/)
  })
})

test('in a production bundle, the converter and the linter still give the cause and the fix', async () => {
  const { fromLaminas } = await shipped(`import { fromLaminas } from './dist/laminas/index.js'
    globalThis.lib = { fromLaminas }`)
  const { skipped } = fromLaminas({ a: { type: 'Hostname', options: { route: 'a b.example' } } })
  expect(skipped[0].reason).toContain('Write a bare host name')

  const { lintRoutes } = await shipped(`import { lintRoutes } from './dist/devtools/lint/lint.js'
    globalThis.lib = { lintRoutes }`)
  expect(lintRoutes({ home: { path: '/', redirect: 'hom' } })[0].message).toContain('nearest name is "home"')
})
