// Which guards, loaders and actions are running in this process. That tells who has made a `redirect()` or `notFound()`,
// and so finds a guard that forgot to throw it.
import { isThenable } from './attempt.js'

/** One call of a guard, loader or action. */
export interface AppCall {
  readonly isAction?: boolean
  /** A `redirect()` or `notFound()` that it has made. */
  made?: Error | undefined
}

const running = new Set<AppCall>()
/** The one that is running synchronously. */
let current: AppCall | undefined
let isRendering = false

/** Calls a guard, loader or action. Any thenable that it returns is awaited only once, and given as a promise. */
export function runAppCode(work: () => unknown, call: AppCall = {}): unknown {
  const outer = current
  const end = (): unknown => running.delete(call)
  let promise: Promise<unknown> | undefined
  running.add((current = call))
  try {
    const result = work()
    return isThenable(result) ? (promise = Promise.resolve(result)) : result
  } finally {
    current = outer
    if (promise) promise.then(end, end)
    else end()
  }
}

/** Whether the caller is a guard or loader, before its first `await`. */
export function isInAppCode(): boolean {
  return !!current && !current.isAction
}

/** Whether the caller is an action, before its first `await`. */
export function isInAction(): boolean {
  return !!current?.isAction
}

/** Notes who has made a `redirect()` or `notFound()`. After an `await`, that is known only if nothing else runs. */
export function noteSignal<Signal extends Error>(signal: Signal): Signal {
  const [only, other] = running
  const maker = current ?? (other || isRendering ? undefined : only)
  if (maker) maker.made ??= signal
  return signal
}

/** A server is rendering, and has no error boundary to tell us that a `notFound()` was a component's. */
export function noteServerRender(): void {
  isRendering = true
  queueMicrotask(() => (isRendering = false))
}

/** A component has thrown `notFound()`, perhaps in several renders. No guard is to blame for those. */
export function noteThrownInRender(error: Error): void {
  for (const call of running) if (call.made?.constructor === error.constructor) call.made = undefined
}
