import { type } from 'arktype'
import { createMatcher } from 'pathpair/core'
import * as v from 'valibot'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'

test.for([
  ['zod', (today) => ({ day: z.string().default(today) })],
  ['a whole object of zod', (today) => z.object({ day: z.string().default(today) })],
  ['valibot', (today) => ({ day: v.optional(v.string(), today) })],
  ['arktype', (today) => ({ day: type('string').default(today) })],
  ['a whole object of arktype', (today) => type({ day: ['string', '=', today] })],
])('a default of %s that is a function is asked for in each call', ([, queryWith]) => {
  let today = 'monday'
  const { match, href } = createMatcher({ agenda: { path: '/agenda', query: queryWith(() => today) } })
  const seen = () => [
    match('/agenda').params.day,
    href('agenda', { day: 'monday' }),
    href('agenda', { day: 'friday' }),
  ]
  expect(seen()).toEqual(['monday', '/agenda', '/agenda?day=friday'])
  today = 'friday'
  expect(seen()).toEqual(['friday', '/agenda?day=monday', '/agenda'])
})

test('a call asks once for a default that it needs, and not for those of other routes', () => {
  const [own, other] = [vi.fn(() => 'a'), vi.fn(() => 'b')]
  const { match, href } = createMatcher({
    list: { path: '/list', query: { q: z.string().default(own) }, children: { index: {} } },
    other: { path: '/other', query: { q: z.string().default(other) } },
  })
  href('other')
  for (const call of [() => match('/list'), () => href('list', { q: 'x' }), () => href('list', { q: 'y' })]) {
    vi.clearAllMocks()
    call()
    expect([own.mock.calls.length, other.mock.calls.length]).toEqual([1, 0])
  }
})

test('an href that has to spell a default spells the present one', () => {
  let today = 'monday'
  const { href } = createMatcher({
    days: { path: '/agenda', priority: 1 },
    day: { path: '/agenda/*', pairs: { day: z.string().default(() => today) } },
  })
  expect(href('day')).toBe('/agenda/day/monday')
  today = 'friday'
  expect(href('day')).toBe('/agenda/day/friday')
})

test('a default that is an instance is renewed too', () => {
  let today = 'monday'
  const days = z
    .array(z.string())
    .transform((items) => new Set(items))
    .default(() => new Set([today]))
  const { match } = createMatcher({ agenda: { path: '/', query: { days } } })
  expect(match('/').params.days).toEqual(new Set(['monday']))
  today = 'friday'
  expect(match('/').params.days).toEqual(new Set(['friday']))
})
