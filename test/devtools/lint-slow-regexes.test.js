import { type } from 'arktype'
import { list, regex, required } from 'pathpair/core'
import { explain, lintRoutes } from 'pathpair/devtools'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

const SLOW = /^([a-z]+-?)+$/
const BAD = `${'a'.repeat(60)}!`
const inPath = (slug) => ({ path: '/:slug', constraints: { slug } })

describe.for([
  ['a RegExp', inPath(SLOW), '/'],
  ['a source', inPath(SLOW.source), '/'],
  ['a list', { path: '/*slug', constraints: { slug: list(SLOW) } }, '/'],
  ['a pair', { path: '/*', pairs: { slug: SLOW } }, '/slug/'],
  ['a query param', { path: '/', query: { slug: required(SLOW) } }, '/?slug='],
  ['a regex path', { path: regex(/\/(?<slug>([a-z]+-?)+)/, '/%slug%') }, '/'],
  ['a zod schema', inPath(z.string().regex(SLOW).optional()), '/'],
  ['a zod object', { path: '/', query: z.object({ slug: z.string().regex(SLOW) }) }, '/?slug='],
  ['a valibot schema', inPath(v.pipe(v.string(), v.regex(SLOW))), '/'],
  ['an arktype schema', inPath(type(SLOW)), '/'],
])('a slow regex in %s', ([, route, start]) => {
  test('is reported by lint, with a rewrite', () => {
    expect(lintRoutes({ route }).filter(({ kind }) => kind === 'slow-regex')).toEqual([
      {
        route: 'route',
        kind: 'slow-regex',
        severity: 'warning',
        message: expect.stringContaining('can freeze the page'),
        mend: expect.stringContaining('(?:[a-z]-?)+'),
      },
    ])
  })

  test("does not hang lint on another route's URL, or on a default", () => {
    const routes = { route: { ...route, defaults: { slug: BAD } }, other: { path: `/${BAD}` } }
    expect(lintRoutes(routes).map(({ kind }) => kind)).toContain('slow-regex')
  })

  test('does not hang explain, which still reads a long value that fits', () => {
    const slug = 'a'.repeat(200)
    expect(
      [BAD, slug].map((text) => explain({ route }, start + text).match?.params.slug?.toString()),
    ).toEqual([undefined, slug])
  })
})

test('one with no known rewrite gets advice, once, where it is declared', () => {
  const routes = { shop: { ...inPath(/(a|ab|b)+/), children: { index: {}, edit: { path: 'edit' } } } }
  expect(lintRoutes(routes)).toMatchObject([
    { route: 'shop', mend: expect.stringContaining('one way to take') },
  ])
})

test("the libraries' own formats are not reported", () => {
  const query = {
    a: z.email(),
    b: z.uuid(),
    c: z.iso.datetime(),
    d: v.pipe(v.string(), v.email()),
    e: type('string.email'),
  }
  expect(lintRoutes({ route: { path: '/', query } })).toEqual([])
})
