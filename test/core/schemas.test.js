import { type } from 'arktype'
import { clearable, createMatcher, list } from 'pathpair/core'
import { explain } from 'pathpair/devtools'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { outcome, read } from '../support/cases.js'

const withQuery = (query) => createMatcher({ r: { path: '/', query } })
const valueAt = (schema, search) => withQuery({ k: schema }).match(`/${search}`).params.k
const hrefOf = (schema, k) => outcome(() => decodeURIComponent(withQuery({ k: schema }).href('r', { k })))

const LIBRARIES = {
  zod: {
    string: z.string(),
    number: z.number(),
    boolean: z.boolean(),
    optional: z.number().optional(),
    defaulted: z.number().default(1),
    empty: z.string().default(''),
    strings: z.array(z.string()),
    numbers: z.array(z.number()),
    point: z.object({ x: z.number(), y: z.number() }),
    large: z.number().min(10, 'ten at least'),
    whole: z.object({ q: z.string(), page: z.number().default(1), tags: z.array(z.string()).default([]) }),
    refined: z.object({ q: z.string() }).refine(() => true),
    transformed: z.object({ q: z.string() }).transform((value) => value),
  },
  valibot: {
    string: v.string(),
    number: v.number(),
    boolean: v.boolean(),
    optional: v.optional(v.number()),
    defaulted: v.optional(v.number(), 1),
    empty: v.optional(v.string(), ''),
    strings: v.array(v.string()),
    numbers: v.array(v.number()),
    point: v.object({ x: v.number(), y: v.number() }),
    large: v.pipe(v.number(), v.minValue(10, 'ten at least')),
    whole: v.object({
      q: v.string(),
      page: v.optional(v.number(), 1),
      tags: v.optional(v.array(v.string()), []),
    }),
    refined: v.pipe(
      v.object({ q: v.string() }),
      v.check(() => true),
    ),
    transformed: v.pipe(
      v.object({ q: v.string() }),
      v.transform((value) => value),
    ),
  },
  arktype: {
    string: type('string'),
    number: type('number'),
    boolean: type('boolean'),
    optional: type('number').optional(),
    defaulted: type('number').default(1),
    empty: type('string').default(''),
    strings: type('string[]'),
    numbers: type('number[]'),
    point: type({ x: 'number', y: 'number' }),
    large: type('number').narrow((n, context) => n >= 10 || context.mustBe('ten at least')),
    whole: type({ q: 'string', page: 'number = 1', tags: ['string[]', '=', () => []] }),
    refined: type({ q: 'string' }).narrow(() => true),
    transformed: type({ q: 'string' }).pipe((value) => value),
  },
}

describe.for(Object.entries(LIBRARIES))('%s', ([, schemas]) => {
  test.for([
    ['string', '00501', '?k=00501'],
    ['string', 'true', '?k=true'],
    ['string', '[1]', '?k=[1]'],
    ['number', -1.5, '?k=-1.5'],
    ['number', 1e21, '?k=1e+21'],
    ['boolean', false, '?k=false'],
    ['optional', 3, '?k=3'],
    ['optional', undefined, ''],
    ['defaulted', 3, '?k=3'],
    ['defaulted', 1, ''],
    ['empty', '', ''],
    ['strings', ['00501'], '?k=00501'],
    ['strings', ['1', 'b'], '?k=1&k=b'],
    ['strings', ['a', ''], '?k=["a",""]'],
    ['strings', ['["a"]'], '?k=["[\\"a\\"]"]'],
    ['numbers', [1], '?k=1'],
    ['numbers', [1, 2], '?k=1&k=2'],
    ['point', { y: 2, x: 1 }, '?k={"x":1,"y":2}'],
  ])('%s writes %j as "%s", and reads it back', ([kind, value, search]) => {
    const matcher = withQuery({ k: schemas[kind] })
    expect(hrefOf(schemas[kind], value)).toBe(`/${search}`)
    expect(matcher.match(matcher.href('r', { k: value })).params.k).toEqual(value)
  })

  test.for([
    ['strings', '?k=["a","b"]', ['a', 'b']],
    ['numbers', '?k=[1,2]', [1, 2]],
    ['numbers', '?k=1&k=x', undefined],
    ['number', '?k=1&k=2', 2],
    ['number', '?k=x', undefined],
    ['defaulted', '?k=x', 1],
    ['point', `?k=${'['.repeat(4000)}${']'.repeat(4000)}`, undefined],
  ])('case %#: %s is read', ([kind, search, value]) => {
    expect(valueAt(schemas[kind], search)).toEqual(value)
  })

  test('path params and pairs are read in the same way', () => {
    const { number, numbers, defaulted } = schemas
    const matcher = createMatcher({
      r: {
        path: '/:id/:ids/*',
        constraints: { id: number, ids: numbers },
        pairs: { n: numbers, page: defaulted },
      },
    })
    const params = { id: 1, ids: [2, 3], n: [4, 5], page: 1 }
    expect(matcher.href('r', params)).toBe('/1/%5B2%2C3%5D/n/4/n/5')
    expect(read(matcher, matcher.href('r', params))).toEqual(['r', params])
  })

  test("a refusal quotes the schema's reason", () => {
    const routes = { r: { path: '/:n', constraints: { n: schemas.large } } }
    expect(() => createMatcher(routes).href('r', { n: 3 })).toThrow(/"n" cannot be 3.*ten at least/)
    expect(explain(routes, '/3').text).toContain('ten at least')
  })

  test('an object schema stands for its keys', () => {
    expect(read(withQuery(schemas.whole), '/')[1]).toEqual({ page: 1, tags: [] })
    expect(read(withQuery(schemas.whole), '/?q=1&page=2&tags=a')[1]).toEqual({ q: '1', page: 2, tags: ['a'] })
    expect(createMatcher({ r: { path: '/*', pairs: schemas.whole } }).href('r', { page: 2 })).toBe('/page/2')
  })

  test.for(['refined', 'transformed', 'string'])('a %s schema cannot stand for a whole query', (kind) => {
    expect(() => withQuery(schemas[kind])).toThrow(/query.*read key by key/)
  })
})

