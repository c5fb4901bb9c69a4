import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findFits } from '../../src/core/match/match.ts'
import { regex } from '../../src/core/regex.ts'
import { createFitFinder } from '../../src/analysis/samples/fit-finder.ts'
import { compileTable } from '../../src/core/table/table.ts'

test('it finds the routes that the matcher does', () => {
  const source = fc
    .array(fc.constantFrom('/', 'a', 'B', '-', '\\.', '[ab]+', '(?:a|b)', '(?:ab)+', 'b?', '(?!b)', '.*'), {
      maxLength: 4,
    })
    .map((pieces) => `/${pieces.join('')}`)
  const path = fc.oneof(
    fc.tuple(source, fc.constantFrom('', 'i')).map(([text, flags]) => regex(new RegExp(text, flags), '/')),
    fc.constantFrom('/a', '/:x', '[/b]'),
  )
  const url = fc
    .string({ unit: fc.constantFrom(...'/aabB-.', '%61'), maxLength: 5 })
    .map((text) => `/${text}`)
  let found = 0
  fc.assert(
    fc.property(
      fc.array(path, { minLength: 4 }),
      fc.array(url, { minLength: 30 }),
      ([above, ...paths], urls) => {
        const routes = Object.fromEntries(paths.map((each, n) => [`r${n}`, { path: each }]))
        const children = above === '/:x' ? {} : routes
        const table = compileTable({ ...routes, parent: { path: above, children } })
        const { fits } = createFitFinder(table)
        const names = (list) => list.map(({ route }) => route.name)
        found += urls.flatMap(fits).length
        expect(urls.map((each) => names(fits(each)))).toEqual(
          urls.map((each) => names(findFits(table, each))),
        )
      },
    ),
    { seed: 18, numRuns: 150 },
  )
  expect(found).toBeGreaterThan(1000)
})

test('among regex routes with no prefix, a URL is tried only on those whose word it holds', () => {
  const routeOf = (n) => ({ path: regex(`/(?<slug>[a-z]+)-k${n}\\.html`, `/%slug%-k${n}.html`) })
  const table = compileTable(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`r${n}`, routeOf(n)])))
  expect(createFitFinder(table).cost('/spade-k17.html')).toBe(1)
})
