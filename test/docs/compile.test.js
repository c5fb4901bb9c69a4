import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT, typeCheck } from '../support/compilers.js'
import { examplesOf, PAGES, readPage } from '../support/doc-examples.js'
import { createScratch, tsconfig } from '../support/scratch.js'

test.for(PAGES.filter((page) => Object.keys(examplesOf(page)).length > 0))(
  'the examples of %s compile',
  async (page) => {
    const { folder, remove } = createScratch({
      ...examplesOf(page),
      'tsconfig.json': tsconfig({ types: ['vite/client'] }),
    })
    onTestFinished(remove)
    expect(await typeCheck('7', folder)).toBe('')
  },
)

test('every link leads to a file and heading that exist, and the README lists every page', () => {
  const slugsOf = (file) =>
    [
      ...readFileSync(file, 'utf8')
        .replace(/^```.*?^```/gms, '')
        .matchAll(/^#+ (.*)$/gm),
    ].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = [...PAGES, 'CHANGELOG.md'].flatMap((page) =>
    [
      ...readPage(page)
        .replace(/```.*?```|`.*?`/gs, '')
        .matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
    ]
      .filter(([, path, slug]) => {
        const file = path ? join(ROOT, dirname(page), path) : ROOT + page
        return !existsSync(file) || (slug && !slugsOf(file).includes(slug))
      })
      .map(([link]) => page + link),
  )
  expect(broken).toEqual([])
  expect(PAGES.slice(1).filter((page) => !readPage('README.md').includes(`(${page})`))).toEqual([])
})
