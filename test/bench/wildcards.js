// The kind of route that pathpair exists for: optional params with defaults, then pairs.
// Both tables also have a catch-all route, which competes for every URL.
import assert from 'node:assert/strict'
import { createMemoryHistory, createRootRoute, createRoute, createRouter } from '@tanstack/react-router'
import { forEachCore } from './builds.js'
import { printTable, race } from './measure.js'

const URLS = 20_000
const MODULES = Array.from({ length: 250 }, (_, n) => `m${n}`)
const CONTROLLERS = ['customer', 'invoice', 'report', 'user', 'stock']
const ACTIONS = ['edit', 'show', 'list', 'export']

/** Each router's `match` gives the params of a URL, in one or more objects, and `href` the URL for a visit. */
const ROUTERS = {
  ...(await forEachCore(({ createMatcher, int, text }) => () => {
    const { match, href } = createMatcher({
      ...Object.fromEntries(
        MODULES.map((module) => [
          module,
          {
            path: `/${module}[/:controller[/:action]]`,
            constraints: { controller: /[a-z][a-z0-9_-]*/, action: /[a-z][a-z0-9_-]*/ },
            defaults: { controller: 'index', action: 'index' },
            query: { q: text },
            children: { pairs: { path: '/*', pairs: { id: int } } },
          },
        ]),
      ),
      missing: { path: '/*rest' },
    })
    return {
      prepare: ({ module, path, pairs, query }) => [`${module}/pairs`, { ...path, ...pairs, ...query }],
      href: ([to, params]) => href(to, params),
      match: (url) => [match(url).params],
    }
  })),
  TanStack() {
    const root = createRootRoute()
    const pathOf = (module) => `/${module}/{-$controller}/{-$action}`
    const children = [...MODULES.map(pathOf), '/$'].map((path) =>
      createRoute({ getParentRoute: () => root, path }),
    )
    const router = createRouter({ routeTree: root.addChildren(children), history: createMemoryHistory() })
    return {
      prepare: ({ module, path, pairs, query }) => [pathOf(module), path, { ...pairs, ...query }],
      href: ([to, params, search]) => router.buildLocation({ to, params, search }).href,
      // Search params are its pairs, so reading them is part of the work.
      match(url) {
        const at = url.indexOf('?')
        return [router.getMatchedRoutes(url.slice(0, at))[1], router.options.parseSearch(url.slice(at))]
      },
    }
  },
}

/** Distinct visits: a declared pair, an undeclared one, and what `extend` adds. */
function makeVisits(extend) {
  return Array.from({ length: URLS }, (_, n) => ({
    module: MODULES[(n * 7919) % MODULES.length],
    path: {},
    pairs: { id: n, tab: `tab${n}` },
    ...extend(n),
  }))
}

const pathAt = (n) => ({
  controller: CONTROLLERS[Math.floor(n / 250) % CONTROLLERS.length],
  action: ACTIONS[Math.floor(n / 1250) % ACTIONS.length],
})
const FULL = makeVisits((n) => ({ path: pathAt(n) }))
const PAIRS_ONLY = makeVisits(() => ({}))
const WITH_QUERY = makeVisits((n) => ({ path: pathAt(n), query: { q: `red hat ${n}` } }))

const ROWS = [
  ['href with controller, action and two pairs', 'href', FULL],
  ['href with pairs only, so both defaults are written', 'href', PAIRS_ONLY],
  ['href with a declared query key too', 'href', WITH_QUERY],
  ['match', 'match', FULL],
  ['match with a declared query key too', 'match', WITH_QUERY],
]

/** A job that calls `method` for every visit, after checking that each href reads back. */
function jobFor(router, method, visits) {
  const calls = visits.map(router.prepare)
  // Through JSON, so that each URL is a flat string, as one from a browser is.
  const urls = JSON.parse(JSON.stringify(calls.map(router.href)))
  visits.forEach(({ path, pairs, query }, index) => {
    const {
      controller = 'index',
      action = 'index',
      ...rest
    } = Object.assign({}, ...router.match(urls[index]))
    assert.deepEqual(
      { controller, action, ...rest },
      { controller: 'index', action: 'index', ...path, ...pairs, ...query },
    )
  })
  const inputs = method === 'href' ? calls : urls
  return () => inputs.forEach((input) => router[method](input))
}

export default function run() {
  const routers = Object.values(ROUTERS).map((create) => create())
  const rows = ROWS.map(([label, method, visits]) => {
    const times = race(routers.map((router) => jobFor(router, method, visits)))
    return [`${label} (µs)`, ...times.map((time) => (1000 * time) / URLS), times[0] / times.at(-1)]
  })
  const creation = race(Object.values(ROUTERS))
  printTable(
    'Wildcard routes',
    ['work', ...Object.keys(ROUTERS), 'ratio'],
    [...rows, [`create ${MODULES.length} modules (ms)`, ...creation, creation[0] / creation.at(-1)]],
  )
}
