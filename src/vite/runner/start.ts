import { fork } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { ResolvedConfig } from 'vite'
import type { Params } from '../../core/values.js'
import { STILL_LOADING, type Call, type Jobs, type Reply } from './messages.js'
import type { Setup } from './open-app.js'

/** A loader that never answers must not keep the build from ending. */
const TIME_LIMIT_S = 60

/** Set in the app's process, where the plugin must not start yet another. */
export const IN_RUNNER = 'PATHPAIR_RUNNER'

/** A process that runs the app's code. Whatever timers, sockets and globals that leaves end with it. */
export interface Runner {
  /** One at a time. It rejects if the job throws or takes too long, or the process ends. */
  call<Name extends keyof Jobs>(name: Name, ...args: Parameters<Jobs[Name]>): ReturnType<Jobs[Name]>
  stop(): void
}

/** What the app's modules must see as the build does. The process reads the config file for its plugins. */
function settingsOf(config: ResolvedConfig): Setup['config'] {
  const { root, mode, envDir, envPrefix, publicDir, define, resolve, configFile } = config
  const { configLoader } = config.inlineConfig
  // Its own cache, so that it never rewrites what a dev server is using.
  const cacheDir = join(config.cacheDir, 'pathpair')
  const common = { root, mode, envDir, envPrefix, publicDir, define, configFile, configLoader, cacheDir }
  if (configFile) return common
  // Vite's own aliases, and any function, cannot be sent.
  const alias = resolve.alias.filter((each) => !each.customResolver && !/@vite/.test(String(each.find)))
  // Vite 8 compiles JSX with the first, and Vite 7 with the second.
  const compiler = config.oxc ? 'oxc' : 'esbuild'
  const { jsx, jsxImportSource } = (config[compiler] || {}) as Params
  return {
    ...common,
    [compiler]: { jsx, ...(!!jsxImportSource && { jsxImportSource }) },
    resolve: { alias, dedupe: resolve.dedupe },
  }
}

export function startRunner(
  config: ResolvedConfig,
  given: Pick<Setup, 'app' | 'site' | 'assets'>,
  signal?: AbortSignal,
): Runner {
  const setup: Setup = {
    ...given,
    base: config.base,
    isBuild: config.command === 'build',
    config: settingsOf(config),
  }
  // What the app logs is shown while its pages render, and not each time that its table is read.
  const output = given.assets ? 'inherit' : 'ignore'
  const child = fork(fileURLToPath(new URL('./main.js', import.meta.url)), {
    execArgv: [],
    env: { ...process.env, [IN_RUNNER]: 'true' },
    serialization: 'advanced',
    stdio: ['ignore', output, output, 'ipc'],
    killSignal: 'SIGKILL',
    signal,
  })
  let settle: ((reply: Reply) => void) | undefined
  let ending: Reply | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  child.on('message', (reply: Reply | typeof STILL_LOADING) =>
    reply === STILL_LOADING ? timer?.refresh() : settle?.(reply),
  )
  child.on('error', ({ message }) => settle?.((ending = { problem: message })))
  child.on('exit', (code, signalName) =>
    settle?.((ending = { problem: `its process ended (${signalName ?? code}).` })),
  )
  child.send(setup)

  function call(name: Call['name'], ...args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      timer = setTimeout(
        () => settle!({ problem: `it did not finish within ${TIME_LIMIT_S} seconds.` }),
        TIME_LIMIT_S * 1000,
      )
      settle = (reply) => {
        timer = void clearTimeout(timer)
        if ('problem' in reply) reject(new Error(reply.problem))
        else resolve(reply.result)
      }
      if (ending) settle(ending)
      else child.send({ name, args } satisfies Call)
    })
  }
  return { call: call as Runner['call'], stop: () => void child.kill('SIGKILL') }
}
