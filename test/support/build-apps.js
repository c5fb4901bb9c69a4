import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setup as buildPackage } from './build-package.js'
import { run } from './compilers.js'
import { describeMissing, findEngine } from './engines/installed.js'
import { USERS_ENV, VITE } from './vite-app.js'

async function build(config, outDir, env) {
  const args = [VITE, 'build', '--config', config, '--outDir', outDir]
  const { code, stderr } = await run(process.execPath, args, { env: { ...env, NODE_ENV: 'production' } })
  if (code) throw new Error(stderr)
}

/**
 * Builds the test apps for production, once for all engines and before any worker starts, and the demo for the
 * project that opens it. Vite refuses a second build of a project while one is running, so test files must not build
 * inside the checkout.
 */
export async function setup(project) {
  const { engine } = project.getProvidedContext()
  if (!findEngine(engine)) {
    if (process.env.CI) throw new Error(describeMissing(engine))
    process.stderr.write(`Skipping the tests in ${engine}. ${describeMissing(engine)}\n`)
    return
  }
  const root = project.vitest.getRootProject()
  if (!root.getProvidedContext().builds) {
    const folder = mkdtempSync(join(tmpdir(), 'pathpair-apps-'))
    project.vitest.onClose(() => rmSync(folder, { recursive: true, force: true }))
    root.provide('builds', { apps: join(folder, 'apps'), demo: join(folder, 'demo') })
    await build('test/browser/vite.config.js', join(folder, 'apps'), process.env)
  }
  if (project.name !== 'chromium') return
  // The demo's plugin comes from the built package, and is left out under Vitest.
  buildPackage(project)
  await build('vite.config.ts', root.getProvidedContext().builds.demo, USERS_ENV)
}
