// A catch-all route is tried only where it could win. Trying every route is the reference.
import { expect, test } from 'vitest'
import { findFits, matchUrl } from '../../src/core/match/match.ts'
import { pickWinner } from '../../src/core/match/rank.ts'
import { compileTable } from '../../src/core/table/table.ts'
import { createDice } from '../support/overlapping-tables.js'
import { makePlainTable } from '../support/plain-tables.js'

const describe = (fit) => fit && `${fit.route.name} ${JSON.stringify(fit.params)}`

test('on random tables, a match is the winner among all routes that fit', () => {
  const dice = createDice(Number(process.env.SEED ?? 20))
  const { pick } = dice
  const runs = Number(process.env.RUNS ?? 2000)
  const differences = []
  let spared = 0
  for (let run = 0; run < runs; run++) {
    const { routes, options } = makePlainTable(dice)
    const table = compileTable(routes, options)
    for (let count = 0; count < 12; count++) {
      const path = Array.from({ length: pick([0, 1, 1, 2, 2, 3]) }, () => pick(['a', 'b', 'k', '7', 'k.x']))
      const url = `${options.basename ?? ''}/${path.join('/')}${pick(['', '', '/', '?q=k'])}`
      const fits = findFits(table, url)
      const tried = []
      const [quick, plain] = [matchUrl(table, url, tried), pickWinner(fits)].map(describe)
      if (quick !== plain) differences.push({ quick, plain, url, routes, options })
      if (fits.some(({ route }) => !tried.some((each) => each.route === route))) spared++
    }
  }
  expect(differences[0]).toBeUndefined()
  expect(spared).toBeGreaterThan(runs / 10)
})

const A = { path: '/a' }
const ALL = { path: '/*rest' }

test.for([
  ['it has priority', { a: A, all: { ...ALL, priority: 1 } }, '/a', 'all'],
  ['its parent has priority', { a: A, top: { priority: 1, children: { all: ALL } } }, '/a', 'top/all'],
  ['the other has only pairs', { pairs: { path: '/*' }, all: ALL }, '/k/m', 'all'],
  [
    'a translation leaves no literal',
    { all: ALL, t: { path: '/{t}/*p', defaults: { lang: 'fr' } } },
    '/k',
    'all',
  ],
  ['a literal follows it', { a: { path: '/:p' }, all: { path: '/*rest.x' } }, '/k.x', 'all'],
])('a catch-all is tried if %s', ([, routes, url, winner]) => {
  const table = compileTable(routes, { translations: { fr: { t: '/' } } })
  const tried = []
  expect(matchUrl(table, url, tried).route.name).toBe(winner)
  expect(tried.some(({ route }) => route.name.endsWith('all'))).toBe(true)
})

test.for([
  ['beside it', { a: A, all: ALL }],
  ['in its layout', { top: { children: { a: A, all: ALL } } }],
])('a catch-all is not tried where a literal %s takes the URL', ([, routes]) => {
  const tried = []
  matchUrl(compileTable(routes, { basename: '/app' }), '/app/a', tried)
  expect(tried.map(({ route }) => route.definition)).toEqual([A])
})
