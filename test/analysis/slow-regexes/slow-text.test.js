import { expect, test } from 'vitest'
import { exceedsSteps } from '../../../src/analysis/slow-regexes/count-steps.ts'
import { buildMachine } from '../../../src/analysis/slow-regexes/machine.ts'
import { findSlowText } from '../../../src/analysis/slow-regexes/slow-text.ts'
import { anchored } from '../../../src/core/table/rule.ts'

test.for([
  /([a-z]+\/?)+/,
  /(a*)*b/,
  /(a|ab|b)*/,
  /(ab|c|a|bc)+/,
  /([a-m]|[m-z])+/,
  /(?:[a-z]{1,5}-?)+/,
  /(?:\w{1,9}-?){1,30}/,
  /(.*a){12}/,
  /(a?){40}a{40}/,
  /(.+)-(.+)-(.+)-(.+)-(.+)-(.+)\.html/,
  /.*\/shop\/(\d+,?)+/,
  /(?=(\w+-?)+$).*/,
  /(\w+?-?)+?\.html/,
  /(\w+-?)+=\1/,
  /([а-я]+-?)+/,
  /(a|A)+/i,
  new RegExp('([[a-z]--[q]]+-?)+', 'v'),
  /(-+-*[ab])+/,
  /(b+.+b+)(a.*b)*a?[a-]*/,
])('%s is slow', (pattern) => {
  expect(findSlowText(anchored(pattern))).toMatch(/^.{10,101}$/s)
})

test.for([
  /[a-z][\w-]*/,
  /[a-z]+(-[a-z]+)*/,
  /([a-z]+\/)*[a-z]+/,
  /(.+)-(.+)-(\d+)\.html/,
  /(\/[^/]+)+/,
  /(?:[a-z]|%[0-9A-F]{2})+/,
  /(\d{1,3}\.){3}\d{1,3}/,
  /(?:(?=([a-z]+))\1\/?)+/,
  /([a-z]+(?![a-z])\/?)+/,
  /(a|A)+/,
  /(\w+-?)+[^]*/,
])('%s is not', (pattern) => {
  expect(findSlowText(anchored(pattern))).toBe(undefined)
})

test('a text is costly only if the engine has to backtrack through it', () => {
  const machine = buildMachine(/^([a-z]+\/?)+$/)
  const texts = ['a'.repeat(5000), `${'a'.repeat(10)}!`, `${'a'.repeat(30)}!`]
  expect(texts.map((text) => exceedsSteps(machine, text, 1e6))).toEqual([false, false, true])
})

test.for([
  '(a{1,9999}){1,9999}',
  '(a?){999}',
  '(|){99}',
  `${'('.repeat(2400)}a${')*'.repeat(2400)}`,
  '(\\w+-?)+'.repeat(500),
])('the search ends on a regex that is huge when written out (%#)', (source) => {
  expect(findSlowText(anchored(new RegExp(source)))).toBeTypeOf('string')
})
