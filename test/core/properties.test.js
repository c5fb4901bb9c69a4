import fc from 'fast-check'
import { createMatcher, RouteError } from 'pathpair/core'
import { expect, test } from 'vitest'
import { spellingsOf } from '../../src/core/table/compile-route.ts'
import { fitRoute } from '../../src/core/match/fit.ts'
import { findFits } from '../../src/core/match/match.ts'
import { compileTable } from '../../src/core/table/table.ts'
import { parseUrl } from '../../src/core/url.ts'
import { outcome } from '../support/cases.js'
import { createDice, makeTable } from '../support/overlapping-tables.js'
import {
  awkwardText,
  awkwardValue,
  randomHostedTable,
  randomTable,
  randomUrl,
} from '../support/random-tables.js'

const settings = { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? 600) }

const isAbsent = (value) => value == null || value === '' || value.length === 0
const asText = (value) => (typeof value === 'object' ? JSON.stringify(value) : String(value))
const definitionsOf = (routes, name) =>
  name.split('/').reduce((chain, key) => [...chain, (chain.at(-1)?.children ?? routes)[key]], [])

/** The names of the routes that fit a URL, found without the index. */
function tryEveryRoute(table, source) {
  const url = parseUrl(source, table.maxLength)
  const fits = (route) => spellingsOf(route).some((steps) => fitRoute(table, { route, steps }, url))
  return [...table.routes.values()]
    .filter((route) => url && route.terminates && fits(route))
    .map(({ name }) => name)
}

test.for([
  ['paths', randomTable],
  ['hosts', randomHostedTable],
])('an href reads back through new URL(), or a RouteError says why not: %s', ([, tables]) => {
  let built = 0
  const values = fc.array(fc.array(awkwardValue, { minLength: 14, maxLength: 14 }), {
    minLength: 4,
    maxLength: 4,
  })
  fc.assert(
    fc.property(
      tables,
      values,
      fc.option(awkwardText, { freq: 2 }),
      ({ routes, options, names }, rows, extraKey) => {
        const matcher = createMatcher(routes, options)
        for (const [name, keys] of Object.entries(names)) {
          for (const [index, row] of rows.entries()) {
            const given = Object.fromEntries(
              [...keys, ...(index === 0 && extraKey !== null ? [extraKey] : [])].map((key, at) => [
                key,
                row[at],
              ]),
            )
            const href = outcome(() => matcher.href(name, given))
            if (href.error) continue
            built++
            const url = new URL(href, options.origin ?? 'https://app.invalid')
            expect(url.hostname).toMatch(options.origin ? /(^|\.)test$/ : /^app\.invalid$/)
            expect(url.pathname).not.toContain('//')
            expect(url.pathname.endsWith('/')).toBe(
              url.pathname === '/' || options.trailingSlash === 'always',
            )

            const match = matcher.match(url.href)
            expect(`${match.name}/`.startsWith(`${name}/`) || name.startsWith(`${match.name}/`)).toBe(true)
            const defaults = Object.assign(
              Object.create(null),
              ...[name, match.name].flatMap((each) => definitionsOf(routes, each).map((one) => one.defaults)),
            )
            for (const key of new Set([...Object.keys(given), ...Object.keys(match.params)])) {
              const wanted = Object.hasOwn(given, key) && !isAbsent(given[key]) ? given[key] : defaults[key]
              // An array schema takes one value as a list of it.
              const isOneItem = typeof wanted !== 'object' && Array.isArray(match.params[key])
              expect(asText(match.params[key])).toBe(asText(isOneItem ? [String(wanted)] : wanted))
            }
          }
        }
      },
    ),
    settings,
  )
  // Throwing every time would keep the promise too.
  expect(built).toBeGreaterThan(settings.numRuns)
})

