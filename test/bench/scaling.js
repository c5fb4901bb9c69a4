import assert from 'node:assert/strict'
import { lintRoutes } from '../../dist/devtools/index.js'
import { createMatcher, createMemoryHistory, createRouter, int, list } from '../../dist/index.js'
import { fromLaminas } from '../../dist/laminas/index.js'
import { printTable, race } from './measure.js'
import { makeRoutes } from './workload.js'

const groups = Array.from({ length: 30 }, (_, n) => `[/:p${n}]`).join('')
const pairs = (count) => Array.from({ length: count }, (_, n) => `/k${n}/v`).join('')

/** A label, a route, a URL and whether it matches. */
const CASES = [
  ['80 pairs', { path: '/*' }, pairs(80), true],
  ['800 pairs', { path: '/*' }, pairs(800), true],
  ['8,000 dashes against `/:a-:b-:c/end`', { path: '/:a-:b-:c/end' }, `/${'-'.repeat(8000)}/x/end`, false],
  [
    'the same with `b: int`',
    { path: '/:a-:b-:c/end', constraints: { b: int } },
    `/${'x-'.repeat(4000)}/end`,
    false,
  ],
  [
    '4,000 segments against two `*name` params',
    { path: '/*a/x/*b/end' },
    `${'/x'.repeat(4000)}/end/x`,
    false,
  ],
  [
    '4,000 segments against a constrained `list`',
    { path: '/*a/*b', constraints: { b: list(int) } },
    `${'/1'.repeat(4000)}/x`,
    false,
  ],
  ['4,000 segments against 30 optional groups', { path: `${groups}/end` }, `${'/x'.repeat(4000)}/end`, false],
  ['a 10 MB path', { path: '/*a' }, '/x'.repeat(5_000_000), false],
]

async function heapGrowth() {
  const routes = { page: { path: '/page/:id/*', loader: async ({ params }) => Array(100).fill(params.id) } }
  const router = createRouter({ routes, history: createMemoryHistory() })
  let id = 0
  async function heapAfter(navigations) {
    for (let n = 0; n < navigations; n++) {
      void router.preload('page', { id: `never${id}` })
      // Replacing, since memory history itself keeps every entry that is pushed.
      router.navigate('page', { id: ++id }, { replace: true })
      assert.equal((await router.ready()).params.id, `${id}`)
    }
    globalThis.gc()
    return process.memoryUsage().heapUsed
  }
  const before = await heapAfter(10_000)
  return ((await heapAfter(10_000)) - before) / 1000
}

export default async function run() {
  const rows = CASES.map(([label, route, url, matches]) => {
    const { match } = createMatcher({ route })
    assert.equal(!!match(url), matches)
    return [`match ${label} (ms)`, race([() => match(url)], 101)[0]]
  })
  const lint = (settings) => {
    const routes = Object.fromEntries(
      makeRoutes(1000).map(({ name, path }, n) => [
        name,
        { path, constraints: { id: '\\d+' }, ...settings(n) },
      ]),
    )
    assert.deepEqual(lintRoutes(routes), [])
    return race([() => lintRoutes(routes)], 3)[0]
  }
  const convert = (count) => {
    const routeOf = (n) => ({
      type: 'Regex',
      options: { regex: `/(?<slug>[a-z-]+)-k${n}\\.html`, spec: `/%slug%-k${n}.html` },
    })
    const config = Object.fromEntries(Array.from({ length: count }, (_, n) => [`leaflet${n}`, routeOf(n)]))
    assert.deepEqual(fromLaminas(config).skipped, [])
    return race([() => fromLaminas(config)], 3)[0]
  }
  printTable(
    'Limits',
    ['work', 'pathpair'],
    [
      ...rows,
      ['lint 1,000 routes (ms)', lint(() => ({}))],
      ['lint 1,000 routes, each with its own priority (ms)', lint((priority) => ({ priority }))],
      ['convert 200 Regex routes (ms)', convert(200)],
      ['convert 1,000 Regex routes (ms)', convert(1000)],
      ['heap growth over 10,000 navigations (kB)', await heapGrowth()],
    ],
  )
}
