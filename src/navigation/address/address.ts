import type { History, MemoryHistory } from 'history'
import { attempt, thenable } from '../base/drive.js'
import { memoryEntries } from './entries.js'
import { isHashHistory, toLocation, urlOf, type Entry } from './location.js'
import { INTERVAL_MS, windowEntries } from './window-entries.js'

/** A Back, Forward or `go(delta)` that the app has asked for. */
export interface Move {
  readonly delta: number
  /** Makes the move, in place of the history's own `go`. */
  readonly go?: (delta: number) => void
  /** Whether the blockers have agreed to it already. */
  readonly isApproved?: boolean
  /** What the request for the entry that it leads to should say. */
  readonly why?: { readonly by?: object | undefined; readonly isAppsClose?: boolean }
  /** Called once the history has moved, to whichever entry, or the wait has timed out. Not called while it is blocked. */
  readonly onEnd?: (isApproved: boolean) => void
}

/** Hears that the history is on `entry`, perhaps by the app's `move`. Returns whether a blocker has stopped that move. */
export type MoveListener = (entry: Entry, move: Move | undefined) => boolean

/** The address bar: a `history` object, with workarounds for its quirks and for browsers' rate limits. */
export interface Address {
  readonly history: History
  /** Browser or hash history, as opposed to memory. */
  readonly inWindow: boolean
  /** Whether the route is kept in the fragment. */
  readonly isHash: boolean
  /** The entry that the router is on. */
  readonly entry: Entry
  /** Set while a move is under way. `history.go` returns at once, and does not say when or whether it will move. */
  readonly move: Move | undefined
  /** While a blocked Back or Forward is being undone, this hears of each move, and writes wait. Only `undo.ts` sets it. */
  detour?: ((entry: Entry) => void) | undefined
  /** The entry that the history is on. */
  read(): Entry
  write(url: string, state: unknown, replace: boolean): void
  /** Makes the write that is waiting, if any. */
  flush(): void
  /** Moves the router to an entry that the history is already on. */
  accept(entry: Entry): void
  /** Reads the real address, and tells the listener if other code has changed it. */
  sync(): void
  /** Calls back at once, and whenever something other than `write` moves the history. Returns the way to stop. */
  listen(listener: MoveListener): () => void
  /** Starts a move, after any that is under way. */
  go(move: Move): void
  /** Runs `task` now, or else after the move under way. */
  after(task: () => void): void
  /** The same, but it also waits while a blocked move is being undone. */
  afterDetour(task: () => void): void
  /** For steps to wait for the move under way, if there is one. */
  stopped(): PromiseLike<void> | undefined
}

// The wait for a move is counted in steps. One timer would be overdue after a long render, and might beat the browser's
// event.
const STEP_MS = 100
const MAX_STEPS = 4

/** A refused write is tried again for a minute, which is longer than any browser's rate limit. */
const MAX_TRIES = 200

