// Installs the packages of each folder named on the command line, unless they are already there.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))

function isInstalled(folder) {
  const { packages } = readJson(folder, 'package-lock.json')
  const { dependencies, devDependencies } = packages['']
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const path = `node_modules/${name}`
    return (
      existsSync(join(folder, path, 'package.json')) &&
      readJson(folder, path, 'package.json').version === packages[path].version
    )
  })
}

for (const folder of process.argv.slice(2)) {
  if (isInstalled(folder)) continue
  // Scripts are off because `prepare` calls this file. The other flags undo settings that an outer npm
  // passes down, and the output goes to standard error so that `npm pack --json` stays parseable.
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev --no-dry-run --no-global', {
    cwd: folder,
    shell: true,
    stdio: ['ignore', 2, 2],
  })
  if (status !== 0) process.exit(status ?? 1)
}
