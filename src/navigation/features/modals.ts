// What `useModal` does: which navigations open over the page, and how they close.
import type { RouteLocation } from '../../core/definition.js'
import { identityOfAll } from '../../core/identity.js'
import type { Address, Move } from '../address/address.js'
import { urlOf, type Entry } from '../address/location.js'
import { navigationApi } from '../address/window-entries.js'
import type { Steps } from '../base/drive.js'
import { isInAction } from '../base/signals.js'
import { createOpener } from '../document/focus.js'
import { goTo, type Why } from '../navigate.js'
import { noteFailures } from '../open.js'
import { isPending, pageKey, type Destination, type Opening, type Page } from '../page/page.js'
import { identify, recordAt } from '../page/records.js'
import { ownViewDepth } from '../page/views.js'
import { requestAt, traitsOf, type PageRequest } from '../page/request.js'
import { reload } from '../reload.js'
import { perEngine } from '../state.js'
import { createModalEntries } from './modal-entries.js'

/** The pages that open over another. */
export interface Modals {
  /** Registers a mounted `useModal()`, with `depth` routes around it. Returns a function that unregisters it. */
  addCaller(depth: number): () => void
  /** The depth of the outermost, which is taken to be the one that renders the dialog. */
  outermost(): number
  /** If this modal is still open, goes back to the page below. Where Back does not get there, it replaces the entry. */
  close(id: Page['id']): void
  /** Call when the modal has closed. If the focus is lost with its dialog, refocuses the element that opened it. */
  restoreFocus(): void
}

const VISITORS_EVENTS = /click|^(key|pointer|mouse|touch|focus|blur|cancel|close|submit)/

