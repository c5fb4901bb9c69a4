import assert from 'node:assert/strict'
import { typeCheck } from '../support/compilers.js'
import { pathpairApp, tanStackApp } from '../support/large-app.js'
import { createScratch, tsconfig } from '../support/scratch.js'
import { median, printTable } from './measure.js'

const paths = {
  '@tanstack/react-router': [
    `${import.meta.dirname}/node_modules/@tanstack/react-router/dist/esm/index.d.ts`,
  ],
}

/** Beside a link to each route, the app has a menu kept as data and a wrapper around the link. */
const COMPOSED = { composed: true }

async function measure(source, rounds = 3) {
  const { folder, remove } = createScratch({ 'app.tsx': source, 'tsconfig.json': tsconfig({ paths }) })
  const runs = []
  for (let round = 0; round < rounds; round++)
    runs.push(await typeCheck('5.9', folder, '--extendedDiagnostics'))
  remove()
  for (const output of runs) assert.doesNotMatch(output, /error TS/)
  return ['Total time', 'Check time', 'Instantiations'].map((label) =>
    median(runs.map((output) => Number(new RegExp(`${label}:\\s+([\\d.]+)`).exec(output)[1]))),
  )
}

/** The same app with a generic link that checks nothing: what TypeScript spends on such JSX in any case. */
const unchecked = (source) =>
  source
    .replace(', Link }', ' }')
    .replace('// @ts-expect-error', '//')
    .concat(
      "declare const Link: <To extends string>(props: import('react').ComponentProps<'a'> & { to: To; params?: object }) => null",
    )

export default async function run() {
  printTable(
    'Type-checking, TypeScript 5.9',
    ['routes and links', 'total (s)', 'checking alone (s)', 'instantiations'],
    [
      ['pathpair, 500', ...(await measure(pathpairApp(500, COMPOSED)))],
      ['TanStack, 500', ...(await measure(tanStackApp(500, COMPOSED)))],
      ['pathpair, 500, links alone', ...(await measure(pathpairApp(500)))],
      ['a generic link that checks nothing, 500', ...(await measure(unchecked(pathpairApp(500))))],
      ['pathpair, 2,000', ...(await measure(pathpairApp(2000, COMPOSED), 1))],
    ],
  )
}
