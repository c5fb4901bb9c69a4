/** What `history` keeps in the state of an entry. */
export interface Label {
  readonly idx: number
  readonly key: string
  readonly usr?: unknown
}

let newestKey: string | undefined

export function createKey(): string {
  return (newestKey = Math.random().toString(36).slice(2))
}

/** Whether a key is the last that `createKey` gave. */
export function isNewKey(key: string): boolean {
  return key === newestKey
}

/**
 * Reads `idx` and `key` from `window.history.state`, and writes those that are missing. The first entry has no key; a
 * plain anchor's has no index either, and `history` then counts on from NaN. `known` overrides the stored values, and
 * `guess` is the index if neither has one.
 */
export function labelEntry(known?: Partial<Label>, guess = 0): Label {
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
export function markWindow(): () => number | undefined {
  const { history, location, navigation } = window
  const { href } = location
  const { length, state } = history
  // This key stays the same through a replace.
  const slot = navigation?.currentEntry?.key
  return () => {
    const now = navigation?.currentEntry
    if (now && now.key !== slot) return now.index - navigation.entries().findIndex(({ key }) => key === slot)
    if (href === location.href && state?.key === history.state?.key) return undefined
    return now || length === history.length ? 0 : 1
  }
}

/** Calls back when another script may have written to the history. Returns the way to stop. */
export function watchWindow(check: () => void): () => void {
  // Without the Navigation API no event reports a write, but most writes follow a click.
  const [target, type] = window.navigation ? [window.navigation, 'currententrychange'] : [window, 'click']
  target.addEventListener(type, check)
  return () => target.removeEventListener(type, check)
}
