import assert from 'node:assert/strict'
import { printTable, race } from './measure.js'
import { ROUTERS } from './routers.js'
import { makeRoutes, makeVisits } from './workload.js'

const URLS = 20_000
const names = Object.keys(ROUTERS)

/** A job for each router that has `method`, on a table of `size` routes, after checking every answer. */
function entrantsFor(size, method, check) {
  const routes = makeRoutes(size)
  const all = makeVisits(routes, URLS)
  return names.flatMap((name) => {
    const router = ROUTERS[name](routes)
    const visits = router.linear && method === 'match' ? all.slice(0, Math.ceil(URLS / size)) : all
    const inputs = method === 'match' ? visits.map(({ url }) => url) : visits
    if (!router[method]) return []
    inputs.forEach((input, index) => check(router[method](input), visits[index]))
    return [{ name, size, count: inputs.length, job: () => inputs.forEach((input) => router[method](input)) }]
  })
}

/** A row of microseconds per call for each size. All sizes share one race, so that rows compare as columns do. */
function timeRows(sizes, method, check) {
  const entrants = sizes.flatMap((size) => entrantsFor(size, method, check))
  const times = race(entrants.map(({ job }) => job))
  const results = new Map(
    entrants.map(({ name, size, count }, index) => [name + size, (1000 * times[index]) / count]),
  )
  return sizes.map((size) => [
    `${method}, ${size} routes (µs)`,
    ...names.map((name) => results.get(name + size)),
  ])
}

const checkMatch = (match, { name, params }) =>
  assert.deepEqual([match.name, { ...match.params }], [name, params])
const checkHref = (href, { url }) => assert.equal(href, url)

export default function run() {
  const routes = makeRoutes(1000)
  const { url } = makeVisits(routes, 1)[0]
  printTable(
    'URLs',
    ['work', ...names],
    [
      ...timeRows([100, 1000, 10_000], 'match', checkMatch),
      ...timeRows([100, 1000], 'href', checkHref),
      [
        'create 1000 routes and match once (ms)',
        ...race(names.map((name) => () => ROUTERS[name](routes).match(url))),
      ],
    ],
  )
}
