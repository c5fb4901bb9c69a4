import type { History, MemoryHistory } from 'history'
import type { RouteLocation } from '../../core/definition.js'
import { toLocation, urlOf } from './location.js'

/** A history entry. The object stays the same while its URL is replaced. */
export interface Entry {
  readonly index: number
  location: RouteLocation
}

/** The address bar: a `history` object with its rough edges covered. */
export interface Address {
  readonly history: History
  /** Browser or hash history, as opposed to memory. */
  readonly inWindow: boolean
  /** The entry that the router is on. */
  entry: Entry
  /** While set, the browser is on another entry and on its way back, so writes wait. */
  isAway: boolean
  /** The entry that the history is on. */
  read(): Entry
  write(url: string, state: unknown, replace: boolean): void
  /** Makes the write that is waiting, if any. */
  flush(): void
  /** Moves the router to an entry that the history is already on. */
  accept(entry: Entry): void
  /** Reads the real address, and tells the listener if other code has changed it. */
  sync(): void
  /** Calls back when something other than `write` moves the history. */
  listen(onMove: (entry: Entry) => void): () => void
}

// Safari throws past 100 writes in 10 seconds, and Chrome ignores those past 200. So after a burst, replaces
// reach the address bar at intervals, with the latest value. The page itself never waits.
const BURST = 60
const INTERVAL_MS = 300

/**
 * The state of the window's entry, after giving it the index and key that it may lack. The first entry has
 * no key, a plain anchor's has no index either, and `history` then counts on from NaN.
 * `index` is where the entry is known to be; `guess` is used if the entry does not say.
 */
export function labelEntry(index?: number, guess = 0): { idx: number; key: string; usr?: unknown } {
  const stored = window.history.state ?? {}
  const idx: number = index ?? (Number.isInteger(stored.idx) ? stored.idx : guess)
  const key: string = stored.key ?? Math.random().toString(36).slice(2)
  const labelled = { ...stored, idx, key }
  try {
    if (idx !== stored.idx || key !== stored.key) window.history.replaceState(labelled, '')
  } catch {
    // Over the rate limit. The entry still works, though a later visit will have to guess its index.
  }
  return labelled
}

export function createAddress(history: History): Address {
  const inWindow = !('index' in history)
  let waiting: { push: boolean } | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let writing = false
  /** When all writes so far would be over, at one per interval. */
  let busyUntil = 0

  function read(index?: number, guess?: number): Entry {
    const { location } = history
    const url = urlOf(location)
    if (!inWindow) {
      return {
        index: (history as MemoryHistory).index,
        location: toLocation(url, location.state, location.key),
      }
    }
    // From the window, because `history` turns a falsy state into null.
    const { idx, key, usr } = labelEntry(index, guess)
    return { index: idx, location: toLocation(url, usr, key) }
  }

  function isOverBudget(): boolean {
    return inWindow && busyUntil - Date.now() > BURST * INTERVAL_MS
  }

  function flushLater(): void {
    timer ??= setTimeout(flush, INTERVAL_MS)
  }

  function flush(): void {
    clearTimeout(timer)
    timer = undefined
    if (!waiting || address.isAway) return
    const { entry } = address
    const { pathname, search, hash, state } = entry.location
    const before = history.location
    writing = true
    try {
      if (waiting.push && isOverBudget()) {
        // If `history.push` is refused it loads the URL as a new document. This throws instead.
        window.history.pushState(window.history.state, '')
        waiting.push = false
      }
      history[waiting.push ? 'push' : 'replace']({ pathname, search, hash }, state)
    } catch {
      // Refused; the unchanged key shows it.
    }
    writing = false
    busyUntil =
      Math.min(Math.max(busyUntil, Date.now()), Date.now() + (BURST + 1) * INTERVAL_MS) + INTERVAL_MS
    if (history.location.key === before.key) {
      if (inWindow) flushLater()
      return
    }
    waiting = undefined
    // Read back, since another listener on the history may have moved it on.
    entry.location = read(entry.index).location
  }

  const address: Address = {
    history,
    inWindow,
    entry: read(),
    isAway: false,
    read,
    flush,
    sync() {},
    write(url, state, replace) {
      if (!replace) flush()
      const location = toLocation(url, state, address.entry.location.key)
      if (replace) address.entry.location = location
      else address.entry = { index: address.entry.index + (waiting?.push ? 0 : 1), location }
      waiting = { push: !replace || !!waiting?.push }
      if (replace && isOverBudget()) flushLater()
      else flush()
    },
    accept(entry) {
      waiting = undefined
      address.isAway = false
      address.entry = entry
    },
    listen: (onMove) =>
      // Events can come out of order, so the history is read afresh.
      history.listen(() => {
        if (writing) return
        const { index, location } = address.entry
        const staysPut =
          history.action === 'POP'
            ? urlOf(history.location) === urlOf(location)
            : history.action === 'REPLACE'
        const next = staysPut ? index : index + 1
        onMove(read(history.action === 'POP' ? undefined : next, next))
      }),
  }
  return address
}
