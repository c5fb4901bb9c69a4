// An href that follows a plan must be the one that writing and matching would give, or fail as that would.
import { int, regex, required, text } from 'pathpair/core'
import { expect, test } from 'vitest'
import { draftHref } from '../../src/core/href/draft.ts'
import { buildHref, readingOf } from '../../src/core/href/href.ts'
import { prove } from '../../src/core/href/prove.ts'
import { identityOfAll } from '../../src/core/identity.ts'
import { compileTable } from '../../src/core/table/table.ts'
import { createDice, makeParams, makeTable } from '../support/overlapping-tables.js'

function describe(build) {
  try {
    const [href, { route, params }] = build()
    return `${href} opens ${route.name} ${identityOfAll(route, params)}`
  } catch (error) {
    if (error.name !== 'RouteError') throw error
    return `${error.code} ${error.message}`
  }
}

/** What `buildHref` gives, and what the plain proof gives. */
function buildBothWays(table, name, params, query = [], hash = '') {
  const route = table.routes.get(name)
  return [
    describe(() => {
      const built = buildHref(table, route, params, { hash }, query)
      return [built.origin + built.path, readingOf(built)]
    }),
    describe(() => {
      const { origin, pathname, tail, fit } = prove(table, draftHref(table, route, params), query, hash)
      return [origin + pathname + tail, fit]
    }),
  ]
}

test('on overlapping tables, a plan gives the href or the error that the proof gives', () => {
  const dice = createDice(Number(process.env.SEED ?? 20))
  const runs = Number(process.env.RUNS ?? 300)
  const differences = []
  let built = 0
  for (let run = 0; run < runs; run++) {
    const { routes, options, keysByRoute } = makeTable(dice)
    const table = compileTable(routes, options)
    for (const [name, keys] of Object.entries(keysByRoute)) {
      const calls = makeParams(dice, keys, keys.length > 0 ? 12 : 2)
      for (const params of calls) {
        const query = dice.chance(0.15) ? [dice.pick(['q=k', 'q=7', 'q=', '%71=8', 'other=k'])] : []
        const [quick, plain] = buildBothWays(table, name, params, query, dice.chance(0.1) ? '#top' : '')
        if (quick !== plain) differences.push({ quick, plain, name, params, query, routes, options, calls })
        if (plain.includes(' opens ')) built++
      }
    }
  }
  expect(differences[0]).toBeUndefined()
  // Failing both ways every time would agree too.
  expect(built).toBeGreaterThan(5 * runs)
})

const lower = { parse: (each) => each.toLowerCase(), format: String }
const first = (path, more) => ({ path, priority: 1, ...more })
/** Reads `x-fr` as the locale `fr`. */
const tagged = { parse: (each) => each.slice(2), format: (each) => `x-${each}` }

// In each case the first call makes a plan that the second must not follow, for the reason in the title.
test.for([
  ['is a literal', { r: { path: '/:p' }, o: { path: '/New' } }, { p: 'k' }, { p: 'nEW' }],
  ['is a dot segment', { r: { path: '/:p' } }, { p: 'k' }, { p: '..' }],
  ['starts with a literal', { r: { path: '/:p' }, o: { path: '/ab:x' } }, { p: 'k' }, { p: 'ABk' }],
  ['ends with a literal', { r: { path: '/:p' }, o: { path: '/:x.md' } }, { p: 'k' }, { p: 'k.md' }],
  ['joins two literals', { r: { path: '/:p' }, o: { path: '/a[b]' } }, { p: 'k' }, { p: 'ab' }],
  [
    'starts as a regex path does',
    { r: { path: '/:p' }, o: { path: regex(/\/ab(?<x>.)/, '/ab%x%') } },
    { p: 'k' },
    { p: 'abk' },
  ],
  ['is cut by another route', { r: { path: '/:p' }, o: first('/:x:y') }, { p: 'k' }, { p: 'kk' }],
  ['has a stop of another route', { r: { path: '/:p' }, o: first('/:x{-}') }, { p: 'k-m' }, { p: 'k' }],
  [
    'has a delimiter of another route',
    { r: { path: '/:p' }, o: first('/*', { delimiters: { keyValue: '-' }, pairs: { id: required() } }) },
    { p: 'k' },
    { p: 'id-k' },
  ],
  [
    'passes a rival constraint',
    { r: { path: '/:p' }, o: { path: '/:x', constraints: { x: int } } },
    { p: 'k' },
    { p: 7 },
  ],
  [
    'passes a constraint on several segments',
    { r: { path: '/:p/:s' }, o: first('/*x', { constraints: { x: /k\/.*/ } }) },
    { p: 'm', s: 'n' },
    { p: 'k', s: 'n' },
  ],
  ['has a slash', { r: { path: '/*p' } }, { p: 'k' }, { p: 'k/m' }],
  ['is escaped less with verbatim', { r: { path: '/:p', verbatim: true } }, { p: 'k' }, { p: 'k:m' }],
  ['is in the host', { r: { host: ':p.test', path: '/a' } }, { p: 'k' }, { p: 'm' }],
  [
    'is the key of a rival pair',
    { r: { path: '/:p/:s' }, o: first('/*', { pairs: { id: required() } }) },
    { p: 'k', s: 'm' },
    { p: 'id', s: 'm' },
  ],
  [
    'is a locale',
    { r: { path: '/:lang/{t}' } },
    { lang: 'k' },
    { lang: 'fr' },
    { translations: { fr: { t: 'b' } } },
  ],
  [
    'reads as a locale',
    { r: { path: '/:lang/{t}', constraints: { lang: tagged } } },
    { lang: 'k' },
    { lang: 'fr' },
    { translations: { fr: { t: 'b' } } },
  ],
  [
    'equals another value',
    { r: { path: '/:p/:s', sameAs: 'o' }, o: first('/:s/:p') },
    { p: 'k', s: 'k' },
    { p: 'k', s: 'm' },
  ],
  [
    'is read by a relative with another codec',
    {
      r: { path: '/:p', constraints: { p: lower }, sameAs: 'o' },
      o: first('/:p', { constraints: { p: text } }),
    },
    { p: 'k' },
    { p: 'K' },
  ],
  ['makes the href too long', { r: { path: '/:p' } }, { p: 'k' }, { p: 'kkkk' }, { maxLength: 4 }],
])('a value that %s does not follow the plan of one that does not', ([, routes, before, after, options]) => {
  const table = compileTable(routes, options)
  for (const params of [before, after, before]) {
    const [quick, plain] = buildBothWays(table, 'r', params)
    expect(quick).toBe(plain)
  }
})

test('hrefs of one shape share a proof, so the table is not matched again', () => {
  const asked = []
  const spy = { parse: (each) => void asked.push(each), format: String }
  const table = compileTable({ r: { path: '/a/:p/*' }, o: { path: '/:x/*rest', constraints: { x: spy } } })
  const href = (params) => buildHref(table, table.routes.get('r'), params).path
  href({ p: 'k', tab: 'm' })
  expect(asked).toContain('a')
  asked.length = 0
  expect(href({ p: 'x y', tab: 7 })).toBe('/a/x%20y/tab/7')
  expect(asked).toEqual([])
})
