// Dates, arrays and checks that throw, in each library as people write them.
import { type } from 'arktype'
import { createMatcher, list } from 'pathpair/core'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'
import { outcome } from '../support/cases.js'
import { captureWarnings } from '../support/warnings.js'

const warnings = captureWarnings()
const withKey = (k) => createMatcher({ r: { path: '/', query: { k } } })

const ISO = '2024-03-01T00:00:00.123Z'
const DAY = new Date(ISO)
const LATER = new Date('2025-01-01T00:00:00Z')
const isSecure = (text) => new URL(text).protocol === 'https:'

const likeZod = (zod) => ({
  string: zod.string(),
  date: zod.date(),
  array: (item) => zod.array(item),
  object: (keys) => zod.object(keys),
  pair: zod.array(zod.string()).max?.(2) ?? zod.array(zod.string()).check(zod.maxLength(2)),
  secure: zod.string().refine?.(isSecure) ?? zod.string().check(zod.refine(isSecure)),
})

const LIBRARIES = {
  'zod 4': likeZod(z),
  'zod 3': likeZod(z3),
  'zod/mini': likeZod(mini),
  valibot: {
    string: v.string(),
    date: v.date(),
    array: v.array,
    object: v.object,
    pair: v.pipe(v.array(v.string()), v.maxLength(2)),
    secure: v.pipe(v.string(), v.check(isSecure)),
  },
  arktype: {
    string: type('string'),
    date: type('Date'),
    array: (item) => item.array(),
    object: (keys) => type(keys),
    pair: type('string[] <= 2'),
    secure: type('string').narrow(isSecure),
  },
}

describe.for(Object.entries(LIBRARIES))('%s', ([, { string, date, array, object, pair, secure }]) => {
  test.for([
    ['a date', date, DAY, `?k=${ISO}`],
    ['a date beyond the year 9999', date, new Date(3e14), '?k=+011476-08-15T05:20:00.000Z'],
    ['an array of one', array(date), [DAY], `?k=${ISO}`],
    ['an array of two', array(date), [DAY, LATER], `?k=${ISO}&k=2025-01-01T00:00:00.000Z`],
    ['an object', object({ at: date }), { at: DAY }, `?k={"at":"${ISO}"}`],
    ['a string that looks like one', string, ISO, `?k=${ISO}`],
    ['strings that look like one', array(string), [ISO], `?k=${ISO}`],
    [
      'both, deep down',
      array(object({ at: array(date), note: string })),
      [{ at: [DAY], note: ISO }],
      `?k=[{"at":["${ISO}"],"note":"${ISO}"}]`,
    ],
  ])('dates are written as ISO text, and read back: %s', ([, schema, k, search]) => {
    const { href, match } = withKey(schema)
    expect(decodeURIComponent(href('r', { k }))).toBe(`/${search}`)
    expect(match(href('r', { k })).params.k).toEqual(k)
  })

  test('a date reads back from a path, a list and a pair', () => {
    const { href, match } = createMatcher({
      r: { path: '/:a/:b/*', constraints: { a: date, b: array(date) }, pairs: { c: list(date) } },
    })
    const params = { a: DAY, b: [DAY, LATER], c: [LATER, DAY] }
    expect({ ...match(href('r', params)).params }).toEqual(params)
  })

  test.for([
    ['2024-03-01', new Date('2024-03-01T00:00:00Z')],
    ['2024-03-01T10:00:00Z', new Date('2024-03-01T10:00:00Z')],
    ['2024-02-31', undefined],
    ['2024-03-01T10:00', undefined],
    ['March 2024-03-01', undefined],
  ])('a date that is typed as %s is read only if it is the same everywhere', ([text, read]) => {
    expect(withKey(date).match(`/?k=${text}`).params.k).toEqual(read)
  })

  test.for([
    ['too many items', pair, ['oak', 'ash', 'elm']],
    ['items of another type', array(string), [{ a: 1 }]],
    ['an object for an array', array(string), { a: 1 }],
    ['dates for strings', array(string), [DAY]],
    ['a date for a string', object({ at: string }), { at: DAY }],
    ['a string for a date', object({ at: date }), { at: ISO }],
    ['an invalid date', date, new Date(Number.NaN)],
    ['an invalid date in an array', array(date), [new Date(Number.NaN)]],
  ])('a value that would read back as another is refused: %s', ([, schema, k]) => {
    expect(outcome(() => withKey(schema).href('r', { k }))).toEqual({ error: 'BAD_PARAM' })
  })

  test('a check that throws refuses that value, and no other', () => {
    const { href, match } = withKey(secure)
    expect(match(href('r', { k: 'https://a.example/' })).params.k).toBe('https://a.example/')
    expect(match('/?k=junk').params.k).toBeUndefined()
    expect(() => href('r', { k: 'junk' })).toThrow(/cannot be "junk".*Invalid URL/)
    expect(warnings()).toEqual([])
  })
})

test.for([
  [z.date().catch(LATER), DAY],
  [z.date().default(LATER), DAY],
  [z.object({ at: z.date() }).catch({ at: LATER }), { at: DAY }],
  [z.object({ at: z.coerce.date(), note: z.string() }), { at: DAY, note: ISO }],
  [z.array(z.coerce.date()), [DAY]],
  [z.tuple([z.date(), z.string()]), [DAY, ISO]],
  [z.union([z.literal('today'), z.date()]), DAY],
  [z.record(z.string(), z.date()), { 'a/b': DAY }],
  [z.unknown(), ISO],
])('schema %# reads its dates back to the millisecond', ([schema, k]) => {
  const { href, match } = withKey(schema)
  expect(match(href('r', { k })).params.k).toEqual(k)
})

test('a schema that coerces makes no number of a date', () => {
  expect(withKey(z.coerce.number().min(10)).match(`/?k=${ISO}`).params.k).toBeUndefined()
})

test("a refused array or date is told the schema's reason", () => {
  const hrefOf = (schema, k) => () => withKey(schema).href('r', { k })
  expect(hrefOf(z.array(z.string()).max(1, 'one at most'), ['a', 'b'])).toThrow(/one at most/)
  expect(hrefOf(z.object({ at: z.date().min(LATER, 'too early') }), { at: DAY })).toThrow(/too early/)
})

test.for([
  z.string().refine(async () => true),
  z3.string().refine(async () => true),
  z3.string().transform(async (text) => text),
  mini.string().check(mini.refine(async () => true)),
  v.pipeAsync(
    v.string(),
    v.checkAsync(async () => true),
  ),
])('asynchronous schema %# is still refused', (schema) => {
  expect(() => withKey(schema)).toThrow(/asynchronous schema/)
})
