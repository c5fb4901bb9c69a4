import { describe, expect, test } from 'vitest'
import { convert, segment } from './helpers.js'

describe('PCRE', () => {
  const constrained = (source) => convert({ r: segment('/:a', { constraints: { a: source } }) })

  test.for([
    ['[[:alpha:]][[:digit:]_]+', 'a1_', '1a'],
    ['(?i)abc', 'ABC', 'abd'],
    ['\\A\\d+\\z', '12', 'A12z'],
    ['(?P<x>[ab])(?P=x)', 'aa', 'ab'],
    ['\\pL[\\p{Greek}\\w-.]+', 'éα-.', '1α'],
    ['[]a]+', ']a', 'b'],
    ['\\Qa.b\\E(?#note)', 'a.b', 'axb'],
    ['\\x{e9}\\x41\\_\\-{', 'éA_-{', 'x'],
    ['a\\h\\d{2,}?', 'a 12', 'ah12'],
    ['(?!new)[a-z]+', 'old', 'new'],
  ])('%s takes %s and refuses %s', ([source, good, bad]) => {
    const { at, skipped } = constrained(source)
    expect([at(`/${encodeURIComponent(good)}`), at(`/${encodeURIComponent(bad)}`), skipped]).toEqual([
      ['r', { a: good }],
      null,
      [],
    ])
  })

  test.for([
    'a++',
    '(?>a)',
    'a(?i)b',
    '(?x)a',
    '(a)(?1)',
    '(?(1)a|b)',
    'a\\Kb',
    '\\R',
    '(*UTF8)a',
    '[[:^alpha:]]',
    '(',
    '[a',
  ])('%s is reported', (source) => {
    expect(constrained(source)).toMatchObject({
      routes: {},
      skipped: [{ name: 'r', reason: expect.stringMatching(/constraint on "a".*JavaScript/) }],
    })
  })
})
