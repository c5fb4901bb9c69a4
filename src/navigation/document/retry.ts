import { listen, type OnStop } from './listen.js'

/** How long to keep waiting for content that is not there yet. */
const PATIENCE_MS = 10_000
const USER_INPUT = ['wheel', 'touchstart', 'keydown', 'pointerdown']

/** Tries one job on each frame, until it is done, the user scrolls, clicks or types, or `PATIENCE_MS` has passed. */
export interface Retry {
  readonly isOn: boolean
  /** Tries at once. `attempt` is told how many frames have passed, and says whether it is done. */
  start(attempt: (frames: number) => boolean): void
  stop(): void
}

export function createRetry(onStop: OnStop): Retry {
  let frame = 0
  function stop(): void {
    if (frame) cancelAnimationFrame(frame)
    frame = 0
  }
  listen(USER_INPUT, stop, onStop)
  onStop(stop)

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
