import { decode } from '../../core/encoding.js'
import { measure, restoring, scrollToTop, type Restoring } from './positions.js'
import { createRetry, listen } from './retry.js'
import { loadPositions, remember, storePositions, type SavedPositions } from './scroll-storage.js'
import type { ShownPage } from './shown-page.js'

/** A scroll that has not ended, and last moved this recently, is still under way. */
const GLIDE_MS = 250
/** For how long a position is set again where the browser is about to take it back. */
const UNSTEADY_FRAMES = 10

export interface Scrolling {
  /** Notes where the page on screen is scrolled to, as its entry is left. */
  leave(page: ShownPage): void
  /** Scrolls a page that has just rendered. `previous` is absent on first load. */
  apply(page: ShownPage, previous: ShownPage | undefined, isPageChange: boolean): void
}

/** The element that a URL's fragment names. The id is decoded, and never used as a selector. */
export function fragmentTarget({ location }: ShownPage): HTMLElement | null {
  const id = location.hash.slice(1)
  return id ? (document.getElementById(decode(id)) ?? document.getElementById(id)) : null
}

/** Takes over scrolling from the browser, until `signal` aborts. */
export function createScrolling(
  { inWindow, current }: { inWindow: boolean; current: () => ShownPage },
  signal: AbortSignal,
): Scrolling {
  let saved: SavedPositions = inWindow ? loadPositions() : new Map()
  const retry = createRetry(signal)
  let restore: Restoring | undefined
  /** The page that was last scrolled, and the window's URL at that time. */
  let rested: ShownPage | undefined
  let restedAt = ''
  /** Firefox and WebKit jump to a plain anchor's target before they tell of it, so positions are noted beforehand. */
  let beforeJump = {}
  let movedAt = 0
  let wasGliding = false

  function hasJumped(): boolean {
    const { href, hash } = window.location
    return href !== restedAt && href.startsWith(`${restedAt.split('#')[0]}#`) && hash[1] !== '/'
  }

  function save({ entry, stop, modal }: ShownPage, read = measure): void {
    // These say nothing of where the visitor was: a page that has yet to be scrolled, one that is still being
    // restored, and one that a dialog may have locked.
    const isUnsettled =
      entry !== rested?.entry || stop?.kind === 'pending' || (retry.isOn && restore?.isShort)
    if (!isUnsettled && !modal) remember(saved, entry.location.key, read())
  }

  function restoreEntry({ entry }: ShownPage, insistFor = 0): boolean {
    const positions = saved.get(entry.location.key)
    if (!positions) return false
    const own = (restore = restoring(positions))
    retry.start((frames) => own.step(frames < insistFor))
    return true
  }

  function note({ type }: Event): void {
    if (type === 'scroll') movedAt = Date.now()
    if (type === 'click' || !hasJumped()) beforeJump = measure()
  }

  function persist({ type }: Event): void {
    // A phone may discard a hidden tab without a pagehide.
    if (type !== 'pagehide' && !document.hidden) return
    save(current())
    storePositions(saved)
  }

  /** WebKit brings a document back from its cache at the top. Another document may have stored positions meanwhile. */
  function resume(event: Event): void {
    if (!(event as PageTransitionEvent).persisted) return
    saved = new Map([...saved, ...loadPositions()])
    restoreEntry(current(), UNSTEADY_FRAMES)
  }

  listen(['scroll', 'click'], note, signal)
  listen(['scrollend'], () => (movedAt = 0), signal)
  if (inWindow) {
    listen(['pagehide', 'visibilitychange'], persist, signal)
    listen(['pageshow'], resume, signal)
    window.history.scrollRestoration = 'manual'
    signal.addEventListener('abort', () => (window.history.scrollRestoration = 'auto'))
  }

  return {
    leave(page) {
      save(page, hasJumped() ? () => beforeJump : measure)
      retry.stop()
      wasGliding = Date.now() - movedAt < GLIDE_MS
    },
    apply(page, previous, isPageChange) {
      const { entry, location } = (rested = page)
      // Chromium goes on with a smooth scroll for a few frames after it was told to stop.
      const insistFor = wasGliding ? UNSTEADY_FRAMES : 0
      restedAt = window.location.href
      wasGliding = false
      // The page below a modal has not moved.
      if (previous?.modal && !isPageChange && entry.index === previous.entry.index) return
      const isNewEntry = entry !== previous?.entry
      if (isNewEntry && restoreEntry(page, insistFor)) return

      // A script that keeps the fragment in step with the scrolling asks for none.
      const asksForFragment =
        !!location.hash && location !== entry.foreign && (isNewEntry || location !== previous.location)
      if (!(page.scroll ?? (isPageChange || asksForFragment))) return
      const startsAtTop = previous && (isPageChange || !fragmentTarget(page))
      restore = undefined
      retry.start((frames) => {
        if (startsAtTop && frames <= insistFor) scrollToTop()
        const target = fragmentTarget(page)
        target?.scrollIntoView?.()
        return location.hash ? !!target : frames >= insistFor
      })
    },
  }
}
