import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { ROOT, run } from './compilers.js'
import { examplesOf } from './doc-examples.js'
import { writeFiles } from './scratch.js'

export const VITE = `${ROOT}node_modules/vite/bin/vite.js`

/** As a user's shell has it: without the settings that npm and Vitest pass down. */
export const USERS_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) =>
        !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|VITEST|GIT_(DIR|INDEX)|(BASE_URL|MODE|DEV|PROD|SSR|TEST|FORCE_COLOR)$)/.test(
          key,
        ),
    ),
  ),
  NO_COLOR: '1',
}

/** A `vite.config.js`. Both arguments are source text. */
export const configWith = (options, more = '') => `import { pathpair } from 'pathpair/vite'
export default { plugins: [pathpair(${options})], ${more} }`

export const SHELL = `<!doctype html><html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">
<title>Shell</title></head><body><div id="root"></div><script type="module" src="/src/main.js"></script></body></html>`

export const MAIN = `import { mount } from 'pathpair/dom'
import * as app from './routes'
mount(document.getElementById('root'), app)`

/** The text of every file in a folder, by its path there. */
export function readFolder(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) =>
    each.isFile(),
  )
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name))
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'utf8')]))
}

/**
 * An app outside the checkout, with the built package in its `node_modules`. React and the `packages` are links
 * to those of `from`, and Vite and the `plugins` to those of `tools`.
 */
export function createApp(files, { from = ROOT, packages = [], tools = ROOT, plugins = [] } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pathpair-app-')))
  const inModules = (...path) => join(folder, 'node_modules', ...path)
  writeFiles(folder, { 'package.json': '{ "type": "module" }', ...files })
  for (const name of ['dist', 'package.json'])
    cpSync(ROOT + name, inModules('pathpair', name), { recursive: true })
  for (const [source, names] of [
    [ROOT, ['history']],
    [tools, ['vite', ...plugins]],
    [from, ['react', 'react-dom', ...packages]],
  ]) {
    for (const name of names) {
      mkdirSync(dirname(inModules(name)), { recursive: true })
      symlinkSync(join(source, 'node_modules', name), inModules(name), 'junction')
    }
  }
  return {
    folder,
    dist: join(folder, 'dist'),
    /** Runs `vite build`. It resolves only once every process that shares the output has ended. */
    async build(env) {
      const options = { cwd: folder, env: { ...USERS_ENV, ...env } }
      const { code, stdout, stderr } = await run(
        process.execPath,
        [inModules('vite/bin/vite.js'), 'build'],
        options,
      )
      return { code, output: stdout + stderr }
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  }
}

/** The files of the app at the top of the plugin's page in the manual. */
export function manualsApp() {
  const { 'vite.config.ts': config, ...examples } = examplesOf('docs/vite-plugin.md')
  const sources = ['app.tsx', 'post.tsx', 'main.tsx'].map((name) => [`src/${name}`, examples[name]])
  return {
    'vite.config.ts': config,
    'index.html': SHELL.replace('main.js', 'main.tsx'),
    ...Object.fromEntries(sources),
  }
}
