/** Work that yields whatever it may have to wait for, and gets back its result. */
export type Steps<Result = void> = Generator<unknown, Result, unknown>

/**
 * Runs steps like an async function, with two differences: it stays synchronous until it meets a promise,
 * and it is dropped at the next yield once `signal` aborts.
 */
export function drive(steps: Steps, signal: AbortSignal, onWait?: () => void): void {
  function resume(method: 'next' | 'throw', input?: unknown): void {
    if (signal.aborted) return
    const { done, value } = steps[method](input)
    if (done) return
    if (!isThenable(value)) return resume('next', value)
    value.then(
      (result) => resume('next', result),
      (error) => resume('throw', error),
    )
    onWait?.()
  }
  resume('next')
}

/** Something for steps to wait for. Unlike a promise, it lets them go on synchronously when `listen` calls back. */
export function thenable<T = void>(listen: (resume: (value: T) => void) => void): PromiseLike<T> {
  // oxlint-disable-next-line unicorn/no-thenable -- That is its purpose.
  return { then: listen } as PromiseLike<T>
}

/** Whether a value can be awaited. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** Runs the app's code. What it throws or rejects with goes to `onFailure`, and no further. */
export function attempt<T>(run: () => T, onFailure: (error: unknown) => void): T | undefined {
  try {
    const result = run()
    if (isThenable(result)) result.then(undefined, onFailure)
    return result
  } catch (error) {
    onFailure(error)
    return undefined
  }
}
