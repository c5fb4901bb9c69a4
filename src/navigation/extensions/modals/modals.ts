import type { Entry } from '../../address/address.js'
import { urlOf } from '../../address/location.js'
import type { Store } from '../../router/store.js'
import { visit as goTo } from '../../router/visit.js'
import { pageKey, type Visit } from '../../screen/page.js'
import type { Extensions } from '../../stages/host.js'
import { isIntent, type Request } from '../../stages/request.js'
import { locationBelow, prepareBelow } from './below.js'
import { closeModal } from './close.js'
import { createModalEntries } from './entries.js'
import { createOpener } from './opener.js'

/** The pages that open over another. */
export interface Modals extends NonNullable<Extensions['modals']> {
  /** Registers a mounted `useModal()`, which may render modals. Returns a function that unregisters it. */
  addHost(): () => void
  /** Returns to the page below. */
  close(): void
  /** Call when the modal has closed. If the focus is lost with its dialog, refocuses the element that opened it. */
  restoreFocus(): void
}

export function modalsOf(store: Store): Modals {
  return (store.extensions.modals ??= createModals(store)) as Modals
}

function createModals(store: Store): Modals {
  const { address, screen } = store
  const entries = createModalEntries()
  const opener = createOpener(store)
  let hosts = 0

  function isModal(request: Request, wanted: Visit, entry: Entry): boolean {
    const { base, overlay } = screen.scene
    if (!overlay && (hosts === 0 || base.stop?.kind === 'pending')) return false
    const isOpenPage = overlay?.stay.key === pageKey(wanted)
    if (isIntent(request)) return request.options.modal ?? isOpenPage
    if (entry.index === overlay?.entry.index) return isOpenPage
    if (entry.index === base.entry.index) return false
    if (entries.isKnown(entry)) return entries.isOver(entry, base)
    // A plain anchor in the modal, such as `<a href="#notes">`, has pushed it.
    return isOpenPage && entry.index > overlay.entry.index
  }

  const isEntryBelow = (entry: Entry): boolean =>
    !!screen.scene.overlay &&
    entry.location.key === screen.scene.base.entry.location.key &&
    !entries.isModal(entry)

  /** With no `useModal()` left to render it, the modal becomes a full page. */
  function showInFull(): void {
    const { overlay } = screen.scene
    if (!overlay || hosts > 0 || store.navigation || !screen.shown) return
    const { location } = overlay
    goTo(store, { origin: '', path: urlOf(location) }, { replace: true, modal: false, state: location.state })
  }

  return {
    isModal,
    *prepare(navigation) {
      const { request, visit } = navigation
      const opens = isModal(request, visit, address.entry)
      const closes = !!screen.scene.overlay && urlOf(request.location) === urlOf(locationBelow(store))
      navigation.keepsBelow = opens || closes
      if (opens) yield* prepareBelow(store, navigation)
    },
    place(navigation) {
      const { request, visit, hops, asked, over: wanted } = navigation
      // A redirect to somewhere else, such as a login page, was not asked to open in a dialog.
      const isElsewhere = hops.length > 0 && !visit.chain.includes(asked.chain.at(-1)!)
      const over = isElsewhere || visit.redirect ? undefined : wanted
      if (wanted && !over) navigation.keepsBelow = false
      if (over && !screen.scene.overlay) opener.note()
      // An entry that is shown as a full page for now, as on returning from another page, is still a modal's.
      if (over || isIntent(request)) entries.note(address.entry, over)
      return over
    },
    locationAt(entry) {
      const changed = isEntryBelow(entry) ? locationBelow(store) : entries.changedLocation(entry)
      const isChanged = changed && urlOf(changed) !== urlOf(entry.location)
      return isChanged ? { ...changed, key: entry.location.key } : entry.location
    },
    addHost() {
      hosts++
      return () => {
        hosts--
        queueMicrotask(showInFull)
      }
    },
    close: () => closeModal(store, entries),
    restoreFocus: opener.restore,
  }
}
