import type { RouterOptions } from './options.js'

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

/** Hands an error to the app. Never throws. */
export function report({ onError = console.error }: RouterOptions, error: unknown): void {
  attempt(() => onError(error), console.error)
}
