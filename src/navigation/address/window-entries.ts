// The window's history entries. They are read from the window, because `history` misses what other scripts write, and
// turns a falsy state into null.
import { createBrowserHistory, type History } from 'history'
import { RouteError } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import type { Entries } from './entries.js'
import { hasWindow, toLocation, urlOf, type Entry } from './location.js'

// Safari throws past 100 writes in 10 seconds, and Chrome ignores those past 200. So after a burst, replaces reach the
// address bar at intervals, with the latest value. The page itself never waits.
const BURST = 60
export const INTERVAL_MS = 300

let shared: History | undefined

/** The window's history. Each `createBrowserHistory()` adds a listener for good, so all routers share one. */
export function defaultHistory(): History {
  if (!hasWindow()) throw new RouteError('NO_ROUTER', messageFor('No window and no history'))
  // Write the entry's index and key together. Otherwise `history` writes one and the router the other, and each write
  // takes milliseconds.
  if (!shared) labelEntry()
  return (shared ??= createBrowserHistory())
}

/** The entries of browser history, or with `isHash` of hash history. */
export function windowEntries(history: History, isHash: boolean): Entries {
  /** When all writes so far would be over, at one per interval. */
  let busyUntil = 0
  /** The entry as it was last read, and a function that tells what has been written to `window.history` since. */
  let last: Entry
  let pushesSince: ReturnType<typeof markWindow>

  function read(known?: Partial<Label>, guess?: number): Entry {
    const { idx, key, usr } = labelEntry(known, guess)
    const { location } = window
    pushesSince = markWindow()
    return (last = {
      index: idx,
      isNew: key === newestKey,
      location: toLocation(isHash ? location.hash.slice(1) : urlOf(location), usr, key),
    })
  }

  const isBusy = (): boolean => busyUntil - Date.now() > BURST * INTERVAL_MS

  return {
    read,
    isBusy,
    watch: watchWindow,
    isRewritten: () => pushesSince() !== undefined,
    current() {
      const pushes = pushesSince()
      if (pushes === undefined) return last
      const { index, location } = last
      const { idx, key } = window.history.state ?? {}
      // Back and Forward, or another `history` object, lead to an entry that already has its own `idx` and `key`.
      if (Number.isInteger(idx) && key !== location.key) return read()
      // After another script's `replaceState`, the entry keeps its index and key.
      read(
        pushes
          ? { idx: index + pushes, key: createKey() }
          : { idx: index, key: location.key, usr: location.state },
      )
      last.foreign = last.location
      return last
    },
    write({ pathname, search, hash, state }, change) {
      const mayBeRefused = isBusy()
      const isTested = change.isPush && !mayBeRefused && state !== null
      const now = Date.now()
      busyUntil =
        Math.min(Math.max(busyUntil, now), now + (BURST + 1) * INTERVAL_MS) + INTERVAL_MS * (isTested ? 3 : 1)
      // If `history.push` is refused it loads the URL as a new document. These two throw instead.
      const stored = window.history.state
      if (isTested) {
        window.history.replaceState({ usr: state }, '')
        window.history.replaceState(stored, '')
      } else if (change.isPush && mayBeRefused) {
        window.history.pushState(stored, '')
        pushesSince = markWindow()
        change.isPush = false
      }
      history[change.isPush ? 'push' : 'replace']({ pathname, search, hash }, state)
    },
  }
}

/** What `history` keeps in the state of an entry. */
interface Label {
  readonly idx: number
  readonly key: string
  readonly usr?: unknown
}

let newestKey: string | undefined

function createKey(): string {
  return (newestKey = Math.random().toString(36).slice(2))
}

/**
 * Reads `idx` and `key` from `window.history.state`, and writes those that are missing. The first entry has no key; a
 * plain anchor's has no index either, and `history` then counts on from NaN. `known` overrides the stored values, and
 * `guess` is the index if neither has one.
 */
function labelEntry(known?: Partial<Label>, guess = 0): Label {
  const stored = window.history.state ?? {}
  // If another script has stored a string or an array, `idx` and `key` cannot be added to it.
  const hasRoom = Object.prototype.toString.call(stored) === '[object Object]'
  const label = {
    ...(hasRoom && stored),
    idx: Number.isInteger(stored.idx) ? stored.idx : guess,
    key: stored.key ?? createKey(),
    ...known,
  }
  try {
    if (hasRoom && (label.idx !== stored.idx || label.key !== stored.key))
      window.history.replaceState(label, '')
  } catch {
    // Over the rate limit. The entry still works, though a later visit will have to guess its index.
  }
  return label
}

/**
 * Notes the window's current history entry. Returns a function that says how many entries have been pushed since: 0
 * after a replace, and `undefined` if nothing was written.
 */
function markWindow(): () => number | undefined {
  const { history, location } = window
  const navigation = navigationApi()
  const { href } = location
  const { length, state } = history
  // This key stays the same through a replace.
  const slot = navigation?.currentEntry?.key
  return () => {
    const now = navigation?.currentEntry
    if (navigation && now && now.key !== slot)
      return now.index - navigation.entries().findIndex(({ key }) => key === slot)
    if (href === location.href && state?.key === history.state?.key) return undefined
    return now || length === history.length ? 0 : 1
  }
}

/** Calls back when another script may have written to the history. Returns the way to stop. */
function watchWindow(check: () => void): () => void {
  // Without the Navigation API no event reports a write, but most writes follow a click.
  const navigation = navigationApi()
  const [target, type] = navigation ? [navigation, 'currententrychange'] : [window, 'click']
  target.addEventListener(type, check)
  return () => target.removeEventListener(type, check)
}

/** The Navigation API, unless the browser lacks it or a script of the page has a `var navigation` of its own. */
export function navigationApi(): Navigation | undefined {
  return window.navigation?.currentEntry ? window.navigation : undefined
}

/**
 * Reloads the document after a failed import. A deploy may have removed the chunk, and only new HTML names the new
 * ones.
 */
export function reloadDocument({ inWindow }: { readonly inWindow: boolean }): void {
  if (!inWindow || !navigator.onLine) return
  // WebKit remembers a failed preload even through a reload, until the file is asked for in another way.
  for (const { href } of document.querySelectorAll<HTMLLinkElement>('link[rel=modulepreload]'))
    fetch(href, { cache: 'no-cache' }).catch(() => {})
  window.location.reload()
}