/** `report` gets the error of a write that cannot be made, or of another listener on the history. */
export function createAddress(history: History, report: (error: unknown) => void): Address {
  const inWindow = !('index' in history)
  const isHash = isHashHistory(history)
  const entries = inWindow ? windowEntries(history, isHash) : memoryEntries(history as MemoryHistory)
  let entry = entries.read()
  /** The index of the last entry, once a push has made that known. */
  let lastIndex = Infinity
  let listener: MoveListener | undefined

  /** The write that has not reached the history yet. */
  let waiting: { isPush: boolean; tries: number } | undefined
  let writeTimer: ReturnType<typeof setTimeout> | undefined
  let isWriting = false

  let move: Move | undefined
  let moveTimer: ReturnType<typeof setTimeout> | undefined
  const afterMove: (() => void)[] = []

  function flushLater(): void {
    writeTimer ??= setTimeout(flush, INTERVAL_MS)
  }

  function flush(): void {
    writeTimer = void clearTimeout(writeTimer)
    if (!waiting || address.detour) return
    const written = entry
    const { key } = history.location
    // Taken first, since a listener on the history may navigate, and so write again.
    const change = waiting
    waiting = undefined
    isWriting = true
    let failure: Error | undefined
    try {
      entries.write(written.location, change)
    } catch (error) {
      failure = error as Error
    }
    isWriting = false
    const reportFailure = (): void => queueMicrotask(() => report(failure))

    if (history.location.key !== key) {
      // The write has worked, so any error comes from another listener on the history. That may also have moved it on.
      if (failure) reportFailure()
      if (written === entry) entry.location = entries.read({ idx: entry.index }).location
    } else if (failure && failure.name !== 'SecurityError' && written.location.state !== null) {
      // This is no rate limit. The browser will never store the state, so the URL goes without it.
      reportFailure()
      written.location = { ...written.location, state: null }
      waiting ??= change
      flush()
    } else {
      waiting ??= change
      if (inWindow && ++change.tries < MAX_TRIES) flushLater()
      else if (failure) reportFailure()
    }
  }

  function after(task: () => void): void {
    if (move) afterMove.push(task)
    else task()
  }

  function afterDetour(task: () => void): void {
    if (move || address.detour) afterMove.push(() => afterDetour(task))
    else task()
  }

  /** Ends the move under way: the history is on `arrived`, or has not moved in time. */
  function land(arrived?: Entry): void {
    const ended = move
    move = void clearTimeout(moveTimer)
    const { detour } = address
    if (arrived) detour?.(arrived)
    const isBlocked = arrived && (detour || listener?.(arrived, ended))
    if (!isBlocked) ended?.onEnd?.(!!ended.isApproved)
    // A task may start another move, and the rest then wait for that.
    for (const task of afterMove.splice(0)) attempt(() => after(task), report)
  }

  function waitForMove(steps: number): void {
    moveTimer = setTimeout(() => (steps > 1 ? waitForMove(steps - 1) : land()), STEP_MS)
  }

  function onChange(next: Entry): void {
    // Another script that replaces this entry, such as a scroll spy, does not end a move to another entry.
    if (move && next.foreign && next.index === entry.index) address.accept(next)
    else land(next)
  }

  function sync(): void {
    if (listener && !isWriting && entries.isRewritten?.()) onChange(entries.current())
  }

  /** Events can come out of order, so the history is read afresh. */
  function onHistoryEvent(): void {
    if (isWriting) return
    const isPop = history.action === 'POP'
    const staysPut = isPop ? urlOf(history.location) === urlOf(entry.location) : history.action === 'REPLACE'
    const idx = entry.index + (staysPut ? 0 : 1)
    onChange(entries.read(isPop ? {} : { idx }, idx))
  }

  const address: Address = {
    history,
    inWindow,
    isHash,
    get entry() {
      return entry
    },
    get move() {
      return move
    },
    read: entries.current,
    flush,
    sync,
    after,
    afterDetour,
    stopped: () => move && thenable(after),
    write(url, state, replace) {
      if (!replace) flush()
      const location = toLocation(url, state, entry.location.key)
      if (replace) entry.location = location
      else entry = { index: (lastIndex = entry.index + (waiting?.isPush ? 0 : 1)), location, isNew: true }
      waiting = { isPush: !replace || !!waiting?.isPush, tries: 0 }
      if (replace && entries.isBusy?.()) flushLater()
      else flush()
    },
    accept(next) {
      waiting = undefined
      lastIndex = Math.max(lastIndex, next.index)
      entry = next.foreign && next.location.key === entry.location.key ? Object.assign(entry, next) : next
    },
    listen(given) {
      listener = given
      // The Navigation API fires during a write, and before the `popstate` of Back or Forward, so `sync` is deferred.
      const unwatch = entries.watch?.(() => isWriting || setTimeout(sync))
      const unlisten = history.listen(onHistoryEvent)
      // The history may have moved while nothing listened.
      onChange(entries.current())
      return () => {
        listener = undefined
        unlisten()
        unwatch?.()
      }
    },
    go: (wanted) =>
      after(() => {
        flush()
        const index = entry.index + wanted.delta
        // A move past the app's own entries leaves this document or does nothing, so there is nothing to wait for.
        if (wanted.onEnd || (index >= 0 && index <= lastIndex)) {
          move = wanted
          waitForMove(MAX_STEPS)
        }
        if (wanted.go) wanted.go(wanted.delta)
        else history.go(wanted.delta)
      }),
  }
  return address
}
