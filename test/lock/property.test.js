import fc from 'fast-check'
import { expect, test } from 'vitest'
import { brokenIn, lockOf } from './helpers.js'

// The tables are made from a model in which a page and a param keep their `id` whatever they are called. The oracle
// matches URLs against that model by itself, and shares no code with pathpair.

const WORDS = ['a', 'b', 'c']
const part = fc.oneof(fc.record({ word: fc.constantFrom(...WORDS) }), fc.record({ isNumber: fc.boolean() }))
const page = fc.record({
  first: fc.constantFrom(...WORDS),
  rest: fc.array(part, { maxLength: 2 }),
  query: fc.subarray(['q', 'sort']),
})

function toModel({ first, rest, query }, index) {
  const parts = rest.map((each, at) => (each.word ? each : { ...each, id: at, name: `p${at}` }))
  return { id: index, name: `r${index}`, parts: [{ word: first }, ...parts], query }
}

const mapParams = (route, change) => ({
  ...route,
  parts: route.parts.map((each) => (each.word ? each : change(each))),
})
const withWord = (route, word) => ({ ...route, parts: [{ word }, ...route.parts.slice(1)] })

/** Each gives the routes that take the place of one. */
const CHANGES = {
  rename: (route) => [{ ...route, name: `${route.name}x` }],
  renameParams: (route) => [mapParams(route, (each) => ({ ...each, name: `${each.name}x` }))],
  swapParams: (route) => [{ ...route, parts: [route.parts[0], ...route.parts.slice(1).reverse()] }],
  flipConstraints: (route) => [mapParams(route, (each) => ({ ...each, isNumber: !each.isNumber }))],
  addOptional: (route) => [{ ...route, hasOptional: true }],
  dropKey: (route) => [{ ...route, query: route.query.slice(1) }],
  addKey: (route) => [{ ...route, query: [...route.query, 'more'] }],
  move: (route, word) => [withWord(route, word)],
  moveAndRedirect: (route) => [
    withWord(route, `new${route.id}`),
    { ...route, id: `old${route.id}`, name: `old${route.id}`, to: route.id },
  ],
  remove: () => [],
  addRival: (route, word) => [
    withWord({ ...route, id: `rival${route.id}`, name: `rival${route.id}` }, word),
    route,
  ],
  replaceByCatchAll: (route) => [
    { id: `all${route.id}`, name: `all${route.id}`, parts: [], query: [], takesAll: true },
  ],
}

/** An earlier route has the higher priority, so the first that fits wins. */
function toTable(routes) {
  const entries = routes.map(({ name, parts, query, hasOptional, takesAll, to }, index) => [
    name,
    {
      path: takesAll
        ? '/*all'
        : parts.map((each) => `/${each.word ?? `:${each.name}`}`).join('') + (hasOptional ? '[/:extra]' : ''),
      constraints: Object.fromEntries(
        parts.filter((each) => each.isNumber).map((each) => [each.name, '\\d+']),
      ),
      query: Object.fromEntries(query.map((key) => [key, '.+'])),
      priority: -index,
      ...(to !== undefined && { redirect: routes.find(({ id }) => id === to).name }),
    },
  ])
  return Object.fromEntries(entries)
}

function open(routes, url) {
  const { pathname, searchParams } = new URL(url, 'http://localhost')
  const segments = pathname.split('/').slice(1).map(decodeURIComponent)
  const fits = ({ parts, hasOptional, takesAll }) =>
    takesAll ||
    ((segments.length === parts.length || (hasOptional && segments.length === parts.length + 1)) &&
      parts.every(({ word, isNumber }, at) =>
        word ? word === segments[at] : !isNumber || /^\d+$/.test(segments[at]),
      ))
  const route = routes.find(fits)
  if (route?.to !== undefined) return open(routes, url.replace(/^\/\w+/, `/new${route.to}`))
  const values = route && [
    ...route.parts.flatMap((each, at) => (each.word ? [] : `${each.id}=${segments[at]}`)),
    ...route.query.filter((key) => searchParams.has(key)).map((key) => `${key}=${searchParams.get(key)}`),
  ]
  return route && { route, values }
}

const shapeOf = ({ parts, hasOptional }) =>
  parts.map(({ word }) => word ?? ':').join('/') + (hasOptional ? '?' : '')

test('check fails for exactly those locked URLs that no longer hold', () => {
  const seen = { holds: 0, breaks: 0 }
  const change = fc.option(
    fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), fc.constantFrom(...WORDS, 'd')),
    { freq: 2 },
  )
  const property = fc.property(fc.array(fc.tuple(page, change), { minLength: 1, maxLength: 5 }), (rows) => {
    const before = rows.map(([each], index) => toModel(each, index))
    const after = before.flatMap((route, index) => {
      const [kind, word] = rows[index][1] ?? []
      return kind ? CHANGES[kind](route, word) : route
    })
    const lock = lockOf(toTable(before))
    const urls = lock.urls.map(({ url }) => url)
    const lockedNames = urls.map((url) => open(before, url).route.name)

    function holds(url) {
      const [was, is] = [open(before, url), open(after, url)]
      if (!is) return false
      // Nothing tells a renamed route from another that has taken over its pattern.
      const isSamePage =
        is.route.name === was.route.name ||
        (!after.some(({ name }) => name === was.route.name) &&
          !lockedNames.includes(is.route.name) &&
          shapeOf(is.route) === shapeOf(was.route))
      return isSamePage && was.values.every((value) => is.values.includes(value))
    }

    // The first route wins every URL that it fits, so it is always locked.
    expect(lockedNames).toContain('r0')
    const expected = urls.filter((url) => !holds(url))
    expect(
      brokenIn(lock, toTable(after))
        .flatMap((route) => route.urls)
        .sort(),
    ).toEqual(expected.sort())
    seen[expected.length > 0 ? 'breaks' : 'holds']++
  })
  fc.assert(property, { seed: 28, numRuns: 400 })
  expect(Math.min(seen.holds, seen.breaks)).toBeGreaterThan(100)
})
