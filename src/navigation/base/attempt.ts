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
