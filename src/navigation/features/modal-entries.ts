import type { RouteLocation } from '../../core/definition.js'
import { urlOf, type Entry } from '../address/location.js'
import type { Page } from '../page/page.js'

/** Which history entries are modals. It is not kept in the history's state, so a reload forgets it. */
export interface ModalEntries {
  /** Notes that an entry shows a modal `over` a page, or else a full page. */
  note(entry: Entry, over: Page | undefined): void
  /** Notes the location of a page that a modal covers, which may no longer be that of its entry. */
  noteChange(below: Page): void
  isKnown(entry: Entry): boolean
  isModal(entry: Entry): boolean
  /** Whether an entry is a modal that was opened over this very page. */
  isOver(entry: Entry, page: Page): boolean
  /** The location that an entry's page was changed to while a modal covered it, if it was. */
  changedLocation(entry: Entry): RouteLocation | undefined
}

interface Noted {
  readonly entry: Entry
  /** Where the page below is in the history, and which page it is. */
  readonly over?: { readonly index: number; readonly key: string } | undefined
}

export function createModalEntries(): ModalEntries {
  /** By index. */
  const noted = new Map<number, Noted>()
  /** By the entry's key, which changes when the entry is given that location. */
  const changed = new Map<string, RouteLocation>()

  function find({ index, location }: Entry): Noted | undefined {
    const found = noted.get(index)
    // Another entry may have been pushed in its place.
    return found?.entry.location.key === location.key ? found : undefined
  }

  const isModal = (entry: Entry): boolean => !!find(entry)?.over

  return {
    note(entry, over) {
      noted.set(entry.index, { entry, over: over && { index: over.entry.index, key: over.key } })
    },
    noteChange(over) {
      // If a modal replaced the history entry of the page below, that page has no entry to note a change for.
      if (isModal(over.entry)) return
      const { location } = over.entry
      if (urlOf(location) === urlOf(over.location)) changed.delete(location.key)
      else changed.set(location.key, over.location)
    },
    isKnown: (entry) => !!find(entry),
    isModal,
    isOver(entry, page) {
      const over = find(entry)?.over
      return over?.index === page.entry.index && over.key === page.key
    },
    changedLocation: ({ location }) => changed.get(location.key),
  }
}
