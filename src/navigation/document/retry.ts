/** How long to keep waiting for content that is not there yet. */
const PATIENCE_MS = 10_000
const USER_INPUT = ['wheel', 'touchstart', 'keydown', 'pointerdown']

/** Listens on the window for events anywhere in the document, until `signal` aborts. */
export function listen(types: string[], listener: (event: Event) => void, signal: AbortSignal): void {
  for (const type of types) {
    window.addEventListener(type, listener, { capture: true, passive: true })
    // Not the `signal` option, which jsdom refuses from Node's `AbortController`.
    signal.addEventListener('abort', () => window.removeEventListener(type, listener, true))
  }
}

/** One job at a time that is tried on each frame, until it is done, the user takes over or patience runs out. */
export interface Retry {
  readonly isOn: boolean
  /** Tries at once. `attempt` is told how many frames have passed, and says whether it is done. */
  start(attempt: (frames: number) => boolean): void
  stop(): void
}

export function createRetry(signal: AbortSignal): Retry {
  let frame = 0
  function stop(): void {
    if (frame) cancelAnimationFrame(frame)
    frame = 0
  }
  listen(USER_INPUT, stop, signal)
  signal.addEventListener('abort', stop)

  return {
    get isOn() {
      return !!frame
    },
    start(attempt) {
      const until = Date.now() + PATIENCE_MS
      let frames = 0
      function next(): void {
        const isOver = attempt(frames++) || Date.now() > until
        stop()
        if (!isOver) frame = window.requestAnimationFrame?.(next)
      }
      next()
    },
    stop,
  }
}
