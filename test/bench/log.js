// `pathpair check --urls` on an access log of a million lines, with a heap of 256 MB.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { appendFileSync } from 'node:fs'
import { createScratch } from '../support/scratch.js'
import { BUILDS } from './builds.js'
import { printTable } from './measure.js'
import { makeRoutes, makeVisits } from './workload.js'

const LINES = 1_000_000
const BATCH = 10_000
const PRINT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))'

const routes = makeRoutes(1000)
const visits = makeVisits(routes, BATCH)

/** The URL on each line of a log, and how many of them open nothing. */
const LOGS = {
  'every URL opens a route': [(line) => `${visits[line % BATCH].url}?utm=${line}`, 0],
  'every URL is different, and opens nothing': [
    (line) => `/gone-${line % 5000}/post-${line}/comments`,
    LINES,
  ],
}

export default function run() {
  const table = JSON.stringify(Object.fromEntries(routes.map(({ name, path }) => [name, { path }])))
  const rows = Object.entries(LOGS).map(([label, [urlOn, missing]]) => {
    const { folder, remove } = createScratch({ 'routes.json': table })
    try {
      for (let start = 0; start < LINES; start += BATCH) {
        const lines = Array.from(
          { length: BATCH },
          (_, index) =>
            `192.0.2.1 - - [10/Oct/2026:13:55:36 +0000] "GET ${urlOn(start + index)} HTTP/1.1" 200 5120 "https://example.com/" "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"\n`,
        )
        appendFileSync(`${folder}/access.log`, lines.join(''))
      }
      const node = ['--max-old-space-size=256', '--import', PRINT_MEMORY, `${BUILDS[0].dist}/cli/bin.js`]
      const begin = performance.now()
      const { stdout, stderr } = spawnSync(
        process.execPath,
        [...node, 'check', '--urls', 'access.log', '--json'],
        { cwd: folder, encoding: 'utf8' },
      )
      const seconds = (performance.now() - begin) / 1000
      assert(stdout, stderr)
      const report = JSON.parse(stdout)
      assert.deepEqual([report.checked, report.missing], [LINES, missing])
      return [label, seconds, Number(stderr) / 1000]
    } finally {
      remove()
    }
  })
  printTable(
    '`pathpair check --urls`: a million log lines, 1,000 routes, a 256 MB heap',
    ['log', 'time (s)', 'peak memory of the process (MB)'],
    rows,
  )
}
