import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'

const SOURCE = new URL('../../src/', import.meta.url)

/** `from './a.js'`, `import './a.js'` and `import('./a.js')`, whether of values or of types. */
const SPECIFIER = /(?:from|import)\s*\(?'(\.[^']*)\.js'/g

/** The modules that each module imports, all named by their path without an extension. */
function importGraph(sources) {
  return new Map(
    Object.entries(sources).map(([file, source]) => [
      file.replace(/\.tsx?$/, ''),
      [...source.matchAll(SPECIFIER)].map(([, path]) => posix.join(posix.dirname(file), path)),
    ]),
  )
}

function findCycles(graph) {
  const cycles = []
  const done = new Set()
  function visit(module, trail) {
    if (trail.includes(module)) cycles.push([...trail.slice(trail.indexOf(module)), module].join(' → '))
    if (done.has(module)) return
    done.add(module)
    for (const next of graph.get(module) ?? []) visit(next, [...trail, module])
  }
  for (const module of graph.keys()) visit(module, [])
  return cycles
}

test('a cycle of type imports is found', () => {
  const sources = {
    'a.ts': "import type { B } from './x/b.js'",
    'x/b.tsx': "export type { A } from '../a.js'",
  }
  expect(findCycles(importGraph(sources))).toEqual(['a → x/b → a'])
})

test('no module imports itself, directly or through others', () => {
  const files = readdirSync(SOURCE, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file))
  const graph = importGraph(
    Object.fromEntries(files.map((file) => [file, readFileSync(new URL(file, SOURCE), 'utf8')])),
  )
  expect(graph.get('core/matcher')).toContain('core/table/table')
  expect(findCycles(graph)).toEqual([])
})
