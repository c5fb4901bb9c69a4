import fc from 'fast-check'
import { createMatcher } from 'pathpair/core'
import { expect, test } from 'vitest'
import { convertConfig } from '../../src/laminas/convert.ts'
import { outcome, read } from '../support/cases.js'
import { literal, segment } from './helpers.js'

const both = (config) => [false, true].map((tidy) => createMatcher(convertConfig(config, { tidy }).routes))
const below = (parent, c) => ({ ...parent, may_terminate: true, child_routes: { c } })
const admin = below(segment('/admin[/:controller[/:action]][/]', { defaults: { action: 'index' } }), {
  type: 'Wildcard',
})

test.for([
  [
    admin,
    { controller: 'customer', action: 'edit', id: '20' },
    '/admin/customer/edit//id/20',
    '/admin/customer/edit/id/20',
  ],
  [literal('/a/'), {}, '/a/', '/a'],
  [below(literal('/a/'), literal('/b')), {}, '/a//b', '/a/b'],
  [below(segment('/a[/:tab]', { defaults: { tab: 'x' } }), literal('/b/c')), {}, '/a/x/b/c', '/a/b/c'],
  [segment('/a[/][:x][/:id]', { constraints: { x: '[a-z]+' } }), { id: '5' }, '/a//5', '/a/5'],
  [segment('/a/[:x]/[:y]'), { x: '1' }, '/a/1/', '/a/1'],
  [below(literal('/a'), segment('/[:x][/]')), { x: '1' }, '/a/1/', '/a/1'],
  [{ type: 'Regex', options: { regex: '/a/(?<id>\\d+)/', spec: '/a/%id%/' } }, { id: '1' }, '/a/1/', '/a/1'],
])("a tidy href has pathpair's own form, and the old one still opens (%#)", ([r, params, old, tidied]) => {
  const [before, after] = both({ r })
  const name = r.child_routes ? 'r/c' : 'r'
  expect([before.href(name, params), after.href(name, params), read(after, old)]).toEqual([
    old,
    tidied,
    read(before, old),
  ])
})

test.for([
  [segment('/a[/][:x][/][:y]', { defaults: { x: 'index' } }), '/a//goat', ['r', { x: 'index', y: 'goat' }]],
  [below(literal('/a'), segment('/[:x]')), '/a/', ['r/c', {}]],
])('an old URL whose slashes have a meaning keeps it (%#)', ([r, url, match]) => {
  expect(read(both({ r })[1], url)).toEqual(match)
})

test('a plus stays a space for Zend Framework 1', () => {
  expect(read(both({ r: { route: ':q' } })[1], '/a+b')).toEqual(['r', { q: 'a b' }])
})

test('without it, a route that writes a doubled slash is reported, with the flag', () => {
  const config = { admin, plain: segment('/a[/:x][/]') }
  expect([convertConfig(config).notes, convertConfig(config, { tidy: true }).notes]).toEqual([
    [
      {
        name: 'admin/c',
        kind: 'remark',
        reason: expect.stringMatching(/doubled slash, as in "\/admin\/.*\/\/.*--tidy/),
      },
    ],
    [],
  ])
})

test('many such routes share a note, which names them all', () => {
  const config = Object.fromEntries(
    Array.from({ length: 12 }, (_, n) => [`r${n}`, segment(`/r${n}/[:id]/x`)]),
  )
  const { notes } = convertConfig(config)
  expect([notes.length, notes.at(-1).reason]).toEqual([10, expect.stringMatching(/holds for r10, r11$/)])
})

test('every href of the old form opens the same page, and a tidy one has a doubled slash only where that is reported', () => {
  const patternOf = (names) =>
    fc
      .array(fc.constantFrom('/', '[/]', '/w', '/:#', '[/:#]', '/[:#]', '[/][:#]', '/[:#/]'), {
        minLength: 1,
        maxLength: 3,
      })
      .map((pieces) => pieces.map((piece, index) => piece.replace('#', names[index])).join(''))
  const routeOf = (names) =>
    fc
      .tuple(patternOf(names), fc.subarray(names), fc.subarray(names))
      .map(([pattern, defaulted, numeric]) => [
        pattern,
        {
          defaults: Object.fromEntries(defaulted.map((name) => [name, '0'])),
          constraints: Object.fromEntries(numeric.map((name) => [name, '\\d+'])),
        },
      ])
  const child = fc.oneof(
    routeOf([...'def']).map((args) => segment(...args)),
    fc.constant({ type: 'Wildcard' }),
  )
  let opened = 0
  fc.assert(
    fc.property(
      routeOf([...'abc']),
      child,
      fc.array(fc.subarray([...'abcdef']), { minLength: 12 }),
      ([pattern, options], c, sets) => {
        const config = { r: below(segment(`/r${pattern}`, options), c) }
        const [before, after] = both(config)
        const reported = convertConfig(config, { tidy: true }).notes.filter(({ reason }) =>
          reason.includes('doubled'),
        )
        for (const [name, given] of ['r', 'r/c'].flatMap((each) => sets.map((set) => [each, set]))) {
          const params = Object.fromEntries(given.map((key) => [key, '7']))
          const old = outcome(() => before.href(name, params))
          // Laminas builds no URL of a child unless each param of the parent has a value.
          const lacksParent = [...'abc'].some(
            (key) => pattern.includes(`:${key}`) && !(key in { ...options.defaults, ...params }),
          )
          if (old.error || (name === 'r/c' && lacksParent)) continue
          opened++
          expect([old, read(after, old)]).toEqual([old, read(before, old)])
          const tidied = after.href(name, params)
          expect([tidied, tidied.includes('//') && !reported.some((each) => each.name === name)]).toEqual([
            tidied,
            false,
          ])
        }
      },
    ),
    { seed: 18, numRuns: 250 },
  )
  expect(opened).toBeGreaterThan(300)
})
