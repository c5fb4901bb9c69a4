import type { RouteLocation } from '../../core/definition.js'
import type { Built, HrefOptions } from '../../core/href/href.js'
import type { Params } from '../../core/values.js'
import { isThenable } from './drive.js'

/** What `redirect()` and `redirect.url()` return. */
export class Redirection extends Error {
  /** Set by `redirect.url()`. As a function on the object, its checks are bundled only by apps that use it. */
  declare readonly locate?: (site: never, from: RouteLocation) => Built
  declare readonly to: string
  declare readonly params: Params | undefined
  declare readonly options: HrefOptions | undefined

  constructor(to: string, params?: Params, options?: HrefOptions) {
    super(`Throw redirect("${to}") from a guard or loader, or render <Redirect>.`)
    Object.assign(this, { to, params, options })
  }
}

/** What `notFound()` returns. */
export class NotFound extends Error {}

// The type `Signal` is spelt out, so that an app's declaration files need no name for it.

/** Throw this from a guard, loader or component to show the nearest `notFoundComponent`. */
export function notFound(): Error & { readonly '~signal': true } {
  return noteSignal(new NotFound('Not found')) as never
}

/** Whether a value is what `redirect()` or `notFound()` gives. */
export function isSignal(value: unknown): boolean {
  return value instanceof Redirection || value instanceof NotFound
}

/**
 * Passes the result of a guard, loader or action through, unless it stands for a failure: a `redirect()` or `notFound()`
 * that was returned instead of thrown, or a `Response` of any realm that is not `ok`.
 */
export function unlessFailure<T>(result: T): T {
  if (isSignal(result)) throw result
  const response = result as Partial<Response> | null | undefined
  if (response?.ok === false && typeof response.headers?.get === 'function')
    throw new Error(`The server answered ${response.status}.`, { cause: response })
  return result
}

// Which guards, loaders and actions are running in this process. That tells who has made a `redirect()` or `notFound()`,
// and so finds a guard that forgot to throw it.

/** One call of a guard, loader or action. */
export interface AppCall {
  readonly isAction?: boolean
  /** Whether it runs again because it seemed to have forgotten a `throw`. Whatever it may have made then counts. */
  readonly isSuspect?: boolean | undefined
  /** A `redirect()` or `notFound()` that it seems to have made, and whether that is certain. */
  made?: Error | undefined
  isCertain?: boolean
}

const running = /* @__PURE__ */ new Set<AppCall>()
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

/** Notes who has made a `redirect()` or `notFound()`. After an `await`, that can only be guessed, if nothing else runs. */
export function noteSignal<Signal extends Error>(signal: Signal): Signal {
  if (current) Object.assign(current, { made: signal, isCertain: true })
  else if (!isRendering)
    for (const call of running) if (running.size === 1 || call.isSuspect) call.made ??= signal
  return signal
}

/** A server is rendering, and has no error boundary to tell us that a `notFound()` was a component's. */
export function noteServerRender(): void {
  isRendering = true
  queueMicrotask(() => (isRendering = false))
}

/** A component has thrown `notFound()`, perhaps in several renders. No guard is to blame for those. */
export function noteThrownInRender(error: Error): void {
  for (const call of running)
    if (!call.isCertain && call.made?.constructor === error.constructor) call.made = undefined
}
