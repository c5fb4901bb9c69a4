// Runs every benchmark, or those named on the command line, and prints Markdown tables.
// A run of them all also draws docs/ratios.svg. For BESIDE, see builds.js.
import { cpus } from 'node:os'
import { BUILDS } from './builds.js'
import { writeChart } from './chart.js'
import { printedTables } from './measure.js'

const ALL = [
  'urls',
  'wildcards',
  'browser',
  'saves',
  'deep-link',
  'prerender',
  'types',
  'size',
  'scaling',
  'log',
]
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ALL
if (chosen.some((name) => !ALL.includes(name))) {
  console.error(`Choose from: ${ALL.join(', ')}`)
  process.exit(2)
}

// Set before any router is imported, so that each runs its production build.
process.env.NODE_ENV = 'production'
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`)
for (const name of chosen) {
  const start = performance.now()
  await (await import(`./${name}.js`)).default()
  console.error(`${name} took ${Math.round((performance.now() - start) / 1000)} s`)
}
if (BUILDS.length === 1 && ALL.every((name) => chosen.includes(name))) writeChart(printedTables.join('\n'))
