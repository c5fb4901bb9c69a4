// An href that follows a plan must be the one that writing and matching would give, or fail as that would.
import { clearable, int, list, regex, required, text } from 'pathpair/core'
import { expect, test } from 'vitest'
import { draftHref } from '../../src/core/href/draft.ts'
import { buildHref, readingOf } from '../../src/core/href/href.ts'
import { prove } from '../../src/core/href/prove.ts'
import { identityOfAll } from '../../src/core/identity.ts'
import { compileTable } from '../../src/core/table/table.ts'
import { createDice, makeParams, makeTable, vary } from '../support/overlapping-tables.js'
import { makePlainTable } from '../support/plain-tables.js'

function describe(build) {
  try {
    const [href, { route, params }] = build()
    return `${href} opens ${route.name} ${identityOfAll(route, params)}`
  } catch (error) {
    if (error.name !== 'RouteError') throw error
    return `${error.code} ${error.message}`
  }
}

function buildPlainly(table, name, params, query = [], hash = '') {
  return describe(() => {
    const draft = draftHref(table, table.routes.get(name), params)
    const { origin, pathname, tail, fit } = prove(table, draft, query, hash)
    return [origin + pathname + tail, fit]
  })
}

/** What `buildHref` gives, and what the plain proof gives. */
function buildBothWays(table, name, params, query, hash) {
  const quick = describe(() => {
    const built = buildHref(table, table.routes.get(name), params, { hash }, query)
    return [built.origin + built.path, readingOf(built)]
  })
  return [quick, buildPlainly(table, name, params, query, hash)]
}

const TABLES = { overlapping: makeTable, plain: makePlainTable }

