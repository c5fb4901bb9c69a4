import type { History, MemoryHistory } from 'history'
import type { RouteLocation } from '../../core/definition.js'
import { toLocation, urlOf } from './location.js'
import { createKey, isNewKey, labelEntry, markWindow, watchWindow, type Label } from './window-entry.js'

/** A history entry. The object stays the same while its URL is replaced. */
export interface Entry {
  readonly index: number
  location: RouteLocation
  /** Set if it is known that no earlier page load used this entry, so no scroll positions are stored for it. */
  readonly isNew?: boolean
  /** The last location that another script wrote to this entry, as with `history.replaceState`. */
  foreign?: RouteLocation
}

/** The address bar: a `history` object, with workarounds for its quirks and for browsers' rate limits. */
export interface Address {
  readonly history: History
  /** Browser or hash history, as opposed to memory. */
  readonly inWindow: boolean
  /** Whether the route is kept in the fragment. */
  readonly isHash: boolean
  /** The entry that the router is on. */
  entry: Entry
  /** The index of the last entry, once a push has made that known. */
  lastIndex: number
  /** Set while a blocked Back or Forward is being undone. The browser is on another entry, so writes wait. */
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

/** `report` gets what another listener on the history throws during a write. */
export function createAddress(history: History, report: (error: unknown) => void): Address {
  const inWindow = !('index' in history)
  const isHash = history.createHref('/').includes('#')
  let waiting: { push: boolean } | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let writing = false
  /** When all writes so far would be over, at one per interval. */
  let busyUntil = 0

  /** The entry as it was last read, and a function that tells what has been written to `window.history` since. */
  let last: Entry
  let pushesSince: ReturnType<typeof markWindow> | undefined
  let onMove: ((entry: Entry) => void) | undefined

  function read(known?: Partial<Label>, guess?: number): Entry {
    if (!inWindow) {
      const { index, location } = history as MemoryHistory
      return { index, location: toLocation(urlOf(location), location.state, location.key) }
    }
    // From the window, because `history` misses what other scripts write, and turns a falsy state into null.
    const { idx, key, usr } = labelEntry(known, guess)
    const { location } = window
    pushesSince = markWindow()
    return (last = {
      index: idx,
      isNew: isNewKey(key),
      location: toLocation(isHash ? location.hash.slice(1) : urlOf(location), usr, key),
    })
  }

  /** Reads the entry, which another script may have written. After a `replaceState` it keeps its index and key. */
  function readAfterOthers(): Entry {
    if (!pushesSince) return read()
    const pushes = pushesSince()
    if (pushes === undefined) return last
    const { index, location } = last
    const { idx, key } = window.history.state ?? {}
    // Back and Forward, or another `history` object, lead to an entry that already has its own `idx` and `key`.
    if (Number.isInteger(idx) && key !== location.key) return read()
    read(
      pushes
        ? { idx: index + pushes, key: createKey() }
        : { idx: index, key: location.key, usr: location.state },
    )
    last.foreign = last.location
    return last
  }

  function sync(): void {
    if (onMove && !writing && pushesSince?.() !== undefined) onMove(readAfterOthers())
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
    // Taken first, since a listener on the history may navigate, and so write again.
    const write = waiting
    waiting = undefined
    writing = true
    try {
      if (write.push && isOverBudget()) {
        // If `history.push` is refused it loads the URL as a new document. This throws instead.
        window.history.pushState(window.history.state, '')
        write.push = false
      }
      history[write.push ? 'push' : 'replace']({ pathname, search, hash }, state)
    } catch (error) {
      // With an unchanged key, the write was refused. Otherwise this comes from a listener.
      if (history.location.key !== before.key) queueMicrotask(() => report(error))
    }
    writing = false
    busyUntil =
      Math.min(Math.max(busyUntil, Date.now()), Date.now() + (BURST + 1) * INTERVAL_MS) + INTERVAL_MS
    if (history.location.key === before.key) {
      waiting ??= write
      // The `pushState` above may have worked. Do not mistake it for another script's write.
      pushesSince &&= markWindow()
      if (inWindow) flushLater()
      return
    }
    // Read back, since another listener on the history may have moved it on.
    if (entry === address.entry) entry.location = read({ idx: entry.index }).location
  }

  const address: Address = {
    history,
    inWindow,
    isHash,
    entry: read(),
    lastIndex: Infinity,
    isAway: false,
    read: readAfterOthers,
    flush,
    sync,
    write(url, state, replace) {
      if (!replace) flush()
      const location = toLocation(url, state, address.entry.location.key)
      if (replace) address.entry.location = location
      else address.entry = { index: address.entry.index + (waiting?.push ? 0 : 1), location, isNew: true }
      if (!replace) address.lastIndex = address.entry.index
      waiting = { push: !replace || !!waiting?.push }
      if (replace && isOverBudget()) flushLater()
      else flush()
    },
    accept(entry) {
      waiting = undefined
      address.isAway = false
      address.lastIndex = Math.max(address.lastIndex, entry.index)
      const isSame = entry.foreign && entry.location.key === address.entry.location.key
      address.entry = isSame ? Object.assign(address.entry, entry) : entry
    },
    listen(listener) {
      onMove = listener
      // The Navigation API fires during a write, and before the `popstate` of Back or Forward, so `sync` is deferred.
      const unwatch = inWindow && watchWindow(() => writing || setTimeout(sync))
      // Events can come out of order, so the history is read afresh.
      const unlisten = history.listen(() => {
        if (writing) return
        const { index, location } = address.entry
        const staysPut =
          history.action === 'POP'
            ? urlOf(history.location) === urlOf(location)
            : history.action === 'REPLACE'
        const next = staysPut ? index : index + 1
        listener(read(history.action === 'POP' ? {} : { idx: next }, next))
      })
      return () => {
        onMove = undefined
        unlisten()
        if (unwatch) unwatch()
      }
    },
  }
  return address
}
