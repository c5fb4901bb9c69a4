import { execFileSync } from 'node:child_process'

/** The tests of the command, the bundle size and the type-check cost use what is shipped. */
export function setup(project) {
  // Several projects of one run need it.
  const root = project.vitest.getRootProject()
  if (root.getProvidedContext().isBuilt) return
  root.provide('isBuilt', true)
  execFileSync(process.execPath, ['.scripts/build.mjs'], { stdio: 'inherit' })
}