test.for([0, 1, 2, 3, 4, 5].flatMap((batch) => Object.keys(TABLES).map((kind) => [kind, batch])))(
  'on %s tables, a plan gives the href or the error that the proof gives (%i)',
  ([kind, batch]) => {
    const dice = createDice(Number(process.env.SEED ?? 20) + 1000 * batch)
    const runs = Number(process.env.RUNS ?? 240) / 6
    const differences = []
    let built = 0
    for (let run = 0; run < runs; run++) {
      const { routes, options, keysByRoute } = TABLES[kind](dice)
      const table = compileTable(routes, options)
      for (const [name, keys] of Object.entries(keysByRoute)) {
        // Only an href that can be built leaves a plan for others to follow.
        const start = Array.from({ length: 6 }, () => makeParams(dice, keys)).find((params) =>
          buildPlainly(table, name, params).includes(' opens '),
        )
        const calls = start
          ? Array.from({ length: keys.length > 0 ? 24 : 2 }, () => vary(dice, keys, start))
          : []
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
    expect(built).toBeGreaterThan(20 * runs)
  },
)

const first = (path, more) => ({ path, priority: 1, ...more })
const codec = (parse, format = String) => ({ parse, format })
const lower = codec((each) => each.toLowerCase())
/** Reads `x-fr` as `fr`. */
const tagged = codec(
  (each) => each.slice(2),
  (each) => `x-${each}`,
)
/** Reads `none` as an empty list. */
const commas = codec(
  (each) => (each === 'none' ? [] : each.split(',')),
  (items) => items.join() || 'none',
)
const longForm = codec(
  (each) => each.replace('x-', ''),
  (each) => each.replace('m', 'x-m'),
)
const oneOrMany = codec((each) => (each.includes(',') ? each.split(',') : each))
const throwing = codec((each) => (each[0] === 'k' ? undefined : JSON.parse('{')))

const P = { path: '/:p' }
const FRENCH = { translations: { fr: { t: 'b' } } }
const ID_PAIR = { pairs: { id: required() } }
/** `o` takes every URL of `r`, and may stand in for it. */
const twins = (own, other) => ({ r: { ...own, sameAs: 'o' }, o: { ...other, priority: 1 } })
const many = (letter, length) => Array.from({ length }, (_, index) => letter + index)
/** Fits any URL, but only after hundreds of refusals. */
const COSTLY = first(
  `${many('a', 14)
    .map((name) => `[/*r${name}/:${name}]`)
    .join('')}/*rest`,
  { constraints: Object.fromEntries(many('a', 14).map((name) => [name, throwing])) },
)
/** The way to `/a/b/k` leads through `/long/a/b/k`. */
const ROUNDABOUT = { r: { path: '[/long][/a][/b][/c/d]/:p' }, o: first('/:x[/:y]'), l: first('/long/:x/:y') }

/** By what sets them apart: the routes, and two sets of params for `r`, or values for its `p`. */
const CASES = {
  'a literal': [{ r: P, o: { path: '/New' } }, 'k', 'nEW'],
  'a dot segment': [{ r: P }, 'k', '..'],
  'a literal at the start': [{ r: P, o: { path: '/ab:x' } }, 'k', 'ABk'],
  'a literal at the end': [{ r: P, o: { path: '/:x.md' } }, 'k', 'k.md'],
  'two literals joined': [{ r: P, o: { path: '/a[b]' } }, 'k', 'ab'],
  'the prefix of a regex path': [{ r: P, o: { path: regex(/\/ab(?<x>.)/, '/ab%x%') } }, 'k', 'abk'],
  'a literal after a regex path': [
    { r: P, o: first(regex(/\/[kn]/, '/k'), { mayTerminate: false, children: { c: { path: '.md' } } }) },
    'm',
    'k.md',
  ],
  'the constraint of an optional param': [{ r: { path: '[/:x][/:p]', constraints: { x: int } } }, 'k', 7],
  'a rival that cuts segments': [{ r: P, o: first('/:x:y') }, 'k', 'kk'],
  'the stop of a rival': [{ r: P, o: first('/:x{-}') }, 'k-m', 'k'],
  'the stop of a route that never matches': [twins({ path: '/:p{-}', mayTerminate: false }, P), 'k', 'k-m'],
  'the delimiter of a rival': [
    { r: P, o: first('/*', { ...ID_PAIR, delimiters: { keyValue: '-' } }) },
    'k',
    'id-k',
  ],
  'the constraint of a rival': [{ r: P, o: { ...P, constraints: { p: int } } }, 'k', 7],
  'a constraint on several segments': [
    { r: { path: '/:p/a' }, o: first('/*x', { constraints: { x: /k.*/ } }) },
    'm',
    'k',
  ],
  'the reads that refusals cost': [
    { r: { path: '/*p', constraints: { p: list() } }, o: COSTLY },
    many('k', 30),
    many('m', 30),
  ],
  'a slash': [{ r: { path: '/*p' } }, 'k', 'k/m'],
  'what verbatim leaves unescaped': [{ r: { ...P, verbatim: true } }, 'k', 'k:m'],
  'the host': [{ r: { host: ':p.test', path: '/a' } }, 'k', 'm'],
  'a rival on the same host': [
    { r: P, o: first('/:x', { host: 'a.test', constraints: { x: int } }) },
    'k',
    7,
    { origin: 'https://a.test' },
  ],
  'the key of a rival pair': [{ r: { path: '/:p/a' }, o: first('/*', ID_PAIR) }, 'k', 'id'],
  'the name of a fixed default': [
    { r: { path: '/:p/a' }, o: first('/*', { unknownPairs: 'reject', defaults: { kind: 'a' } }) },
    'k',
    'kind',
  ],
  'the key of an undeclared pair': [
    { r: { host: ':h.test', path: '/:p/*' } },
    { h: 'k', p: 'tab', tab: 7 },
    { h: 'm', p: 'n', tab: 7 },
  ],
  'a segment of a default': [
    { r: { host: ':h.test', path: '/:p/*s', defaults: { s: 'x/y' } } },
    { h: 'k', p: 'x' },
    { h: 'm', p: 'n' },
  ],
  'the default of a relative': [twins({ path: '/a/:p' }, { path: '/a/*', defaults: { p: 'x' } }), 'k', 'x'],
  'a fixed default that was given': [
    twins({ ...P, defaults: { kind: 'a' } }, { ...P, defaults: { kind: 'b' } }),
    { p: 'k' },
    { p: 'k', kind: 'a' },
  ],
  'a cleared key': [
    twins({ query: { p: clearable() }, defaults: { p: 'x' } }, { query: { p: text } }),
    'k',
    '',
  ],
  'a locale': [{ r: { path: '/:lang/{t}' } }, { lang: 'k' }, { lang: 'fr' }, FRENCH],
  'a text that reads as a locale': [
    { r: { path: '/:lang/{t}', constraints: { lang: tagged } } },
    { lang: 'k' },
    { lang: 'fr' },
    FRENCH,
  ],
  'two values being equal': [
    twins({ path: '/:p/:s' }, { path: '/:s/:p' }),
    { p: 'k', s: 'k' },
    { p: 'k', s: 'm' },
  ],
  'another spelling of a value': [
    twins({ path: '/07/:p', constraints: { p: int } }, { path: '/:p/*', constraints: { p: int } }),
    7,
    8,
  ],
  'a literal with a plus': [twins({ path: '/c+d/:p' }, { path: '/:p/*', plusAsSpace: true }), 'k', 'c d'],
  'the codec of a relative': [twins(P, { ...P, constraints: { p: lower } }), 'k', 'K'],
  'the codec that a relative lacks': [twins({ ...P, constraints: { p: longForm } }, P), 'k', 'm'],
  'the list of a relative': [
    twins({ ...P, constraints: { p: oneOrMany } }, { path: '/*p', constraints: { p: list(oneOrMany) } }),
    ['k', 'm'],
    'k',
  ],
  'a text that a rival reads as empty': [
    { r: { query: { p: text } }, o: first('/', { query: { p: required(commas) } }) },
    'k',
    'none',
  ],
  'the length of an attempt': [ROUNDABOUT, 'k', 'kk', { maxLength: '/long/a/b/k'.length }],
  'the length limit': [{ r: P }, 'k', 'kkkk', { maxLength: 4 }],
}

test.for(Object.keys(CASES))('two hrefs share no proof if they differ by %s', (reason) => {
  const [routes, one, other, options] = CASES[reason]
  for (const order of [
    [one, other],
    [other, one],
  ]) {
    const table = compileTable(routes, options)
    for (const given of order) {
      const [quick, plain] = buildBothWays(table, 'r', given.constructor === Object ? given : { p: given })
      expect(quick).toBe(plain)
    }
  }
})

test('hrefs of one shape share a proof, so only the first is matched', () => {
  const asked = []
  const spy = codec((each) => asked.push(each) && each)
  const table = compileTable({ r: { path: '/a/:p/*', constraints: { p: spy } }, missing: { path: '/*rest' } })
  const href = (params) => buildHref(table, table.routes.get('r'), params).path
  expect([href({ p: 'k', tab: 'm' }), href({ p: 'x y', tab: 7 })]).toEqual(['/a/k/tab/m', '/a/x%20y/tab/7'])
  expect(asked).toEqual(['k', 'k', 'x y'])
})

test('a route of whole literals and params that has no rival is never matched', () => {
  const asked = []
  const spy = codec((each) => asked.push(each) && each)
  const table = compileTable({ r: { path: '/a/:p', constraints: { p: spy } }, missing: { path: '/*rest' } })
  expect(buildHref(table, table.routes.get('r'), { p: 'x y' }).path).toBe('/a/x%20y')
  expect(asked).toEqual(['x y'])
})

test.for([
  ['never matches alone', { ...P, mayTerminate: false }],
  ['has a host', { ...P, host: 'b.test' }],
  ['has a scheme', { ...P, scheme: 'http' }],
  ['is translated', { path: '/{t}/:p', defaults: { lang: 'fr' } }],
  ['is verbatim', { path: '/:p/', verbatim: true }],
  ['needs a query key', { ...P, query: { q: required() } }],
  ['ends in a slash', { ...P, trailingSlash: 'always' }],
  ['has two params in a segment', { path: '/:p:s' }, { p: 'k', s: 'mm' }],
  ['has a dot segment', { path: '/./:p' }],
  ['has two dots for a segment', { path: '/../:p' }],
  ['has a stop', { path: '/:p{-}' }, { p: 'k-m' }],
  ['has a list', { path: '/*p', constraints: { p: list() } }, { p: ['k', 'm'] }],
  ['leaves a param to its default', { ...P, defaults: { p: 'k' } }],
  ['is the root', { path: '/' }, {}],
])('the href of a route with no rival is the proved one if it %s', ([, r, params = { p: 'k' }]) => {
  const table = compileTable({ r }, { ...FRENCH, origin: 'https://a.test' })
  const [quick, plain] = buildBothWays(table, 'r', params)
  expect(quick).toBe(plain)
})

test('a codec that changes its mind about a literal is heard', () => {
  const shops = new Set()
  const shop = codec((each) => (shops.has(each) ? each : undefined))
  const table = compileTable({ r: { path: '/a/:p' }, o: first('/:shop/:x', { constraints: { shop } }) })
  expect(buildBothWays(table, 'r', { p: 'k' })[0]).toMatch(/^\/a\/k opens r/)
  shops.add('a')
  expect(buildBothWays(table, 'r', { p: 'k' })[0]).toMatch(/^AMBIGUOUS_URL/)
})

test('a value is refused if its codec reads its text as absent', () => {
  const table = compileTable({
    r: {
      ...P,
      constraints: {
        p: codec(
          () => [],
          () => 'none',
        ),
      },
    },
  })
  expect(buildBothWays(table, 'r', { p: ['k'] })[0]).toMatch(/^BAD_PARAM/)
})
