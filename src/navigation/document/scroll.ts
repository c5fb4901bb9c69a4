import { decode } from '../../core/encoding.js'
import { record } from '../../core/values.js'
import {
  loadPositions,
  remember,
  storePositions,
  type Positions,
  type SavedPositions,
} from './scroll-storage.js'
import type { ShownPage } from './shown-page.js'

/** How long to keep waiting for the content that a position or fragment needs. */
const PATIENCE_MS = 10_000
const USER_INPUT = ['wheel', 'touchstart', 'keydown', 'pointerdown']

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

/** The window's scroller and the marked containers, by id. */
function scrollers(): [string, Element][] {
  const marked = [...document.querySelectorAll('[data-scroll-id]')]
  return [
    ['', document.scrollingElement ?? document.documentElement],
    ...marked.map((element): [string, Element] => [element.getAttribute('data-scroll-id')!, element]),
  ]
}

/** Scrolls an element, and says whether it got there. */
function scrollTo(element: Element, [left, top]: Positions[string]): boolean {
  element.scrollTo?.({ left, top, behavior: 'instant' })
  return Math.abs(element.scrollLeft - left) + Math.abs(element.scrollTop - top) < 2
}

function restore(positions: Positions): boolean {
  const present = new Map(scrollers())
  const results = Object.entries(positions).map(
    ([id, position]) => present.has(id) && scrollTo(present.get(id)!, position),
  )
  return !results.includes(false)
}

/** Takes over scrolling from the browser, until `signal` aborts. */
export function createScrolling(
  { inWindow, current }: { inWindow: boolean; current: () => ShownPage },
  signal: AbortSignal,
): Scrolling {
  const saved: SavedPositions = inWindow ? loadPositions() : new Map()
  /** The frame on which a scroll that has not succeeded yet is tried again. */
  let retry = 0

  function stopTrying(): void {
    if (retry) cancelAnimationFrame(retry)
    retry = 0
  }

  function keepTrying(attempt: () => boolean, until = Date.now() + PATIENCE_MS): void {
    retry = attempt() || Date.now() > until ? 0 : requestAnimationFrame(() => keepTrying(attempt, until))
  }

  function save(page: ShownPage): void {
    const { key } = page.entry.location
    // A position that is still being restored is worth more than wherever the page is now.
    if (page.stop?.kind !== 'pending' && !(retry && saved.has(key))) {
      remember(
        saved,
        key,
        record(
          Object.fromEntries(
            scrollers().map(([id, { scrollLeft, scrollTop }]) => [id, [scrollLeft, scrollTop]]),
          ),
        ),
      )
    }
  }

  function persist(): void {
    save(current())
    storePositions(saved)
  }

  const listeners: [string, () => void][] = USER_INPUT.map((type) => [type, stopTrying])
  if (inWindow) {
    window.history.scrollRestoration = 'manual'
    // A phone may discard a hidden tab without a pagehide.
    listeners.push(['pagehide', persist], ['visibilitychange', persist])
  }
  for (const [type, listener] of listeners)
    window.addEventListener(type, listener, { capture: true, passive: true })
  signal.addEventListener('abort', () => {
    stopTrying()
    for (const [type, listener] of listeners) window.removeEventListener(type, listener, true)
    if (inWindow) window.history.scrollRestoration = 'auto'
  })

  return {
    leave(page) {
      save(page)
      stopTrying()
    },
    apply(page, previous, isPageChange) {
      const isNewEntry = page.entry !== previous?.entry
      const positions = isNewEntry && saved.get(page.entry.location.key)
      if (positions) return keepTrying(() => restore(positions))

      const { hash } = page.location
      const asksForFragment = !!hash && (isNewEntry || page.location !== previous.location)
      if (!(page.scroll ?? (isPageChange || asksForFragment))) return
      stopTrying()
      if (previous && (isPageChange || !fragmentTarget(page))) {
        for (const [, element] of scrollers())
          if (!element.hasAttribute('data-scroll-keep')) scrollTo(element, [0, 0])
      }
      if (!hash) return
      keepTrying(() => {
        const target = fragmentTarget(page)
        target?.scrollIntoView?.()
        return !!target
      })
    },
  }
}