test.for([
  [z.number().catch(1), '?k=3', 3],
  [z.number().catch(1), '?k=x', 1],
  [z.number().catch(1), '', 1],
  [v.fallback(v.number(), 1), '?k=3', 3],
  [z.number().default(1).catch(2), '?k=3', 3],
  [z.number().optional().catch(undefined), '?k=3', 3],
  [z.number().catch(() => Math.random()), '?k=3', 3],
  [
    z
      .number()
      .transform((n) => n * 2)
      .catch(0),
    '?k=3',
    6,
  ],
  [z.number().transform(String), '?k=03', '3'],
  [z.string().catch('x'), '?k=00501', '00501'],
  [z.boolean().catch(true), '?k=false', false],
  [z.array(z.number()).catch([]), '?k=1&k=2', [1, 2]],
  [z.array(z.number().catch(0)), '?k=1', [1]],
  [z.union([z.literal('all'), z.number()]), '?k=5', 5],
  [z.union([z.string(), z.array(z.string())]), '?k=a&k=b', ['a', 'b']],
  [z.string().nullable().default(null), '', null],
  [z.coerce.number(), '?k=true', undefined],
  [z.coerce.string(), '', undefined],
  [z.coerce.bigint(), '?k=9007199254740993', 9007199254740993n],
  [v.pipe(v.unknown(), v.transform(Number)), '', undefined],
  [list(z.string().default('a')), '', undefined],
  [clearable(z.array(z.string()).default(['a'])), '?k=', []],
])('schema %# reads "%1" as people expect', ([schema, search, value]) => {
  expect(valueAt(schema, search)).toEqual(value)
})

test.for([
  [z.number().min(0).catch(1), -5, { error: 'BAD_PARAM' }],
  [z.string().transform((text) => text.split(',')), ['a', 'b'], '/?k=a,b'],
  [z.string().transform((id) => ({ id })), { id: 'a' }, { error: 'BAD_PARAM' }],
  [z.object({ a: z.number() }), { a: 1, b: 2 }, { error: 'BAD_PARAM' }],
  [z.array(z.object({ a: z.number() })), [{ a: 1 }], '/?k=[{"a":1}]'],
  [z.coerce.date(), new Date(1), '/?k=1970-01-01T00:00:00.001Z'],
])('schema %# writes only what reads back', ([schema, value, href]) => {
  expect(hrefOf(schema, value)).toEqual(href)
})

test("a declared default goes before the schema's", () => {
  const { match } = createMatcher({ r: { query: { n: z.number().default(1) }, defaults: { n: 2 } } })
  expect(match('/').params.n).toBe(2)
})

test('the reason is the one for the kind of value that the schema wants', () => {
  const messageOf = (schema, k) => () => withQuery({ k: schema }).href('r', { k })
  expect(messageOf(z.number().int(), 1.5)).toThrow(/expected int/)
  expect(messageOf(z.number(), 'abc')).toThrow(/expected number, received string/)
  expect(messageOf(z.string().min(3), '12')).toThrow(/>=3 characters/)
})

test.for([
  z.number().refine(async () => true),
  z
    .number()
    .refine(async () => true)
    .catch(0),
  z.string().refine((text) => text === '1' || Promise.resolve(true)),
])('schema %#, asynchronous for some values only, says so', (schema) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const matcher = withQuery({ k: schema })
  matcher.match('/?k=3')
  matcher.match('/?k=4')
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"r".*"k" is an asynchronous schema/)]])
  expect(() => matcher.href('r', { k: 3 })).toThrow(/asynchronous schema/)
})

test.for([
  [type({ status: 'string = "open"', 'q?': 'string' }), '{"q":"x"}', { status: 'open', q: 'x' }],
  [type({ 'q?': 'string' }), '{"q":1}', undefined],
  [type({ 'q?': 'string' }), '["x"]', undefined],
  [type('Record<string, string>'), 'junk', undefined],
  [type('string[] | Record<string, string>'), 'a', ['a']],
  [v.record(v.string(), v.string()), 'junk', undefined],
  [v.object({ q: v.optional(v.string()) }), '{"q":1}', undefined],
  [v.fallback(v.record(v.string(), v.string()), { a: 'b' }), 'junk', { a: 'b' }],
  [v.union([v.array(v.string()), v.record(v.string(), v.string())]), 'a', ['a']],
  [v.fallback(v.array(v.string()), []), '[]', []],
])('only a schema of an array reads an array (%#)', ([k, text, value]) => {
  const { match } = createMatcher({ r: { query: { k } } })
  expect(match(`/?k=${encodeURIComponent(text)}`).params.k).toEqual(value)
})
