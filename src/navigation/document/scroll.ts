import { isSameDocument } from '../address/location.js'
import { createRetry, listen, revealFragment, type AppDom, type OnStop, type ShownPage } from './dom.js'
import {
  loadPositions,
  measure,
  remember,
  restoring,
  scrollToTop,
  storePositions,
  watchMotion,
  type Motion,
  type Restoring,
  type SavedPositions,
} from './positions.js'

/** For how many frames a scroll position is set again, in cases where the browser is about to overwrite it. */
const UNSTEADY_FRAMES = 10

export interface Scrolling {
  /** Notes where the page on screen is scrolled to, as its entry is left. */
  leave(page: ShownPage): void
  /** Scrolls a page that has just rendered. `previous` is absent on first load. */
  apply(page: ShownPage, previous: ShownPage | undefined, isPageChange: boolean): void
}

/** Takes over scrolling from the browser. */
export function createScrolling(
  { inWindow, dom, current }: { inWindow: boolean; dom: AppDom; current: () => ShownPage },
  onStop: OnStop,
): Scrolling {
  /**
   * The positions saved since this document loaded. `sessionStorage` is slow to open, so it is read only for a history
   * entry that may be in it.
   */
  const saved: SavedPositions = new Map()
  const retry = createRetry(onStop)
  let restore: Restoring | undefined
  const motion = watchMotion(dom, onStop)
  /** The page that was last scrolled. */
  let rested: ShownPage | undefined
  let wasGliding = false

  const isShort = (): boolean | undefined => retry.isOn && restore?.isShort

  function save({ entry, stop, isCovered }: ShownPage, read?: Motion['leftAt']): void {
    // Do not save a position that the visitor did not choose: while it is still being restored, before the router has
    // scrolled the page, or while a modal's dialog may have locked scrolling.
    if (isShort() || entry !== rested?.entry || stop?.kind === 'pending' || isCovered) return
    remember(saved, entry.location.key, measure(dom, read))
  }

  function restoreEntry({ entry }: ShownPage, insistFor = 0): boolean {
    const { key } = entry.location
    const positions = saved.get(key) ?? (inWindow && !entry.isNew && loadPositions().get(key))
    if (!positions) return false
    const own = (restore = restoring(dom, positions))
    retry.start((frames) => own.step(frames < insistFor))
    return true
  }

  function persist({ type }: Event): void {
    // A phone may discard a hidden tab without a pagehide.
    if (type !== 'pagehide' && !document.hidden) return
    save(current())
    storePositions(saved)
  }

  /** WebKit restores a document from the back/forward cache scrolled to the top. */
  function resume(event: Event): void {
    if ((event as PageTransitionEvent).persisted) restoreEntry(current(), UNSTEADY_FRAMES)
  }

  if (inWindow) {
    listen(['pagehide', 'visibilitychange'], persist, onStop)
    listen(['pageshow'], resume, onStop)
    window.history.scrollRestoration = 'manual'
    onStop(() => (window.history.scrollRestoration = 'auto'))
  }

  return {
    leave(page) {
      save(page, motion.leftAt)
      // Under `transitions`, `leave` runs again as the page is removed. That call must not save a half-restored
      // position.
      if (isShort()) rested = undefined
      retry.stop()
      wasGliding = motion.isGliding()
    },
    apply(page, previous, isPageChange) {
      const { entry, location } = (rested = page)
      // Chromium goes on with a smooth scroll for a few frames after it was told to stop.
      const insistFor = wasGliding ? UNSTEADY_FRAMES : 0
      motion.rest()
      wasGliding = false
      // The page below a modal has not moved.
      if (previous?.isCovered && !isPageChange && entry.index === previous.entry.index) return
      const isNewEntry = entry !== previous?.entry
      if (isNewEntry && restoreEntry(page, insistFor)) return

      // A fragment that another script wrote, such as a scroll spy, is not scrolled to.
      const asksForFragment =
        !!location.hash && location !== entry.foreign && (isNewEntry || location !== previous.location)
      // As an anchor does. Such a link drops any fragment.
      const asksForTop =
        page.actsAsAnchor && !previous?.isCovered && !!previous && isSameDocument(location, previous.location)
      if (!(page.scroll ?? (isPageChange || asksForFragment || asksForTop))) return
      const startsAtTop = previous && (isPageChange || !revealFragment(dom, page))
      restore = undefined
      retry.start((frames) => {
        if (startsAtTop && frames <= insistFor) scrollToTop(dom)
        const target = revealFragment(dom, page)
        if (target) motion.begin()
        target?.scrollIntoView?.()
        return location.hash ? !!target : frames >= insistFor
      })
    },
  }
}
