import { attempt } from '../report.js'
import type { Address } from './address.js'

/** A Back, Forward or `go(delta)` that the app has asked for. */
export interface Move {
  readonly delta: number
  /** Makes the move, in place of the history's own `go`. */
  readonly go?: (delta: number) => void
  /** Whether the blockers have agreed to it already. */
  readonly isApproved?: boolean
  /** Called once the history has moved, to whichever entry, or the wait has timed out. Not called while it is blocked. */
  readonly onEnd?: (isApproved: boolean) => void
}

/** Runs the app's moves one at a time. `history.go` returns at once, and does not say when or whether it will move. */
export interface Moves {
  /** A thenable, set while a move is under way. Unlike a promise, it calls back synchronously when the move ends. */
  readonly ending: PromiseLike<void> | undefined
  start(move: Move): void
  /** Runs `task` now, or else after the move under way. */
  after(task: () => void): void
  /** Call when the history has moved. `arrive` handles the new entry, and returns whether a blocker has blocked it. */
  land(arrive: (move: Move | undefined) => boolean): void
}

// The wait is counted in steps. One timer would be overdue after a long render, and might beat the browser's event.
const STEP_MS = 100
const MAX_STEPS = 4

export function createMoves(address: Address, report: (error: unknown) => void): Moves {
  const queue: (() => void)[] = []
  let current: Move | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function after(task: () => void): void {
    if (current) queue.push(task)
    else task()
  }

  function wait(steps: number): void {
    timer = setTimeout(() => (steps > 1 ? wait(steps - 1) : land(() => false)), STEP_MS)
  }

  function land(arrive: (move: Move | undefined) => boolean): void {
    const move = current
    current = undefined
    clearTimeout(timer)
    if (!arrive(move)) move?.onEnd?.(!!move.isApproved)
    // A task may start another move, and the rest then wait for that.
    for (const task of queue.splice(0)) attempt(() => after(task), report)
  }

  // oxlint-disable-next-line unicorn/no-thenable -- See `ending`.
  const ending = { then: after } as PromiseLike<void>
  return {
    get ending() {
      return current && ending
    },
    after,
    land,
    start: (move) =>
      after(() => {
        address.flush()
        const index = address.entry.index + move.delta
        // A move past the app's own entries leaves this document or does nothing, so there is nothing to wait for.
        if (move.onEnd || (index >= 0 && index <= address.lastIndex)) {
          current = move
          wait(MAX_STEPS)
        }
        if (move.go) move.go(move.delta)
        else address.history.go(move.delta)
      }),
  }
}
