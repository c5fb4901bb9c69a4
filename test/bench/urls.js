import assert from 'node:assert/strict'
import { printTable, race } from './measure.js'
import { ROUTERS } from './routers.js'
import { makeRoutes, makeVisits } from './workload.js'

const URLS = 20_000
const names = Object.keys(ROUTERS)

/** Microseconds per call for each router, after checking every answer. */
function timeEach(size, method, check) {
  const routes = makeRoutes(size)
  const all = makeVisits(routes, URLS)
  const entrants = names.flatMap((name) => {
    const router = ROUTERS[name](routes)
    const visits = router.linear && method === 'match' ? all.slice(0, Math.ceil(URLS / size)) : all
    const inputs = method === 'match' ? visits.map(({ url }) => url) : visits
    if (!router[method]) return []
    inputs.forEach((input, index) => check(router[method](input), visits[index]))
    return [{ name, count: inputs.length, job: () => inputs.forEach((input) => router[method](input)) }]
  })
  const times = race(entrants.map(({ job }) => job))
  const results = new Map(entrants.map(({ name, count }, index) => [name, (1000 * times[index]) / count]))
  return names.map((name) => results.get(name))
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
      ...[100, 1000, 10_000].map((size) => [
        `match, ${size} routes (µs)`,
        ...timeEach(size, 'match', checkMatch),
      ]),
      ...[100, 1000].map((size) => [`href, ${size} routes (µs)`, ...timeEach(size, 'href', checkHref)]),
      [
        'create 1000 routes and match once (ms)',
        ...race(names.map((name) => () => ROUTERS[name](routes).match(url))),
      ],
    ],
  )
}
