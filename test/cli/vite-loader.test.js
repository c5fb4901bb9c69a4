import { afterAll, expect, test } from 'vitest'
import { ROOT, run } from '../support/compilers.js'
import { createScratch } from '../support/scratch.js'

const { folder, remove } = createScratch({
  'page.ts': `import { word } from 'words'\nexport const text: string = word + ' ' + MODE`,
  'words.js': `export const word = 'alias'`,
  'one.css': '',
  'two.css': '',
  // Runs in a process of its own, since a loader changes how Node imports.
  'script.js': `import * as vite from 'vite'
    import { openViteLoader } from ${JSON.stringify(`${ROOT}dist/cli/load/vite-loader.js`)}
    const root = import.meta.dirname
    const plugin = { name: 'words', resolveId: (id) => (id === 'words' ? root + '/words.js' : null) }
    const open = (mode) =>
      openViteLoader(vite, { root, configFile: false, plugins: [plugin], define: { MODE: JSON.stringify(mode) } })
    const importsCss = (file) => import(file).then(() => true, () => false)

    const loaders = [await open('first'), await open('second')]
    for (const loader of loaders) console.log((await loader.import(root + '/page.ts')).text)
    await loaders[0].close()
    console.log(await importsCss('./one.css'))
    await loaders[1].close()
    console.log(await importsCss('./two.css'))`,
})
afterAll(remove)

test("each loader uses its caller's config, and the last to close leaves Node as it was", async () => {
  expect(await run(process.execPath, ['script.js'], { cwd: folder, timeout: 50_000 })).toEqual({
    code: 0,
    stdout: 'alias first\nalias second\ntrue\nfalse\n',
    stderr: '',
  })
})
