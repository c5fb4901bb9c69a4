import { urlOf } from '../../address/location.js'
import type { Store } from '../../router/store.js'
import { visit } from '../../router/visit.js'
import { locationBelow } from './below.js'
import type { ModalEntries } from './entries.js'

/** Goes back to the page below the modal. Where going back does not get there, it replaces the entry with that page. */
export function closeModal(store: Store, entries: ModalEntries, isApproved = false): void {
  const { address, moves, screen } = store
  address.sync()
  moves.after(() => {
    const { base, overlay } = screen.scene
    const { index } = base.entry
    const location = locationBelow(store)
    // The index is not enough: after a frame has navigated, WebKit may come back to an entry that we have replaced.
    const urls = [base.entry.location, location].map(urlOf)
    function isThere(): boolean {
      const { entry } = address
      return entry.index === index && urls.includes(urlOf(entry.location)) && !entries.isModal(entry)
    }
    // The browser may have gone back already: a guard is still running, or a blocked Back is being undone.
    if (!overlay || isThere() || address.isAway) return

    function onEnd(hasAgreed: boolean): void {
      if (isThere()) return
      // An earlier entry, which the visitor has gone back to meanwhile, is not ours to overwrite.
      const replace = address.entry.index >= Math.min(index, overlay!.entry.index)
      const options = { replace, modal: false, state: location.state }
      visit(store, { origin: '', path: urlOf(location) }, options, { kind: 'visit', isApproved: hasAgreed })
    }

    const delta = index - address.entry.index
    if (delta < 0 && isWithinReach(store, delta))
      moves.start({ delta, go: (by) => go(store, by), isApproved, onEnd })
    else onEnd(isApproved)
  })
}

/** A browser keeps only so many entries. */
function isWithinReach({ address }: Store, delta: number): boolean {
  if (!address.inWindow) return true
  return -delta <= (window.navigation?.currentEntry?.index ?? window.history.length - 1)
}

/** `history.go` also counts the entries that a frame in the page has made. The Navigation API does not. */
function go({ address }: Store, delta: number): void {
  const { navigation } = address.inWindow ? window : ({} as Partial<Window>)
  const target = navigation?.currentEntry && navigation.entries()[navigation.currentEntry.index + delta]
  if (!target) return address.history.go(delta)
  const { committed, finished } = navigation.traverseTo(target.key)
  // A failure can be ignored here: `moves` times out if the history does not move.
  for (const promise of [committed, finished]) promise?.catch(() => {})
}
