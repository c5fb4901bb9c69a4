/** `[left, top]` by `data-scroll-id`. The window's id is the empty string. */
export type Positions = Readonly<Record<string, readonly [left: number, top: number]>>

/** Positions by history entry key, least recently saved first. */
export type SavedPositions = Map<string, Positions>

// The stored form is `{ "version": 1, "entries": [[entryKey, positions], …] }`.
const STORAGE_KEY = 'pathpair:scroll'
const VERSION = 1
const MAX_ENTRIES = 100

/** What the tab has stored. Storage that is refused, damaged or of an unknown version counts as empty. */
export function loadPositions(): SavedPositions {
  try {
    const { version, entries } = JSON.parse(sessionStorage.getItem(STORAGE_KEY)!)
    return new Map(version === VERSION ? entries : [])
  } catch {
    return new Map()
  }
}

export function remember(saved: SavedPositions, key: string, positions: Positions): void {
  saved.delete(key)
  saved.set(key, positions)
  for (const oldest of saved.keys()) if (saved.size > MAX_ENTRIES) saved.delete(oldest)
}

/** Adds to what the tab has stored, which other documents of the app write too. */
export function storePositions(saved: SavedPositions): void {
  const all = loadPositions()
  for (const [key, positions] of saved) remember(all, key, positions)
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, entries: [...all] }))
  } catch {
    // Full or refused. The positions still work until the document is unloaded.
  }
}