test('match never throws, and the index offers every route that fits', () => {
  let fitted = 0
  fc.assert(
    fc.property(
      randomTable,
      fc.array(randomUrl, { minLength: 10, maxLength: 10 }),
      ({ routes, options }, urls) => {
        const table = compileTable(routes, options)
        for (const url of urls.map((each) => (options.basename ?? '') + each)) {
          createMatcher(routes, options).match(url)
          const everyFit = tryEveryRoute(table, url)
          expect(findFits(table, url).map((fit) => fit.route.name)).toEqual(everyFit)
          fitted += everyFit.length
        }
      },
    ),
    settings,
  )
  expect(fitted).toBeGreaterThan(settings.numRuns)
})

test('the index offers every route that fits when routes have hosts', () => {
  const dice = createDice(settings.seed)
  const fitted = { path: 0, host: 0 }
  for (let run = 0; run < settings.numRuns / 2; run++) {
    const { routes, options } = makeTable(dice)
    const table = compileTable({ ...routes, hosted: { host: '[www.]:sub.test', path: '[/:x]/b' } }, options)
    for (let count = 0; count < 10; count++) {
      const path = Array.from({ length: dice.pick([1, 2, 3, 4]) }, () => dice.pick(['a', 'b', 'k', 'k.x']))
      const url = `https://${dice.pick(['a.test', 'k.test', 'www.b.test'])}/${path.join('/')}`
      const fits = findFits(table, url)
      expect(fits.map((fit) => fit.route.name)).toEqual(tryEveryRoute(table, url))
      for (const fit of fits) fitted[fit.host ? 'host' : 'path']++
    }
  }
  expect(Math.min(fitted.path, fitted.host)).toBeGreaterThan(settings.numRuns / 10)
})

test('a pattern reads a URL as the equivalent backtracking regex does', () => {
  const PIECES = {
    '/a': '/a',
    '/:$': '/([^/]+)',
    '[/:$]': '(?:/([^/]+))?',
    '-:$': '-([^/]+)',
    '[-:$]': '(?:-([^/]+))?',
    '/*$': '/(.*[^/])',
    '[/a[/:$]]': '(?:/a(?:/([^/]+))?)?',
    '-': '-',
  }
  const pieces = fc.array(fc.constantFrom(...Object.keys(PIECES)), { minLength: 1, maxLength: 5 })
  const urls = fc.array(fc.array(fc.constantFrom('/a', '/b', '-', '-a', '/-'), { maxLength: 7 }), {
    minLength: 20,
    maxLength: 20,
  })
  fc.assert(
    fc.property(pieces, urls, (chosen, tails) => {
      let count = 0
      const matcher = createMatcher({
        r: { path: `/s${chosen.join('').replaceAll('$', () => `p${count++}`)}` },
      })
      const reference = new RegExp(`^/s${chosen.map((each) => PIECES[each]).join('')}$`)
      for (const url of tails.map((tail) => `/s${tail.join('')}`)) {
        const params = matcher.match(url)?.params
        expect(params && Array.from({ length: count }, (_, n) => params[`p${n}`])).toEqual(
          reference.exec(url)?.slice(1),
        )
      }
    }),
    settings,
  )
})

test('the pattern parser throws nothing but BAD_ROUTE', () => {
  const source = fc.string({ unit: fc.constantFrom(...'/:*[]{}"\\?#%.-ab1 é\n', '\ud800'), maxLength: 10 })
  fc.assert(
    fc.property(source, fc.constantFrom('path', 'host'), randomUrl, (pattern, key, url) => {
      const matcher = outcome(() => createMatcher({ r: { [key]: pattern } }, { origin: 'https://a.b' }))
      expect(matcher.error ?? 'BAD_ROUTE').toBe('BAD_ROUTE')
      if (matcher.error) return
      matcher.match(url)
      outcome(() => matcher.href('r', { a: 'x' }))
    }),
    { ...settings, numRuns: settings.numRuns * 5 },
  )
  expect(() => createMatcher({ r: { path: '['.repeat(10_000) } })).toThrow(RouteError)
})
