import { execFile } from 'node:child_process'
import { join } from 'node:path'

export const ROOT = join(import.meta.dirname, '../../')

/** The TypeScript versions that the types must hold on, by the package that provides each. */
export const COMPILERS = { 5.9: 'typescript-5', 7: 'typescript' }

/** Runs a program and gives its exit code and output, whether or not it fails. */
export function run(program, args, { input, ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(
      program,
      args,
      { cwd: ROOT, maxBuffer: 1 << 26, ...options },
      (error, stdout, stderr) => resolve({ code: error ? error.code : 0, stdout, stderr }),
    )
    // The program may exit without reading.
    child.stdin.on('error', () => {}).end(input)
  })
}

/** Type-checks the project in `folder`, and gives what the compiler printed. */
export async function typeCheck(version, folder, ...flags) {
  const tsc = `${ROOT}node_modules/${COMPILERS[version]}/bin/tsc`
  const { code, stdout, stderr } = await run(process.execPath, [
    tsc,
    '-p',
    folder,
    '--pretty',
    'false',
    ...flags,
  ])
  return stdout + stderr || (code ? `exit code ${code}` : '')
}
