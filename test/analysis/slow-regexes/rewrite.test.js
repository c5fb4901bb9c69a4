import fc from 'fast-check'
import { expect, test } from 'vitest'
import { flattenRepeats } from '../../../src/analysis/slow-regexes/rewrite.ts'
import { findSlowText } from '../../../src/analysis/slow-regexes/slow-text.ts'
import { anchored } from '../../../src/core/table/rule.ts'

test.for([
  [/([a-z]+\/?)+/, /(?:[a-z]\/?)+/],
  [/(\/?[a-z]+)*/, /(?:\/?[a-z])*/],
  [/[a-z]+(-?[a-z]+)*/, /[a-z]+(?:-?[a-z])*/],
  [/(\w+\s*)+/, /(?:\w\s*)+/],
  [/(([a-z]+)(\/)?)+/, /(?:[a-z]\/?)+/],
  [/(\d+)+/, /\d+/],
  [/([\w/]+\/?)+/, /[\w/]+/],
  [/(\/.+)+\.html/, /\/.+\.html/],
  [/(.*\/)*x/, /(?:.*\/)?x/],
  [/([a-z]+|\d+|-)+/, /(?:[a-z]|\d|-)+/],
  [/(\d|\w)+/, /(?:\d|(?!\d)\w)+/],
  [/([a-z]*\/?)+/, /(?:[a-z]|\/)*/],
  [/(\/?\w+\/?)+/, /\/?\w(?:\/{0,2}\w)*\/?/],
  [/(?<last>[a-z]+\/?)+/, /(?:[a-z]+(?![a-z])\/?)*(?<last>[a-z]+\/?)/],
  [/([\p{L}]+-?)+/iu, /(?:[\p{L}]-?)+/iu],
])('the slow %s becomes the quick %s', ([slow, quick]) => {
  const flat = flattenRepeats(slow)
  expect([String(flat), typeof findSlowText(anchored(slow)), findSlowText(anchored(flat))]).toEqual([
    String(quick),
    'string',
    undefined,
  ])
})

test.for([/([a-z]+\/?)+-\1/, /([a-z]+\/)+/, /(a|ab|b)+/, /(?:(?<word>\w+)-?)+/, /(\w+?-?)+/])(
  '%s is left as it is',
  (pattern) => {
    expect(flattenRepeats(pattern)).toBe(pattern)
  },
)

/** Every text of up to six characters. */
const TEXTS = ['']
for (const text of TEXTS) if (text.length < 6) TEXTS.push(...[...'ab/'].map((char) => text + char))

const piece = fc
  .tuple(
    fc.constantFrom('a', 'b', '\\/', '[ab]', '[b/]', '.', '(?:\\/)'),
    fc.constantFrom('', '+', '+', '+', '*', '?', '?', '?', '{0,2}', '{2}', '{2,}', '+?'),
  )
  .map((parts) => parts.join(''))
const branch = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''))
const body = fc.oneof(
  { weight: 4, arbitrary: branch },
  fc.array(fc.oneof(piece, branch), { minLength: 2, maxLength: 3 }).map((branches) => branches.join('|')),
)

test('a rewritten regex takes the same texts, and gives each named group the same value', () => {
  let rewritten = 0
  fc.assert(
    fc.property(
      fc.constantFrom('(', '(?:', '(?<turn>'),
      body,
      fc.constantFrom('+', '*'),
      fc.constantFrom('', '.*', 'a.*', '\\/.*', 'b', '[ab]{2}.*', '(?:\\/b)?'),
      (open, inside, sign, tail) => {
        const pattern = new RegExp(`(?<all>${open}${inside})${sign})(?<tail>${tail})`)
        const flat = flattenRepeats(pattern)
        if (flat === pattern) return
        rewritten++
        const [before, after] = [pattern, flat].map(anchored)
        const read = (whole, text) => JSON.stringify(whole.exec(text)?.groups)
        expect(TEXTS.find((text) => read(before, text) !== read(after, text))).toBe(undefined)
      },
    ),
    { seed: 18, numRuns: 2500 },
  )
  expect(rewritten).toBeGreaterThan(300)
})
