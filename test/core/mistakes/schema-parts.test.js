import { type } from 'arktype'
import { createMatcher } from 'pathpair/core'
import { lintRoutes } from 'pathpair/devtools'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'

const page = v.object({ page: v.optional(v.number(), 1) })
const checked = v.pipe(
  page,
  v.check(() => true),
)

test.for([
  page,
  v.object({ page: v.exactOptional(v.number(), 1) }),
  v.object({ page: v.exactOptional(v.number(), () => 1) }),
  v.pipe(page, v.description('Filters'), v.title('List'), v.readonly(), v.brand('Filters')),
  v.pipe(v.pipe(page, v.readonly())),
  z.object({ page: z.number().default(1) }).describe('Filters'),
  z.object({ page: z.number().default(1) }).readonly(),
  z3.object({ page: z3.number().default(1) }),
  z3.object({ page: z3.number().default(1) }).readonly(),
  z3.object({ page: z3.number().default(1) }).brand('Filters'),
  z3
    .object({ page: z3.number().default(1) })
    .brand('Filters')
    .readonly(),
  z
    .object({ page: z.number().default(1) })
    .readonly()
    .brand('Filters')
    .readonly(),
  mini.object({ page: mini._default(mini.number(), 1) }),
  type({ page: 'number = 1' }).describe('Filters'),
])('object schema %# is obeyed whole', (query) => {
  const { match } = createMatcher({ list: { path: '/', query } })
  expect([match('/').params.page, match('/?page=2').params.page]).toEqual([1, 2])
})

test.for([
  z3.object({}).refine(() => true),
  z3.object({}).default({}),
  z.object({}).catch({}),
  z
    .object({})
    .refine(() => true)
    .readonly(),
  z
    .object({})
    .readonly()
    .refine(() => true),
  z3
    .object({})
    .refine(() => true)
    .brand('Filters'),
  mini.object({}).check(mini.refine(() => true)),
  v.optional(page, {}),
])('object schema %#, with a check or default on the whole, is refused', (query) => {
  expect(() => createMatcher({ list: { query } })).toThrow(/read key by key/)
})

test.for(
  [
    [{ query: v.pipe(checked) }, /checks or transforms the whole/],
    [{ query: v.pipe(v.pipe(checked), v.readonly()) }, /checks or transforms the whole/],
    [{ query: v.fallback(page, { page: 2 }) }, /fallback for the whole/],
    [{ query: v.looseObject({}) }, /would keep the keys/],
    [{ query: v.objectWithRest({}, v.number()) }, /would check the keys/],
    [{ query: z.looseObject({}) }, /would keep the keys/],
    [{ query: z.object({}).catchall(z.number()) }, /would check the keys/],
    [{ query: z3.object({}).passthrough() }, /would keep the keys/],
    [{ query: z3.object({}).catchall(z3.number()) }, /would check the keys/],
    [{ query: type({ 'a?': 'string', '[string]': 'string' }) }, /would check the keys/],
    [{ path: '/*', pairs: z.strictObject({}) }, /Set `unknownPairs: 'reject'`/],
    [
      { path: '/[:n]', constraints: { n: z.number().default(1) }, children: { a: { path: '/a/b' } } },
      /Put it in `defaults`/,
    ],
  ].map((row, index) => [`r${index}`, ...row]),
)('a part that cannot be obeyed is refused: %s', ([name, route, message]) => {
  expect(() => createMatcher({ [name]: route })).toThrow(message)
  expect(lintRoutes({ [name]: route })).toMatchObject([
    { route: name, kind: 'ignored-schema-part', severity: 'error' },
  ])
})

test('a part that the route obeys in its own way is no finding', () => {
  const findings = lintRoutes({
    a: { path: '/a/*', pairs: z.strictObject({}), unknownPairs: 'reject' },
    b: { path: '/b/*', pairs: z.looseObject({}) },
    c: { path: '/c[/:n]', constraints: { n: z.number().default(1) }, defaults: { n: 1 } },
    d: { path: '/d[/:n]', constraints: { n: z.number().catch(1) } },
  })
  expect(findings).toEqual([])
})

test.for([
  { query: v.strictObject({}) },
  { query: z.strictObject({}).readonly() },
  { query: mini.strictObject({}) },
  { query: z3.object({}).strict() },
  { query: type({ 'a?': 'string', '+': 'reject' }) },
  { path: '/:n', constraints: { n: z.number().default(1) } },
])('a part that does no harm is only a warning of lint (%#)', (route) => {
  expect(() => createMatcher({ route })).not.toThrow()
  expect(lintRoutes({ route })).toMatchObject([{ kind: 'ignored-schema-part', severity: 'warning' }])
})
