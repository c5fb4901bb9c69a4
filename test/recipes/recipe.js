import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeEach, expect, test, vi } from 'vitest'
import { typeCheck } from '../support/compilers.js'
import { examplesOf, readPage } from '../support/doc-examples.js'
import { tsconfig, writeFiles } from '../support/scratch.js'

const HERE = import.meta.dirname

// No request may leave the machine. A test that expects one stubs `fetch` itself.
beforeEach(() => {
  vi.stubGlobal('fetch', (url) => Promise.reject(new Error(`Unexpected request to ${url}`)))
  vi.stubGlobal('scrollTo', () => {})
})

/**
 * Writes the block `name` of a page into a folder where this package's modules resolve, beside the page's other
 * examples and the `files` that stand for the reader's own. Tests that it compiles, and gives the folder.
 * Such a block opens with "```tsx recipe", which keeps it from the tests in test/docs.
 */
export function prepareRecipe(page, name, files = {}) {
  const blocks = [...readPage(page).matchAll(/^```tsx recipe\n(.*?)^```/gms)].map(([, code]) => code)
  const paths = { pathpair: ['../../../../dist/index.d.ts'], 'pathpair/*': ['../../../../dist/*/index.d.ts'] }
  mkdirSync(join(HERE, '.tmp'), { recursive: true })
  const folder = mkdtempSync(join(HERE, '.tmp', 'recipe-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  writeFiles(folder, {
    ...examplesOf(page),
    ...files,
    [name]: blocks.find((code) => code.startsWith(`// ${name}\n`)),
    'tsconfig.json': JSON.stringify({
      ...JSON.parse(tsconfig({ target: 'ES2023', types: ['node'], paths })),
      files: [name],
    }),
  })
  test(`${name} compiles`, async () => expect(await typeCheck('7', folder)).toBe(''))
  return folder
}
