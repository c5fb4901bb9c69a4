import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import type { LoadHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { MessageChannel, type MessagePort } from 'node:worker_threads'
import { ASSET, isCommonJs } from './commonjs.js'

// Node's module hooks, for dependencies and for an app that has no Vite. They run in a thread of their own.

/** Asks the main thread, where the app's code must run, for the module that stands in for a CommonJS file. */
export interface Request {
  readonly file: string
  readonly reply: MessagePort
}

let main: MessagePort

/** Called by Node with the port that takes requests. */
export function initialize(port: MessagePort): void {
  main = port
}

/** Loads CommonJS, JSON and assets as a bundler would. */
export const load: LoadHook = async (url, context, next) => {
  const source =
    url.startsWith('file:') && !context.importAttributes.type && (await sourceFor(fileURLToPath(url)))
  return source ? { format: 'module', source, shortCircuit: true } : next(url, context)
}

async function sourceFor(file: string): Promise<string | undefined> {
  if (ASSET.test(file)) return `export default ${JSON.stringify(file)}`
  const text = await readFile(file, 'utf8')
  if (file.endsWith('.json')) return `export default JSON.parse(${JSON.stringify(text.trim())})`
  if (!isCommonJs(file, text)) return undefined
  const { port1, port2 } = new MessageChannel()
  main.postMessage({ file, reply: port2 } satisfies Request, [port2])
  const [answer] = (await once(port1, 'message')) as [string | Error]
  port1.close()
  if (typeof answer !== 'string') throw answer
  return answer
}
