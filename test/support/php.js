import { spawnSync } from 'node:child_process'
import { run } from './compilers.js'

const hasPhp = spawnSync('php', ['-r', 'exit(PHP_VERSION_ID < 80100 ? 1 : 0);']).status === 0

/** Without PHP, skips the test with a notice, or fails it if `CI` is set. */
export function needPhp({ skip, task }) {
  if (hasPhp) return
  const problem = 'PHP 8.1 or later is not installed (php-cli)'
  if (process.env.CI) throw new Error(`${problem}, and CI is set.`)
  process.stderr.write(`Skipped "${task.name}": ${problem}.\n`)
  skip(problem)
}

/** Runs PHP code that finds `input` in `$input`, and gives the JSON that it prints. */
export async function runPhp(code, input) {
  const script = `$input = json_decode(stream_get_contents(STDIN), true); ${code}`
  const {
    code: exit,
    stdout,
    stderr,
  } = await run('php', ['-d', 'display_errors=stderr', '-r', script], {
    input: JSON.stringify(input),
  })
  if (exit) throw new Error(`php failed: ${stderr}`)
  return JSON.parse(stdout)
}

/** The settings of a sample that is the same on every run, unless `SEED` or `RUNS` is set. */
export const seeded = (runs) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? runs),
})
