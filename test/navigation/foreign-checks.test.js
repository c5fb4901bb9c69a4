import { createElement } from 'react'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { openRouter } from '../support/headless.js'
import { captureWarnings } from '../support/warnings.js'

const warnings = captureWarnings()
beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => void vi.unstubAllEnvs())

const toLogin = () => new Response(null, { status: 302, headers: { location: '/login' } })
const exporting = (members) => ({ lazy: async () => ({ default: () => null, ...members }) })

async function visitTwice(route) {
  const { router } = openRouter({ account: { path: '/account', ...route } }, '/account')
  await router.ready()
  expect((await router.reload()).status).toBe('ok')
}

test.for([
  ...[
    'clientLoader',
    'middleware',
    'clientMiddleware',
    'unstable_middleware',
    'unstable_clientMiddleware',
  ].map((name) => [`exports ${name}`, exporting({ [name]: toLogin })]),
  ['loader returned a Response', { loader: toLogin }],
  ['loader returned a Response', { loader: async () => toLogin(), ...exporting() }],
  ['loader returned a Response', exporting({ loader: toLogin })],
  ['guard returned a Response', { guard: async () => toLogin() }],
  ['guard returned a Response', { guard: () => new Response(null, { status: 401 }) }],
  ['guard returned a Response', { guard: () => ({ type: 'DataWithResponseInit', init: { status: 403 } }) }],
  ['guard returned a Response', { guard: () => ({ type: 'DataWithResponseInit', init: { status: 302 } }) }],
  ['guard returned an element', { guard: () => createElement('a') }],
])('production warns once of a sign-in check that stops nothing: %s', async ([message, route]) => {
  await visitTwice(route)
  expect(warnings()).toEqual([expect.stringMatching(new RegExp(`"account".*${message}.*(guard|Throw)`))])
})

test('ordinary results and exports get no warning', async () => {
  await visitTwice({ guard: () => new Response(), loader: () => new Response(null, { status: 404 }) })
  await visitTwice({
    guard: () => ({ status: 400 }),
    ...exporting({ loader: () => ({ status: 302 }), helper() {} }),
  })
  expect(warnings()).toEqual([])
})

test('a loaderKey that a lazy module exports is warned of, since it belongs in the table', async () => {
  await visitTwice(exporting({ loaderKey: ['id'] }))
  expect(warnings()).toEqual([expect.stringContaining('exports loaderKey')])
})
