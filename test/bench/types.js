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

async function measure(source) {
  const { folder, remove } = createScratch({ 'app.tsx': source, 'tsconfig.json': tsconfig({ paths }) })
  const runs = []
  for (let round = 0; round < 3; round++) runs.push(await typeCheck('5.9', folder, '--extendedDiagnostics'))
  remove()
  for (const output of runs) assert.doesNotMatch(output, /error TS/)
  return ['Total time', 'Check time', 'Instantiations'].map((label) =>
    median(runs.map((output) => Number(new RegExp(`${label}:\\s+([\\d.]+)`).exec(output)[1]))),
  )
}

export default async function run() {
  printTable(
    'Type-checking, TypeScript 5.9',
    ['routes and links', 'total (s)', 'checking alone (s)', 'instantiations'],
    [
      ['pathpair, 500', ...(await measure(pathpairApp(500)))],
      ['TanStack, 500', ...(await measure(tanStackApp(500)))],
      ['pathpair, 2,000', ...(await measure(pathpairApp(2000)))],
    ],
  )
}
