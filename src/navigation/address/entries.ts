import type { MemoryHistory } from 'history'
import type { RouteLocation } from '../../core/definition.js'
import { toLocation, urlOf, type Entry } from './location.js'

/** Where a history keeps its entries: in the window, or in memory. Only a window has the optional members. */
export interface Entries {
  /** The entry that the history has just moved to. `known` is its index if that is certain, and `guess` if it is not. */
  read(known?: { idx?: number }, guess?: number): Entry
  /** The entry that the history is on, which another script may have written. */
  current(): Entry
  /** Pushes or replaces. It clears `isPush` once the new entry exists, in case the rest is refused. */
  write(location: RouteLocation, change: { isPush: boolean }): void
  /** Whether the browser's limit on writes is near. */
  isBusy?(): boolean
  /** Whether another script has written since the last read. */
  isRewritten?(): boolean
  /** Calls back when another script may have written. Returns the way to stop. */
  watch?(check: () => void): () => void
}

/** The entries of memory history. */
export function memoryEntries(history: MemoryHistory): Entries {
  function read(): Entry {
    const { index, location } = history
    // A server may have been given the whole URL of its request.
    const url = urlOf(location).replace(/^https?:\/\/[^/?#]*/i, '')
    return { index, location: toLocation(url, location.state, location.key) }
  }
  return {
    read,
    current: read,
    write: ({ pathname, search, hash, state }, { isPush }) =>
      history[isPush ? 'push' : 'replace']({ pathname, search, hash }, state),
  }
}
