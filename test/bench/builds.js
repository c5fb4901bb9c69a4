// `BESIDE=/path/to/dist npm run bench -- urls browser` adds a column for another build of pathpair, which takes
// turns with this one. The parts urls, wildcards, browser and saves have that column.
import { cpSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'

const { BESIDE, INIT_CWD = '.' } = process.env

/** The name of each column for pathpair, and its `dist` folder. */
export const BUILDS = [{ name: 'pathpair', dist: resolve(import.meta.dirname, '../../dist') }]

if (BESIDE) {
  // A copy inside the checkout finds the same `history` and React, wherever the build lies.
  const dist = resolve(import.meta.dirname, '../../.tmp/beside')
  rmSync(dist, { recursive: true, force: true })
  cpSync(resolve(INIT_CWD, BESIDE), dist, { recursive: true })
  BUILDS.push({ name: 'pathpair, beside', dist })
}

/** What `make` gives for each build's `pathpair/core`, by the name of its column. */
export async function forEachCore(make) {
  const columns = {}
  for (const { name, dist } of BUILDS) columns[name] = make(await import(`${dist}/core/index.js`))
  return columns
}
