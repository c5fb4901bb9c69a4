import { fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { Call, Jobs, Reply, Setup } from './messages.js'

/** A loader that never answers must not keep the build from ending. */
const TIME_LIMIT_S = 60

/** A process that runs the app's code. Whatever timers, sockets and globals that leaves end with it. */
export interface Runner {
  /** One at a time. It rejects if the job throws or takes too long, or the process ends. */
  call<Name extends keyof Jobs>(name: Name, ...args: Parameters<Jobs[Name]>): ReturnType<Jobs[Name]>
  stop(): void
}

/** Starts the process. `output` says whether what the app logs is shown. */
export function startRunner(setup: Setup, output: 'inherit' | 'ignore'): Runner {
  const child = fork(fileURLToPath(new URL('./main.js', import.meta.url)), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', output, output, 'ipc'],
  })
  let settle: ((reply: Reply) => void) | undefined
  let ending: Reply | undefined
  child.on('message', (reply: Reply) => settle?.(reply))
  child.on('error', ({ message }) => {
    ending = { problem: message }
    settle?.(ending)
  })
  child.on('exit', (code, signalName) => {
    ending = { problem: `its process ended (${signalName ?? code}).` }
    settle?.(ending)
  })
  child.send(setup)

  function call(name: Call['name'], ...args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => settle!({ problem: `it did not finish within ${TIME_LIMIT_S} seconds.` })
      // A large app may take any time to build.
      const timer = name === 'build' ? undefined : setTimeout(giveUp, TIME_LIMIT_S * 1000)
      settle = (reply) => {
        clearTimeout(timer)
        if ('problem' in reply) reject(new Error(reply.problem))
        else resolve(reply.result)
      }
      if (ending) settle(ending)
      else child.send({ name, args } satisfies Call)
    })
  }
  return { call: call as Runner['call'], stop: () => void child.kill('SIGKILL') }
}
