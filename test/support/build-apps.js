import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ROOT, run } from './compilers.js'
import { describeMissing, findEngine } from './engines/installed.js'

async function build(config, outDir) {
  const args = [`${ROOT}node_modules/vite/bin/vite.js`, 'build', '--config', config, '--outDir', outDir]
  const { code, stderr } = await run(process.execPath, args, {
    env: { ...process.env, NODE_ENV: 'production' },
  })
  if (code) throw new Error(stderr)
}

/**
 * Builds the test apps and the demo for production, once for all engines and before any worker starts.
 * Vite refuses a second build of a project while one is running, so test files must not build.
 */
export async function setup(project) {
  const { engine } = project.getProvidedContext()
  if (!findEngine(engine)) {
    if (process.env.CI) throw new Error(describeMissing(engine))
    process.stderr.write(`Skipping the tests in ${engine}. ${describeMissing(engine)}\n`)
    return
  }
  const root = project.vitest.getRootProject()
  if (root.getProvidedContext().builds) return
  const folder = mkdtempSync(join(tmpdir(), 'pathpair-apps-'))
  const builds = { apps: join(folder, 'apps'), demo: join(folder, 'demo') }
  project.vitest.onClose(() => rmSync(folder, { recursive: true, force: true }))
  root.provide('builds', builds)
  await Promise.all([build('test/browser/vite.config.js', builds.apps), build('vite.config.ts', builds.demo)])
}
