import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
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

/** Serves the `public` folder of a site on loopback, with PHP's own server. */
export async function serveWithPhp(folder) {
  const php = spawn('php', ['-S', '127.0.0.1:0', '-t', 'public'], { cwd: folder })
  const exited = once(php, 'exit')
  let log = ''
  const origin = await new Promise((resolve, reject) => {
    php.stderr.on('data', (text) => {
      const started = /\((http:\S+)\) started/.exec((log += text))
      if (started) resolve(started[1])
    })
    void exited.then(() => reject(new Error(log)))
  })
  return { origin, close: () => (php.kill(), exited) }
}

/** The settings of a sample that is the same on every run, unless `SEED` or `RUNS` is set. */
export const seeded = (runs) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? runs),
})
