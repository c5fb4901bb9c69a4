import { BUILDS } from './builds.js'
import { measureApps } from './measure-apps.js'
import { median, printTable } from './measure.js'

const COUNTS = [30, 300]
const WARM_UP = 30
const LOADS = 5

export default async function run() {
  const apps = BUILDS.map(({ dist }) => ({ file: 'saves', dist }))
  const { version, results } = await measureApps(apps, LOADS, [WARM_UP, ...COUNTS])
  const mediansOf = (index, figure) =>
    results.map((runs) => median(runs.map((each) => each[index + 1][figure])))
  printTable(
    `Saves at once, with a loader of 20 ms, in Chromium ${version}`,
    ['work', ...BUILDS.map(({ name }) => name)],
    COUNTS.flatMap((count, index) => [
      [`${count} saves in ${count} rows, until all show (ms)`, ...mediansOf(index, 'time')],
      [`${count} saves in ${count} rows, loader runs`, ...mediansOf(index, 'loads')],
    ]),
  )
}
