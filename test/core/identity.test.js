import { bool, clearable, createMatcher, decimal, int, json, list, oneOf, text } from 'pathpair/core'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { identityOfAll, isSameValue } from '../../src/core/identity.ts'
import { compileTable } from '../../src/core/table/table.ts'
import { outcome, read } from '../support/cases.js'

class Id {
  #text
  constructor(value) {
    this.#text = value
  }
  toString() {
    return this.#text
  }
}
class Mute {
  #text
  constructor(value) {
    this.#text = value
  }
  reveal() {
    return this.#text
  }
}
const id = { parse: (value) => new Id(value), format: String }
const day = { parse: (value) => new Date(value), format: (date) => date.toISOString().slice(0, 10) }
const BAD_PARAM = { error: 'BAD_PARAM' }

describe('two values are the same when they format to the same text', () => {
  test.for([
    ['a codec', id],
    ['a schema', z.string().transform((value) => new Id(value))],
  ])('%s that gives instances with private state keeps them apart', ([, codec]) => {
    const { href } = createMatcher({
      r: { path: '[/:id]/x', constraints: { id: codec }, defaults: { id: new Id('ann') } },
    })
    expect(['ann', 'bob'].map((name) => href('r', { id: new Id(name) }))).toEqual(['/x', '/bob/x'])
  })

  test('the proof of an href sees that two instances changed places', () => {
    const { href } = createMatcher({ r: { path: '/:a-:b', constraints: { a: id, b: id } } })
    expect(outcome(() => href('r', { a: new Id('x'), b: new Id('y-z') }))).toEqual({ error: 'AMBIGUOUS_URL' })
  })

  test('a list of one is not its item, for a default or for a relative', () => {
    const { href } = createMatcher({
      a: {
        query: { q: list() },
        mayTerminate: true,
        children: { b: { query: { q: text }, defaults: { q: 'd' } } },
      },
    })
    expect(outcome(() => href('a/b', { q: 'x' }))).toEqual({ error: 'AMBIGUOUS_URL' })
    expect(outcome(() => href('a/b', { q: ['d'] }))).toEqual(BAD_PARAM)
  })

  test('fields that the text does not hold make no difference', () => {
    let serial = 0
    const codec = { parse: (name) => ({ name, serial: serial++ }), format: ({ name }) => name }
    const { href } = createMatcher({ r: { path: '/:a[/x]', constraints: { a: codec } } })
    expect(href('r', { a: codec.parse('ann') })).toBe('/ann')
  })

  test.for([
    [{ parse: (value) => new Mute(value), format: String }, new Mute('a')],
    [z.string().transform((value) => new Mute(value)), new Mute('a')],
    [json(), new Mute('a')],
    [json(), { in: [new Set([1])] }],
    [json(), { run() {} }],
    [json(), [undefined]],
    [{ parse: Number, format: (value) => value.toFixed(1) }, 1.25],
  ])('value %# would lose something, and is refused', ([a, value]) => {
    const { href } = createMatcher({ r: { path: '/:a', constraints: { a } } })
    expect(outcome(() => href('r', { a: value }))).toEqual(BAD_PARAM)
  })

  const route = compileTable({
    r: {
      path: '/*',
      pairs: {
        id,
        mute: { parse: (value) => new Mute(value), format: String },
        n: int,
        tags: list(),
        data: json(),
      },
      query: { city: clearable(text) },
      defaults: { layout: { wide: true } },
    },
  }).routes.get('r')
  const mute = new Mute('a')

  test.for([
    ['id', new Id('a'), new Id('a'), true],
    ['id', new Id('a'), new Id('b'), false],
    ['n', 5, '5', true],
    ['tags', ['a,b'], ['a', 'b'], false],
    ['tags', [], undefined, true],
    ['tags', 'a', undefined, false],
    ['data', '1', 1, false],
    ['data', { a: [1] }, { a: [1] }, true],
    ['data', new Map([[1, 2]]), new Map(), false],
    ['mute', mute, new Mute('b'), false],
    ['mute', mute, undefined, false],
    ['layout', { a: 1, b: 2 }, { b: 2, a: 1 }, true],
    ['layout', { wide: true }, { wide: false }, false],
    ['layout', { view: () => 1 }, { view: () => 2 }, false],
    ['undeclared', 5, '5', true],
    ['city', '', undefined, false],
  ])('case %#: two values of %s', ([name, a, b, isSame]) => {
    expect(isSameValue(route, name, a, b)).toBe(isSame)
    expect(identityOfAll(route, { [name]: a, z: 1 }) === identityOfAll(route, { z: 1, [name]: b })).toBe(
      isSame,
    )
  })

  test('a value with no text is the same as itself', () => {
    expect(identityOfAll(route, { mute })).toBe(identityOfAll(route, { mute }))
  })
})

describe('a default', () => {
  test.for([
    [undefined, 1, '1', '1'],
    [/\d+/, 1, '1', '1'],
    [text, true, 'true', 'true'],
    [int, '1', '1', 1],
    [decimal, '1.50', '1.50', 1.5],
    [bool, 1, '1', true],
    [oneOf(1, 2), '2', '2', 2],
    [list(int), ['1'], '1', [1]],
    [day, '2024-05-01', '2024-05-01', new Date('2024-05-01')],
    [day, new Date('2024-05-01T10:00Z'), '2024-05-01', new Date('2024-05-01')],
    [z.coerce.number(), '1', '1', 1],
  ])('case %# is what the URL would give', ([k, written, inUrl, value]) => {
    const { match } = createMatcher({ r: { query: { k }, defaults: { k: written } } })
    expect([match('/').params.k, match(`/?k=${inUrl}`).params.k]).toEqual([value, value])
  })

  test('stays as written if it is fixed, fails its constraint, or is the output of a transform', () => {
    const query = { bad: int, twice: z.coerce.number().transform((n) => n * 2) }
    const defaults = { fixed: 1, bad: 'all', twice: 2 }
    const matcher = createMatcher({ r: { query, defaults } })
    expect(read(matcher, '/')[1]).toEqual(defaults)
    expect(matcher.href('r', defaults)).toBe('/')
  })
})

describe('clearable', () => {
  const matcher = createMatcher({
    r: {
      query: {
        city: clearable(),
        status: clearable(list(oneOf('open', 'shut'))),
        bare: clearable(),
        q: text,
      },
      defaults: { city: 'Oslo', status: ['open'], q: 'x' },
    },
  })
  const defaults = read(matcher, '/')[1]

  test.for([
    [{ city: '' }, '/?city=', { city: '' }],
    [{ status: [] }, '/?status=', { status: [] }],
    [{ status: ['shut'] }, '/?status=shut', { status: ['shut'] }],
    [{ city: null, status: undefined }, '/', {}],
    [{ bare: '', q: '' }, '/', {}],
  ])('%j is written as %s', ([params, href, changed]) => {
    expect(matcher.href('r', params)).toBe(href)
    expect(read(matcher, href)[1]).toEqual({ ...defaults, ...changed })
  })

  test('a value goes before an empty entry, and one that is refused is absent', () => {
    expect(read(matcher, '/?city=Rome&city=&status=x&q=')[1]).toEqual({ ...defaults, city: 'Rome' })
  })

  test('is refused outside the query', () => {
    expect(() => createMatcher({ r: { path: '/*', pairs: { a: clearable() } } })).toThrow(/only in query/)
  })
})
