import { createMatcher, int, required, text } from 'pathpair/core'
import { expect, test } from 'vitest'
import { outcome, read } from '../support/cases.js'

const log = { path: '/log[/:year/*]', constraints: { year: int }, defaults: { year: 2020 } }

test.for([
  [{}, '/log'],
  [{ year: 1999 }, '/log/1999'],
  [{ sort: 'date' }, '/log/2020/sort/date'],
  [{ year: 1999, sort: 'date' }, '/log/1999/sort/date'],
])('a wildcard inside a group has its pairs written after the whole group: %j', ([params, url]) => {
  const matcher = createMatcher({ log })
  expect([matcher.href('log', params), read(matcher, url)]).toEqual([url, ['log', { year: 2020, ...params }]])
})

test('it takes no pairs if the group does not fit', () => {
  expect(createMatcher({ log }).match('/log/sort/date')).toBe(null)
})

test('a required pair is still required', () => {
  const { match, href } = createMatcher({ log: { ...log, pairs: { sort: required(text) } } })
  expect([match('/log'), outcome(() => href('log', {}))]).toEqual([null, { error: 'MISSING_PARAM' }])
})

test('nothing may follow it', () => {
  expect(outcome(() => createMatcher({ log: { path: '/log[/*]/x' } }))).toEqual({ error: 'BAD_ROUTE' })
})
