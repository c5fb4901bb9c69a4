import nodeModule, { type LoadFnOutput, type LoadHookContext } from 'node:module'
import { MessageChannel } from 'node:worker_threads'
import { bundlerImportOf } from './bundler-import.js'
import { standInFor } from './commonjs.js'
import type { Link, Request } from './hooks-thread.js'

type Load = (url: string, context: LoadHookContext) => LoadFnOutput

/** Node has this from 22.15 and 23.5 on. */
const { registerHooks } = nodeModule as {
  registerHooks?(hooks: { load(url: string, context: LoadHookContext, next: Load): LoadFnOutput }): {
    deregister(): void
  }
}

/** Has Node import CommonJS, JSON and assets as a bundler would, until the returned function is called. */
export function importAsBundler(): () => void {
  if (!registerHooks) return joinHooksThread()
  const hooks = registerHooks({
    load(url, context, next) {
      // These hooks are also asked about each `require`, which needs no help.
      const isRequire = [...(context.conditions ?? [])].includes('require')
      const found = !isRequire && bundlerImportOf(url, context)
      if (!found) return next(url, context)
      const source = 'source' in found ? found.source : standInFor(found.commonJs)
      return { format: 'module', source, shortCircuit: true }
    },
  })
  return () => hooks.deregister()
}

let threadUsers: Int32Array | undefined

function joinHooksThread(): () => void {
  const users = (threadUsers ??= startHooksThread())
  Atomics.add(users, 0, 1)
  return () => void Atomics.sub(users, 0, 1)
}

function startHooksThread(): Int32Array {
  const { port1, port2 } = new MessageChannel()
  port1.on('message', ({ file, reply }: Request) => {
    try {
      reply.postMessage(standInFor(file))
    } catch (error) {
      reply.postMessage(error instanceof Error ? error : new Error(String(error)))
    }
  })
  // An import that is under way keeps the process alive by itself.
  port1.unref()
  const data: Link = { port: port2, users: new Int32Array(new SharedArrayBuffer(4)) }
  nodeModule.register('./hooks-thread.js', import.meta.url, { data, transferList: [port2] })
  return data.users
}
