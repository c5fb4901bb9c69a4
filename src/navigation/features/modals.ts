// What `useModal` does: which navigations open over the page, and how they close.
import type { RouteLocation } from '../../core/definition.js'
import type { Address } from '../address/address.js'
import { urlOf, type Entry } from '../address/location.js'
import { navigationApi } from '../address/window-entries.js'
import type { Steps } from '../base/drive.js'
import { createOpener } from '../document/opener.js'
import { goTo, type Why } from '../navigate.js'
import { noteFailures } from '../open.js'
import { isPending, pageKey, type Destination } from '../page/page.js'
import { requestAt, traitsOf, type PageRequest } from '../page/request.js'
import { reload } from '../reload.js'
import { perEngine } from '../state.js'
import { createModalEntries } from './modal-entries.js'

/** The pages that open over another. */
export interface Modals {
  /** Registers a mounted `useModal()`, which may render modals. Returns a function that unregisters it. */
  addCaller(): () => void
  /** Goes back to the page below. Where going back does not get there, it replaces the entry with that page. */
  close(): void
  /** Call when the modal has closed. If the focus is lost with its dialog, refocuses the element that opened it. */
  restoreFocus(): void
}

export const modalsOf = /* @__PURE__ */ perEngine((engine): Modals => {
  const { address, hooks } = engine
  const entries = createModalEntries()
  const opener = createOpener(() => !!engine.state.pages.modal)
  let callers = 0

  function isModal(request: PageRequest, to: Destination, entry: Entry): boolean {
    const { base, modal } = engine.state.pages
    if (to.isExternal || (!modal && (callers === 0 || isPending(base)))) return false
    const isOpenPage = modal?.key === pageKey(to)
    if (traitsOf(request).writesEntry) return request.options.modal ?? isOpenPage
    if (entry.index === modal?.entry.index) return isOpenPage
    if (entry.index === base.entry.index) return false
    if (entries.isKnown(entry)) return entries.isOver(entry, base)
    // A plain anchor in the modal, such as `<a href="#notes">`, has pushed it.
    return isOpenPage && entry.index > modal.entry.index
  }

  /** Where the page below a modal is, or is about to be if `useParamState` has changed it. */
  function locationBelow(): RouteLocation {
    const { base } = engine.state.pages
    const wanted = hooks.changedPage?.(base, true)?.location
    return wanted && urlOf(wanted) !== urlOf(base.location)
      ? { ...wanted, key: base.location.key }
      : base.location
  }

  /** Shows the modal's route as a full page, in the same history entry. */
  function showInFull(why?: Why): void {
    const { location } = hooks.changedPage?.(engine.page) ?? engine.page
    goTo(
      engine,
      { origin: '', path: urlOf(location) },
      { replace: true, modal: false, state: location.state },
      why,
    )
  }

  hooks.modals = {
    locationBelow,
    plan(request, to, entry) {
      const opens = isModal(request, to, entry)
      const closes = !!engine.state.pages.modal && urlOf(request.location) === urlOf(locationBelow())
      return { isModal: opens, keepsBelow: opens || closes }
    },
    locationAt(entry) {
      const { base, modal } = engine.state.pages
      const isBelow = modal && entry.location.key === base.entry.location.key && !entries.isModal(entry)
      const changed = isBelow ? locationBelow() : entries.changedLocation(entry)
      return changed && urlOf(changed) !== urlOf(entry.location)
        ? { ...changed, key: entry.location.key }
        : entry.location
    },
    *allows({ isForBase, hops, to, request }): Steps<boolean> {
      if (!isForBase || !(hops.length || to.redirect)) return true
      yield noteFailures(engine, to)()
      const { base } = engine.state.pages
      // A change of its params is turned down. Otherwise there is no page left to open over.
      if (request.url !== urlOf(base.location)) reload(engine, base, requestAt(base.location, 'reload'))
      else showInFull({ cause: 'redirect' })
      return false
    },
    onCommit({ isModal: opens, request }) {
      const { base, modal } = engine.state.pages
      if (opens && !modal && engine.options.accessibility !== false) opener.note()
      // An entry that is shown as a full page for now, as on returning from another page, is still a modal's.
      if (opens || traitsOf(request).writesEntry) entries.note(address.entry, opens ? base : undefined)
    },
  }
  engine.subscribe(() => {
    const { base, modal } = engine.state.pages
    if (modal) entries.noteChange(base)
  })

  function close(): void {
    const { base, modal } = engine.state.pages
    const { index } = base.entry
    const location = locationBelow()
    // The index is not enough: after a frame has navigated, WebKit may come back to an entry that we have replaced.
    const urls = [base.entry.location, location].map(urlOf)
    function isThere(): boolean {
      const { entry } = address
      return entry.index === index && urls.includes(urlOf(entry.location)) && !entries.isModal(entry)
    }
    // The browser may have gone back already: a guard is still running, or a blocked Back is being undone.
    if (!modal || isThere() || address.detour) return

    function onEnd(isApproved: boolean): void {
      if (isThere()) return
      // An earlier entry, which the visitor has gone back to meanwhile, is not ours to overwrite.
      const replace = address.entry.index >= Math.min(index, modal!.entry.index)
      const options = { replace, modal: false, state: location.state }
      goTo(engine, { origin: '', path: urlOf(location) }, options, { cause: 'navigate', isApproved })
    }

    const delta = index - address.entry.index
    if (delta < 0 && isWithinReach(address, delta)) address.go({ delta, go: (by) => go(address, by), onEnd })
    else onEnd(false)
  }

  return {
    restoreFocus: opener.restore,
    close() {
      address.sync()
      address.after(close)
    },
    addCaller() {
      callers++
      return () => {
        callers--
        // With no `useModal()` left to render it, the modal becomes a full page. StrictMode adds it again at once.
        queueMicrotask(() => {
          if (engine.state.pages.modal && callers === 0 && !engine.loading && engine.display.shown)
            showInFull()
        })
      }
    },
  }
})

/** A browser keeps only so many entries. */
function isWithinReach(address: Address, delta: number): boolean {
  if (!address.inWindow) return true
  return -delta <= (navigationApi()?.currentEntry?.index ?? window.history.length - 1)
}

/** `history.go` also counts the entries that a frame in the page has made. The Navigation API does not. */
function go(address: Address, delta: number): void {
  const navigation = address.inWindow ? navigationApi() : undefined
  const target = navigation?.currentEntry && navigation.entries()[navigation.currentEntry.index + delta]
  if (!target) return address.history.go(delta)
  const { committed, finished } = navigation.traverseTo(target.key)
  // A failure can be ignored here: the wait for the move ends if the history does not move.
  for (const promise of [committed, finished]) promise?.catch(() => {})
}
