// Compiles src into an empty dist: one module, declaration file and source map per source file.
import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'

rmSync('dist', { recursive: true, force: true })
// By path, because two versions of TypeScript are installed and either may own the `tsc` command.
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src'], {
  stdio: ['ignore', 2, 2],
})
process.exit(status ?? 1)
