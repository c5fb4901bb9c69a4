import { execFileSync } from 'node:child_process'

/** The tests of the command, the bundle size and the type-check cost use what is shipped. */
export function setup() {
  execFileSync(process.execPath, ['.scripts/build.mjs'], { stdio: 'inherit' })
}
