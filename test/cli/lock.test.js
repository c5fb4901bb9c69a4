import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createScratch } from '../support/scratch.js'
import { pathpair } from './pathpair.js'

function createApp(files) {
  const { folder, remove } = createScratch(files)
  onTestFinished(remove)
  return {
    run: (...args) => pathpair(args, { cwd: folder }),
    write: (name, content) => writeFileSync(join(folder, name), content),
    lock: () => readFileSync(join(folder, 'pathpair.lock'), 'utf8'),
  }
}

const TABLE = JSON.stringify({ item: { path: '/item/:id' }, about: { path: '/about' } })

test('a moved page fails check and lock until it has its redirect or is forgotten', async () => {
  const app = createApp({ 'routes.json': TABLE })
  expect(await app.run('check')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Run pathpair lock'),
  })
  expect(await app.run('lock')).toMatchObject({ code: 0, stdout: 'pathpair.lock has 4 URLs: 4 added.\n' })
  const first = app.lock()
  expect(JSON.parse((await app.run('lock', '--json')).stdout)).toEqual({
    urls: 4,
    added: 0,
    forgotten: 0,
    broken: [],
  })
  expect((await app.run('check')).code).toBe(0)

  app.write('routes.json', TABLE.replace('/item/', '/items/'))
  expect(await app.run('check')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("oldItem: { path: '/item/:id', redirect: 'item' },"),
  })
  expect(JSON.parse((await app.run('check', '--json')).stdout).broken).toMatchObject([
    { route: 'item', example: '/item/42', cause: 'no-route' },
  ])
  expect((await app.run('lock')).code).toBe(1)
  expect((await app.run('lock', '--forget', 'itme')).code).toBe(2)
  expect(app.lock()).toBe(first)

  expect(await app.run('lock', '--forget', 'item')).toMatchObject({
    code: 0,
    stdout: 'pathpair.lock has 4 URLs: 3 added, 3 forgotten.\n',
  })
  expect(app.lock()).toBe(first.replaceAll('/item/', '/items/'))
})

test('a lock that is refused is left as it is', async () => {
  const marked = '<<<<<<< HEAD\n{"pathpair":"lock","version":1}\n'
  const app = createApp({ 'routes.json': TABLE, 'pathpair.lock': marked })
  expect(await app.run('lock')).toMatchObject({ code: 2, stderr: expect.stringContaining('merge mark') })
  expect(app.lock()).toBe(marked)
})

test('no guard or loader runs, and a route with no sample is named', async () => {
  const app = createApp({
    'routes.mjs': `const quit = () => process.exit(9)
      export const routes = {
        a: { path: '/a', guard: quit, loader: quit },
        b: { path: '/b/:id', constraints: { id: { parse: (text) => (text === 'rare' ? text : undefined), format: String } } },
      }`,
  })
  expect(await app.run('lock', 'routes.mjs')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('b: found no value that "id" takes'),
  })
  expect((await app.run('check', 'routes.mjs')).code).toBe(0)
})

test('check --urls needs no lock, and fails if a URL opens nothing', async () => {
  const app = createApp({ 'routes.json': TABLE, good: '/about', bad: '/abuot' })
  expect((await app.run('check', '--urls', 'good')).code).toBe(0)
  const { code, stdout } = await app.run('check', '--urls', 'good', '--urls', 'bad', '--json')
  expect(code).toBe(1)
  expect(JSON.parse(stdout)).toMatchObject({
    checked: 2,
    groups: [{ group: '/abuot', nearest: { route: 'about' } }],
  })
  expect(await app.run('check', '--urls', 'absent')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such file'),
  })
  expect(await app.run('lock', '--urls', 'good')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('lock has no option --urls'),
  })
})
