import { cpSync } from 'node:fs'
import { relative } from 'node:path'
import { ROOT, run } from './compilers.js'
import { USERS_ENV } from './vite-app.js'

/** Runs a command as a user would, and gives its output. Throws if it fails. */
export async function succeed(cwd, command) {
  const env = { ...USERS_ENV, npm_config_prefer_offline: 'true' }
  const { code, stdout, stderr } = await run(command, [], { cwd, shell: true, env })
  if (code) throw new Error(`${command} failed:\n${stdout}${stderr}`)
  return stdout
}

/** Makes a repository of the working tree as a fresh clone has it: nothing installed and nothing built. */
export async function cloneInto(folder) {
  cpSync(ROOT, folder, {
    recursive: true,
    filter: (path) => !/^(\.git|\.tmp|dist|node_modules|test)$/.test(relative(ROOT, path)),
  })
  await succeed(
    folder,
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm test',
  )
}
