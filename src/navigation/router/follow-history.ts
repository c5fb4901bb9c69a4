import type { Entry } from '../address/address.js'
import { urlOf } from '../address/location.js'
import type { Host } from '../stages/host.js'
import type { Navigator } from '../stages/navigator.js'
import { requestAt, type Request } from '../stages/request.js'

type Store = Host & Pick<Navigator, 'start' | 'revisit' | 'cancel'>

/** Shows each entry that the history moves to, starting with the one that it is on. Returns the way to stop. */
export function followHistory(store: Store): () => void {
  const { address, moves, extensions } = store

  function onMove(entry: Entry): void {
    const { location } = address.entry
    const hasMoved = entry.location.key !== location.key || urlOf(entry.location) !== urlOf(location)
    // Another script that replaces this entry, such as a scroll spy, does not cancel a navigation to another entry.
    const isRewrite = entry.foreign && entry.index === address.entry.index
    const isLeaving = moves.ending || (store.navigation && !store.navigation.hasEntry)
    if (isRewrite && isLeaving) return address.accept(entry)
    moves.land((move) => {
      const isHeld = !!extensions.blocking?.arrive(entry, arrivalAt(store, entry), move)
      if (!isHeld && hasMoved) arrive(store, entry)
      return isHeld
    })
  }

  /** Back from another document may restore this one from the back/forward cache, with a navigation frozen midway. */
  function onShow({ persisted }: PageTransitionEvent): void {
    if (!persisted) return
    if (store.navigation && !store.navigation.hasEntry) store.cancel()
    if (store.navigation || store.page.stop?.kind === 'pending') store.revisit()
    else store.publish()
  }

  const stopListening = address.listen(onMove)
  if (address.inWindow) window.addEventListener('pageshow', onShow)
  // The history may have moved since the store was made.
  onMove(address.read())
  return () => {
    stopListening()
    if (address.inWindow) window.removeEventListener('pageshow', onShow)
  }
}

/** Shows an entry that the history has moved to. */
export function arrive(store: Store, entry: Entry): void {
  const request = arrivalAt(store, entry)
  store.address.accept(entry)
  store.start(request)
}

function arrivalAt({ extensions }: Host, entry: Entry): Request {
  return requestAt(extensions.modals?.locationAt(entry) ?? entry.location, { kind: 'arrival' })
}