export const modalsOf = /* @__PURE__ */ perEngine((engine): Modals => {
  const { address, hooks } = engine
  const entries = createModalEntries()
  const opener = createOpener(() => !!engine.state.pages.modal)
  const callers: number[] = []
  const outermost = (): number => Math.min(...callers)

  function isModal(request: PageRequest, to: Destination, entry: Entry): boolean {
    const { base, modal } = engine.state.pages
    if (to.isExternal || (!modal && (callers.length === 0 || isPending(base)))) return false
    const isOpenPage = modal?.key === pageKey(to)
    if (traitsOf(request).isAskedFor) return request.options.modal ?? isOpenPage
    if (entry.index === modal?.entry.index) return isOpenPage
    // A modal may have replaced the entry of the page below.
    if (entries.isKnown(entry)) return entries.isOver(entry, base)
    if (entry.index === base.entry.index) return false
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

  /** Whether what renders the modal stays mounted when the page below becomes `to`. */
  function keepsDialog(to: Destination): boolean {
    const { base } = engine.state.pages
    const depth = outermost()
    if (to.elsewhere || depth > (to.stop?.depth ?? to.chain.length)) return false
    return depth === 0 || identify(to, base).mounts[depth - 1] === base.mounts[depth - 1]
  }

  /** A redirect or `notFound()` in a reload takes typed text out of an open modal only if its blockers agree. */
  function* allows(opening: Opening): Steps<boolean> {
    const { isForBase, hops, to, request } = opening
    const { pages, trustedFrom } = engine.state
    const page = isForBase ? pages.base : pages.modal!
    const isRedirected = hops.length > 0 || !!to.redirect
    if (!isRedirected && (!to.stop || (page.stop && page.stop.depth <= to.stop.depth))) return true
    if (isForBase && isRedirected && request.url !== urlOf(page.location)) {
      // A change of the params of the page below is turned down.
      yield noteFailures(engine, to)()
      reload(engine, page, requestAt(page.location, 'reload'))
      return false
    }
    // The modal mounts afresh if it has to take over a layout from the page below.
    if (isForBase && keepsDialog(to) && firstUnshared(to, pages.modal!) >= modalDepth(page, pages.modal!))
      return true

    // What may be another user's data goes without a question.
    if (page.version >= trustedFrom && hooks.beforeLoss && !(yield* hooks.beforeLoss(opening, 'modal'))) {
      const error = new Error('The page is gone, or redirects.')
      yield noteFailures(engine, to)()
      Object.assign(opening, {
        hops: [],
        to: { ...page, errors: [], stop: { kind: 'error', depth: -1, error } },
      })
      return true
    }
    if (!isForBase || to.elsewhere || keepsDialog(to)) return true
    // There is no page left to open over.
    yield noteFailures(engine, to)()
    showInFull({ cause: 'redirect' })
    return false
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
    allows,
    onCommit({ isModal: opens, request, hops }) {
      const { base, modal } = engine.state.pages
      if (opens && !modal && engine.options.accessibility !== false) opener.note()
      // An entry that is shown as a full page for now, as on returning from another page, is still a modal's.
      // One that a redirect has given another URL is not.
      if (opens || traitsOf(request).isAskedFor || hops.length > 0)
        entries.note(address.entry, opens ? base : undefined)
    },
  }
  engine.subscribe(() => {
    const { pages } = engine.state
    if (pages.modal) entries.noteChange(pages.base)
    checkCallers()
  })

  /** With no `useModal()` left to render it, the modal becomes a full page. */
  function checkCallers(): void {
    const { pages, asking } = engine.state
    if (pages.modal && callers.length === 0 && engine.display.settled === pages && !engine.loading && !asking)
      showInFull({ cause: 'redirect' })
  }

  function close(id: Page['id'], why: Move['why']): void {
    const { base, modal } = engine.state.pages
    const { index } = base.entry
    const location = locationBelow()
    // The index is not enough: after a frame has navigated, WebKit may come back to an entry that we have replaced.
    const urls = [base.entry.location, location].map(urlOf)
    function isThere(): boolean {
      const { entry } = address
      // Its guard may have redirected it already.
      const hasUrl = [urlOf(entry.location), ...engine.page.hops].some((url) => urls.includes(url))
      return entry.index === index && hasUrl && !entries.isModal(entry)
    }
    // The browser may have gone back already: a guard is still running, or a blocked Back is being undone.
    if (modal?.id !== id || isThere() || address.detour) return

    function onEnd(isApproved: boolean): void {
      if (isThere()) return
      // An earlier entry, which the visitor has gone back to meanwhile, is not ours to overwrite.
      const replace = address.entry.index >= Math.min(index, modal!.entry.index)
      const options = { replace, modal: false, state: location.state }
      goTo(engine, { origin: '', path: urlOf(location) }, options, { ...why, cause: 'navigate', isApproved })
    }

    const delta = index - address.entry.index
    if (delta < 0 && isWithinReach(address, delta))
      address.go({ delta, why, go: (by) => go(address, by), onEnd })
    else onEnd(false)
  }

  return {
    restoreFocus: opener.restore,
    outermost,
    close(id) {
      address.sync()
      // There is no telling whose code runs after an `await`. But a visitor closes a dialog with an event.
      const isAppsClose = isInAction() || !VISITORS_EVENTS.test(globalThis.window?.event?.type ?? '')
      const why = { by: hooks.justSaved, isAppsClose }
      // While a blocked Back is being undone, the visitor's close only asks again for what the blocker is asking about.
      const wait = isAppsClose ? address.afterDetour : address.after
      wait(() => close(id, why))
    },
    addCaller(depth) {
      callers.push(depth)
      return () => {
        callers.splice(callers.indexOf(depth), 1)
        // StrictMode adds it again at once.
        queueMicrotask(checkCallers)
      }
    },
  }
})

/** By the `id` of each modal that has been rendered. */
const depths = /* @__PURE__ */ new WeakMap<object, number>()

/**
 * The depth from which a modal is rendered: that of its first layout that the page below does not share. It keeps a
 * layout that the page below comes to share later, since it would lose its state with it.
 */
export function modalDepth(base: Page, modal: Page): number {
  const depth = Math.min(firstUnshared(base, modal), depths.get(modal.id) ?? Infinity)
  // A page that is still loading, as for a new user, has nothing to lose.
  if (!isPending(base) && !isPending(modal)) depths.set(modal.id, depth)
  return depth
}

function firstUnshared(base: Destination, modal: Page): number {
  const recordOf = (page: Destination, depth: number): string =>
    page.chain[depth]?.name + identityOfAll(modal.chain.at(-1)!, recordAt(page, depth, true))
  const shared = Math.min(ownViewDepth(modal), base.stop?.depth ?? base.chain.length)
  let depth = 0
  while (depth < shared && recordOf(base, depth) === recordOf(modal, depth)) depth++
  return depth
}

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
