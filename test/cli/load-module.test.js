import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { ROOT, run } from '../support/compilers.js'
import { writeFiles } from '../support/scratch.js'

const dependency = (name, files, manifest) =>
  Object.fromEntries(
    Object.entries({ 'package.json': JSON.stringify({ name, main: 'index.js', ...manifest }), ...files }).map(
      ([file, text]) => [`node_modules/${name}/${file}`, text],
    ),
  )

const FILES = {
  'package.json': '{ "type": "module" }',
  // Names that only running the module shows.
  ...dependency('computed', { 'index.js': `for (const key of ['pa' + 'th', 'a-b']) exports[key] = '/ok'` }),
  ...dependency('callable', { 'index.js': `module.exports = Object.assign(() => '/ok', { path: '/ok' })` }),
  ...dependency('instance', { 'index.js': `module.exports = new (class { path() { return '/ok' } })()` }),
  ...dependency('compiled', {
    'index.js': `Object.defineProperty(exports, '__esModule', { value: true })
      exports.default = { path: '/ok' }
      exports.other = '/ok'`,
  }),
  ...dependency('umd', {
    'index.js': `// import it, or export it
      (function (root, make) { typeof module === 'object' ? (module.exports = make()) : (root.umd = make()) })(this, () => ({ path: '/ok' }))`,
  }),
  ...dependency('nested', {
    'index.js': `require('./look.css')
      module.exports = { ...require('./lib/inner') }`,
    'look.css': '.a { color: red }',
    'lib/inner.js': `console.log('noise')
      exports.path = require('path').posix.join(require('computed').path, require('node:os').EOL.trim(), require('../data.json').tail)`,
    'data.json': '{ "tail": "" }',
  }),
  ...dependency(
    'modern',
    { 'index.js': `import './look.css'\nexport { path } from 'computed'`, 'look.css': '' },
    { type: 'module' },
  ),
  ...dependency('counted', {
    'index.js': `exports.path = (globalThis.runs = (globalThis.runs ?? 0) + 1) === 1 ? '/ok' : '/twice'`,
  }),
  ...dependency('bridge', { 'index.js': `module.exports = { ...require('plain') }` }),
  ...dependency('plain', { 'index.js': `export const path = '/ok'` }, { type: 'module' }),
  ...dependency('late', { 'index.js': `exports.get = () => require('./data.json')`, 'data.json': '"/ok"' }),
  ...dependency('polyfill', { 'index.js': `globalThis.path = '/ok' // has no exports` }, { type: 'module' }),
  ...dependency('broken', { 'index.js': `module.exports = require('absent')` }),
  'packages/linked/package.json': '{ "name": "linked" }',
  'packages/linked/index.js': `module.exports = { ...require('computed') }`,
  'own.cjs': `module.exports = { ...require('computed') }`,
  'data.json': '{ "path": "/ok" }',
  'parts/read.js': `import { readFileSync } from 'node:fs'
    export const text = 'import.meta.url'.length + readFileSync(new URL('./tail.txt', import.meta.url), 'utf8')`,
  'parts/tail.txt': '/ok',
  'parts/unbuildable.js': `import 'absent'`,
  'table.cjs': `exports.routes = { page: { path: require('computed').path } }`,
  'broken.js': `import path from 'broken'\nexport const routes = { page: { path } }`,
}

const IMPORTS = [
  ['a named import', `import { path } from 'computed'`, 'path'],
  ['a namespace', `import * as all from 'computed'`, `all['a-b']`],
  ['a default import', `import make from 'callable'`, 'make()'],
  ['a member of a function', `import { path } from 'callable'`, 'path'],
  ['a method of an instance', `import all from 'instance'`, 'all.path()'],
  ['the default of a compiled ES module', `import all from 'compiled'`, 'all.default.path && all.other'],
  ['a UMD build', `import { path } from 'umd'`, 'path'],
  ['nested requires of files, built-ins, JSON and CSS', `import { path } from 'nested'`, 'path'],
  ['CommonJS behind an ES module', `import { path } from 'modern'`, 'path'],
  ['a module that must run once', `import { path } from 'counted'`, 'path'],
  ['a linked package', `import { path } from 'linked'`, 'path'],
  ["a file of the app's own", `import { path } from './own.cjs'`, 'path'],
  ['an import that is awaited', `const load = () => import('plain')\nconst { path } = await load()`, 'path'],
  ['a lazy page that cannot be built', `export const lazy = () => import('./parts/unbuildable.js')`, `'/ok'`],
  ['a file beside its source', `import { text } from './parts/read.js'`, `text.replace('15', '')`],
  ['JSON', `import data from './data.json'`, 'data.path'],
  ['an ES module behind CommonJS', `import { path } from 'bridge'`, 'path'],
  ['a require that runs after its module', `import { get } from 'late'`, 'get()'],
  ['an ES module that looks like CommonJS', `import 'polyfill'`, 'globalThis.path'],
  ['JSON with its type given', `import data from './data.json' with { type: 'json' }`, 'data.path'],
  ['a built-in', `import { posix } from 'node:path'`, `posix.join('/', 'ok')`],
]

/** Those that Node imports by itself. */
const IN_NODE = /^(a default import|a method|an import that|a lazy page|a file beside|JSON with|a built-in)/

describe.for(['with Vite', 'without Vite'])('%s', (kind) => {
  // Outside the checkout, whose own Vite would be found.
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pathpair-')))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  writeFiles(folder, FILES)
  cpSync(`${ROOT}dist`, join(folder, 'node_modules/pathpair/dist'), { recursive: true })
  cpSync(`${ROOT}package.json`, join(folder, 'node_modules/pathpair/package.json'))
  symlinkSync(join(folder, 'packages/linked'), join(folder, 'node_modules/linked'), 'junction')
  for (const name of ['history', 'react', ...(kind === 'with Vite' ? ['vite'] : [])])
    symlinkSync(`${ROOT}node_modules/${name}`, join(folder, 'node_modules', name), 'junction')
  const pathpair = (...args) =>
    run(process.execPath, ['node_modules/pathpair/dist/cli/bin.js', ...args], {
      cwd: folder,
      timeout: 50_000,
      killSignal: 'SIGKILL',
    })

  test.for(IMPORTS.filter(([what]) => kind === 'with Vite' || IN_NODE.test(what)))(
    'a table is loaded that uses %s',
    async ([, line, path]) => {
      writeFiles(folder, { 'routes.js': `${line}\nexport const routes = { page: { path: ${path} } }` })
      expect(await pathpair('routes')).toMatchObject({ code: 0, stdout: 'page  /ok\n' })
    },
  )

  test('a table that imports pathpair and React is printed, and nothing is warned of', async () => {
    writeFiles(folder, {
      'real.js': `import { defineRoutes } from 'pathpair'\nimport { Fragment } from 'react'
        export const routes = defineRoutes({ page: { path: '/ok', component: Fragment } })`,
    })
    expect(await pathpair('routes', 'real.js')).toEqual({ code: 0, stdout: 'page  /ok\n', stderr: '' })
  })

  test('the table itself may be CommonJS', async () => {
    expect(await pathpair('lint', 'table.cjs')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('No findings in 1'),
    })
  })

  test('a dependency that fails is named with its own reason', async () => {
    expect(await pathpair('lint', 'broken.js')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/Cannot load broken.js: .*absent/s),
    })
  })
})
