import { isThenable } from '../report.js'

/** Work that yields whatever it may have to wait for, and gets back its result. */
export type Stage = Generator<unknown, void, unknown>

/**
 * Runs a stage like an async function, with two differences: it stays synchronous until it meets a promise,
 * and it is dropped at the next yield once `signal` aborts.
 */
export function drive(stage: Stage, signal: AbortSignal, onWait?: () => void): void {
  function resume(method: 'next' | 'throw', input?: unknown): void {
    if (signal.aborted) return
    const { done, value } = stage[method](input)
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
