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
    const isThere = (): boolean => address.entry.index === index && !entries.isModal(address.entry)
    // The browser may have gone back already, and wait for a guard or be on its way to return for a blocker.
    if (!overlay || isThere() || address.isAway) return
    const location = locationBelow(store)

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
  // A move that fails is noticed by its not landing.
  for (const promise of [committed, finished]) promise?.catch(() => {})
}
