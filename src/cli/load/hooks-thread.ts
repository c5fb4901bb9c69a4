import { once } from 'node:events'
import type { LoadHook } from 'node:module'
import { MessageChannel, type MessagePort } from 'node:worker_threads'
import { bundlerImportOf } from './bundler-import.js'

// The module hooks of a Node without `registerHooks`, which runs them in a thread of their own. They wait for
// the main thread, so they must never be used on a newer Node: there the main thread waits for them.

/** Asks the main thread, where the app's code must run, for the module that stands in for a CommonJS file. */
export interface Request {
  readonly file: string
  readonly reply: MessagePort
}

/** What the main thread shares with this one. */
export interface Link {
  /** Takes each `Request`. */
  readonly port: MessagePort
  /** Its one item counts those who need the hooks. At zero they do nothing, since they cannot be removed. */
  readonly users: Int32Array
}

let main: Link

/** Called by Node before any hook. */
export function initialize(link: Link): void {
  main = link
}

/** Loads CommonJS, JSON and assets as a bundler would. */
export const load: LoadHook = async (url, context, next) => {
  const found = Atomics.load(main.users, 0) > 0 && bundlerImportOf(url, context)
  if (!found) return next(url, context)
  const source = 'source' in found ? found.source : await askForStandIn(found.commonJs)
  return { format: 'module', source, shortCircuit: true }
}

async function askForStandIn(file: string): Promise<string> {
  const { port1, port2 } = new MessageChannel()
  main.port.postMessage({ file, reply: port2 } satisfies Request, [port2])
  const [answer] = (await once(port1, 'message')) as [string | Error]
  port1.close()
  if (typeof answer !== 'string') throw answer
  return answer
}
