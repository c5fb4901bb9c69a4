import fc from 'fast-check'
import { createMatcher, json, list, text } from 'pathpair/core'
import { explain } from 'pathpair/devtools'
import { expect, onTestFinished, test, vi } from 'vitest'
import { decode } from '../../src/core/encoding.ts'
import { outcome } from '../support/cases.js'

const routes = { r: { path: '/r', query: { q: text, data: json() } }, plain: { path: '/plain' } }
const { match, href } = createMatcher(routes)
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)

test('the query and hash may have 100,000 characters together, or maxLength if that is more', () => {
  const q = 'x'.repeat(100_000 - '?q='.length)
  expect(match(href('r', { q })).params.q).toBe(q)
  expect([match(`/r?q=${q}x`), match(`/r?q=${q}#`)]).toEqual([null, null])
  expect(explain(routes, `/r?q=${q}x`).text).toContain('query and hash are too long')
  const roomy = createMatcher(routes, { maxLength: 200_000 })
  expect(roomy.match(roomy.href('r', { q: q + q })).params.q).toBe(q + q)
})

test.for([
  ['r', { q: 'x'.repeat(100_000) }, {}],
  ['plain', {}, { query: { a: 'é'.repeat(20_000) } }],
  ['plain', {}, { hash: 'x'.repeat(100_000) }],
])('href %# says that the query and hash are too long', (call) => {
  href(call[0])
  expect(() => href(...call)).toThrow(/query and hash are over 100000 characters/)
})

test('JSON may be 100 levels deep', () => {
  expect(JSON.stringify(match(`/r?data=${nested(100)}`).params.data)).toBe(nested(100))
  for (const depth of [101, 40_000]) {
    expect(match(`/r?data=${nested(depth)}`).params.data).toBe(undefined)
    expect(() => href('r', { data: JSON.parse(nested(depth)) })).toThrow(/100 levels deep/)
  }
  expect(match(`/r?data="${nested(200)}"`).params.data).toBe(nested(200))
})

test('an escape is decoded exactly when it is well-formed, and none is tried that would throw', () => {
  const reference = (source) =>
    source.replace(/%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+/gi, (escape) => {
      try {
        return decodeURIComponent(escape)
      } catch {
        return escape
      }
    })
  const bytes = '25 41 7f 80 8f 90 9F a0 bf c0 c1 C2 df e0 e1 ed ef f0 f3 f4 f5 ff 8 g'.split(' ')
  const source = fc.string({ unit: fc.constantFrom(...bytes.map((byte) => `%${byte}`), 'a'), maxLength: 6 })
  fc.assert(
    fc.property(source, (each) => decode(each) === reference(each)),
    { seed: 20, numRuns: 20_000 },
  )
  const spy = vi.spyOn(globalThis, 'decodeURIComponent')
  onTestFinished(() => spy.mockRestore())
  expect(match(`/r?q=${'%C0%80%ED%A0%80'.repeat(2000)}`).params.q).toHaveLength(30_000)
  expect(spy).not.toHaveBeenCalled()
})

test.for([
  [{ path: '/:a-:k-:c' }, `/${'x-'.repeat(4000)}x`, 400],
  [{ path: '/*a/*k', isList: true }, '/x'.repeat(4000), 400],
  [{ path: '/*', place: 'pairs', isList: true }, '/k/x'.repeat(2000), 1],
  [{ path: '/', place: 'query', isList: true }, `/?${'k=x&'.repeat(20_000)}`, 1],
])(
  'a codec that refuses by throwing is seldom called in %j',
  ([{ path, place = 'constraints', isList }, url, limit]) => {
    let calls = 0
    const codec = { parse: () => JSON.parse(`{${++calls}`), format: String }
    const matcher = createMatcher({ r: { path, [place]: { k: isList ? list(codec) : codec } } })
    expect(outcome(() => matcher.match(url)?.params.k)).toBe(undefined)
    expect(calls).toBeGreaterThan(0)
    expect(calls).toBeLessThanOrEqual(limit)
  },
)
