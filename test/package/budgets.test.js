import { expect, onTestFinished, test } from 'vitest'
import { BASIC_EXPORTS, bundle, OPTIONAL_EXPORTS } from '../support/bundle.js'
import { typeCheck } from '../support/compilers.js'
import { pathpairApp } from '../support/large-app.js'
import { createScratch, tsconfig } from '../support/scratch.js'

// The budgets stand just above today's figures, so that any growth is a decision.

test.for([
  ['the basic import', `export { ${BASIC_EXPORTS} } from './dist/index.js'`, 40_200],
  ['the whole entry', `export * from './dist/index.js'`, 53_700],
  ['the matcher', `export { createMatcher } from './dist/index.js'`, 14_800],
  ['a codec', `export { int } from './dist/index.js'`, 300],
])('%s stays within its gzipped bytes', async ([, source, budget]) => {
  expect((await bundle(source)).gzipped).toBeLessThanOrEqual(budget)
})

test('an app carries none of the tools, and no constraint that it does not import', async () => {
  const { files } = await bundle(`export { ${BASIC_EXPORTS} } from './dist/index.js'`)
  expect(files.some((file) => file.includes('dist/react/'))).toBe(true)
  expect(
    files.filter((file) =>
      /dist\/(analysis|laminas|devtools|cli|testing|dom)\/|(regex|codecs)\.js/.test(file),
    ),
  ).toEqual([])
})

test('each optional hook and component brings its own code', async () => {
  const sizeOf = async (names) => (await bundle(`export { ${names} } from './dist/index.js'`)).gzipped
  const basic = await sizeOf(BASIC_EXPORTS)
  const tooCheap = []
  for (const [name, least] of Object.entries(OPTIONAL_EXPORTS))
    if ((await sizeOf(`${BASIC_EXPORTS}, ${name}`)) - basic < least) tooCheap.push(name)
  expect(tooCheap).toEqual([])
})

test.for([
  ['5.9', 500, 110_000],
  ['7', 2000, 400_000],
])(
  'TypeScript %s checks %i routes and links within its instantiations',
  { timeout: 180_000 },
  async ([version, count, budget]) => {
    const { folder, remove } = createScratch({
      'app.tsx': pathpairApp(count, { composed: true }),
      'tsconfig.json': tsconfig(),
    })
    onTestFinished(remove)
    const output = await typeCheck(version, folder, '--extendedDiagnostics')
    expect(output).not.toContain('error TS')
    expect(Number(/Instantiations:\s+(\d+)/.exec(output)[1])).toBeLessThanOrEqual(budget)
  },
)
