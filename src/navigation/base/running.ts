// Which of the app's guards and loaders is running. Each is called through `runAppCode`.

let depth = 0

/** Calls a guard or loader. */
export function runAppCode<T>(work: () => T): T {
  depth++
  try {
    return work()
  } finally {
    depth--
  }
}

/** Whether the caller is a guard or loader, before its first `await`. */
export function isInAppCode(): boolean {
  return depth > 0
}
