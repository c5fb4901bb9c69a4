import { BUILDS } from './builds.js'
import { median, printTable } from './measure.js'
import { measureApps } from './measure-apps.js'

const eachBuild = (file) => Object.fromEntries(BUILDS.map(({ name, dist }) => [name, { file, dist }]))

const PLAIN = {
  ...eachBuild('pathpair'),
  'pathpair, no scroll or focus': {
    file: 'pathpair',
    dist: BUILDS[0].dist,
    options: { scroll: false, accessibility: false },
  },
  TanStack: { file: 'tanstack' },
  chicane: { file: 'chicane' },
  wouter: { file: 'wouter' },
  'React Router': { file: 'react-router' },
}
const WILDCARD = { ...eachBuild('pathpair-wildcard'), TanStack: { file: 'tanstack-wildcard' } }
const LOADS = Number(process.env.LOADS ?? 25)
const CLICKS = 12

export default async function run() {
  await compare('1,000 links', PLAIN)
  await compare('1,000 wildcard links', WILDCARD)
}

async function compare(title, apps) {
  const names = Object.keys(apps)
  const { version, results } = await measureApps(Object.values(apps), LOADS, CLICKS)
  printTable(
    `${title} in Chromium ${version}`,
    ['work', ...names],
    [
      ['click to new page (ms)', ...results.map((runs) => median(runs.flatMap(({ clicks }) => clicks)))],
      [
        'the same, with the link focused first (ms)',
        ...results.map((runs) => median(runs.flatMap(({ focused }) => focused))),
      ],
      ['mount (ms)', ...results.map((runs) => median(runs.map(({ mount }) => mount)))],
    ],
  )
}
