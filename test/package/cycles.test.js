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

/**
 * The same graph between folders, counting each import at the level where its two paths part. An `index` only gathers
 * exports, and does not count. In the engine and the binding, the files directly in a folder count as one more folder.
 */
function folderGraph(graph) {
  const folders = new Map()
  for (const [module, imported] of graph)
    for (const target of module.endsWith('index') ? [] : imported) {
      const [from, to] = [module, target].map((path) => posix.dirname(path).split('/'))
      const level = [...from, ''].findIndex((name, index) => name !== (to[index] ?? ''))
      const isNested = level >= Math.min(from.length, to.length)
      if (level < 0 || (isNested && !['navigation', 'react'].includes(from[0]))) continue
      const [a, b] = [from, to].map((parts) => parts.slice(0, level + 1).join('/'))
      folders.set(a, [...new Set([...(folders.get(a) ?? []), b])])
    }
  return folders
}

test('folders that import each other are found, although no module is in a cycle', () => {
  const graph = importGraph({
    'x/a/one.ts': "import '../b/two.js'",
    'x/b/three.ts': "import '../a/four.js'",
    'navigation/top.ts': "import './data/low.js'",
    'navigation/data/other.ts': "import '../base.js'",
  })
  expect([findCycles(graph), findCycles(folderGraph(graph))]).toEqual([
    [],
    ['x/a → x/b → x/a', 'navigation → navigation/data → navigation'],
  ])
})

test('no module or folder imports itself, directly or through others', () => {
  const files = readdirSync(SOURCE, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file))
  const graph = importGraph(
    Object.fromEntries(files.map((file) => [file, readFileSync(new URL(file, SOURCE), 'utf8')])),
  )
  expect(graph.get('core/matcher')).toContain('core/table/table')
  expect([...findCycles(graph), ...findCycles(folderGraph(graph))]).toEqual([])
})
