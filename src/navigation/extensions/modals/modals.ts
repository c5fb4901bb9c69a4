import type { Entry } from '../address/address.js'
import { urlOf } from '../address/location.js'
import { createNavigate, visit } from '../router/navigate.js'
import { isSamePage, type Navigation, type Page } from '../screen/page.js'
import { guard } from '../stages/guard.js'
import type { Extensions } from '../stages/host.js'
import { load } from '../stages/load.js'
import { isIntent, isRevisit } from '../stages/request.js'
import { resolve } from '../stages/resolve.js'
import { steadyParams, toPage } from '../stages/to-page.js'
import type { Store } from '../router/store.js'

/** The pages that open over another. */
export interface Modals extends NonNullable<Extensions['modals']> {
  /** Says that a component renders modals. Returns the way to take that back. */
  addHost(): () => void
  /** Returns to the page below. */
  close(): void
  /** The modal has left the document. If the focus went with it, gives that back to what opened it. */
  restoreFocus(): void
}

export function modalsOf(store: Store): Modals {
  return (store.extensions.modals ??= createModals(store)) as Modals
}

function createModals(store: Store): Modals {
  const { address } = store
  /** By index: a modal's entry, and that of the page below. It is not in the history's state, so a reload forgets it. */
  const opened = new Map<number, { readonly entry: Entry; readonly over: Entry }>()
  let hosts = 0
  /** The modal that Back has been asked to close. The browser takes a moment, and a second request would go too far. */
  let closing: Page | undefined
  let opener: HTMLElement | null | undefined

  function isModal({ request, hasEntry, visit: wanted }: Navigation, below: Page): boolean {
    const { modal } = request.options
    const open = store.page.modal
    if (hosts === 0 || below.stop?.kind === 'pending') return false
    if (modal !== undefined) return modal
    if (!hasEntry || address.entry.index === open?.entry.index) return !!open && isSamePage(open, wanted)
    const known = opened.get(address.entry.index)
    return known?.entry.location.key === address.entry.location.key && known.over.index === below.entry.index
  }

  return {
    *prepare(navigation) {
      const below = store.page.modal?.background ?? store.page
      if (!isModal(navigation, below)) return
      navigation.background = below
      if (below.generation === store.cache.generation && !isRevisit(navigation.request)) return

      const again = (navigation.below = resolve(store.table, below.location))
      yield* guard(store, { ...navigation, visit: again })
      yield* load(store, { ...navigation, visit: again })
      if (again.stop?.kind === 'error') store.report(again.stop.error)
      // With no page left to open over, it is an ordinary navigation.
      navigation.background = again.redirect
        ? undefined
        : toPage(store, { ...again, params: steadyParams(below, again) }, below.entry)
    },
    place(page, navigation) {
      const { background, hops, asked } = navigation
      // A redirect to somewhere else, such as a login page, was not asked to open in a dialog.
      const isElsewhere = hops.length > 0 && !page.chain.includes(asked.chain.at(-1)!)
      if (isIntent(navigation.request)) opened.delete(page.entry.index)
      if (!background || isElsewhere || page.stop?.kind === 'pending') return page
      if (!store.page.modal) opener = globalThis.document?.activeElement as HTMLElement | null
      opened.set(page.entry.index, { entry: page.entry, over: background.entry })
      return { ...background, navigation, modal: { ...page, background } }
    },
    addHost() {
      hosts++
      return () => {
        hosts--
        // Unless another takes over, nothing would show the page that the address names.
        queueMicrotask(() => hosts === 0 && store.page.modal && store.isConnected && store.revisit())
      }
    },
    restoreFocus() {
      if (!opener || store.page.modal) return
      const isLost = document.activeElement === document.body
      if (isLost && store.options.accessibility !== false) opener.focus({ preventScroll: true })
      opener = undefined
    },
    close() {
      const { modal } = store.page
      if (!modal || modal === closing) return
      const { entry, location } = modal.background!
      const delta = entry.index - modal.entry.index
      // A modal that took the place of the entry below has none to go back to.
      if (delta >= 0)
        return visit(
          store,
          { origin: '', path: urlOf(location) },
          { replace: true, modal: false, state: location.state },
        )
      // The browser has gone back already, and waits for a guard or is being returned by a blocker.
      if (address.isAway || address.entry.index !== modal.entry.index) return
      closing = modal
      // A blocker that steps in publishes too, and after that it may be asked again.
      const unsubscribe = store.subscribe(() => {
        closing = undefined
        unsubscribe()
      })
      createNavigate({ store, page: modal }).go(delta)
    },
  }
}
