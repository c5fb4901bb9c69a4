// Reading, setting and storing scroll positions, and following what the browser does to them.
import { listen, type AppDom, type OnStop } from './dom.js'

/** Where one element is scrolled to. */
export type Position = Positions[string]

export function windowScroller(): Element {
  return document.scrollingElement ?? document.documentElement
}

/** The window's scroller and the marked containers, by id. */
export function scrollers(dom: AppDom): Map<string, Element> {
  const found = new Map([['', windowScroller()]])
  for (const element of dom.findAll('[data-scroll-id]', true))
    found.set(element.getAttribute('data-scroll-id')!, element)
  return found
}

function scrollTo(element: Element, [left, top]: Position): void {
  element.scrollTo?.({ left, top, behavior: 'instant' })
}

function isAt(element: Element, [left, top]: Position): boolean {
  return Math.abs(element.scrollLeft - left) + Math.abs(element.scrollTop - top) < 2
}

export function positionOf({ scrollLeft, scrollTop }: Element): Position {
  return [scrollLeft, scrollTop]
}

/** Where each scroller is, or what `read` says of it. */
export function measure(dom: AppDom, read = positionOf): Positions {
  return Object.fromEntries([...scrollers(dom)].map(([id, element]) => [id, read(element)]))
}

export function scrollToTop(dom: AppDom): void {
  for (const element of scrollers(dom).values())
    if (!element.hasAttribute('data-scroll-keep')) scrollTo(element, [0, 0])
}

/** Brings the scrollers to saved positions, and keeps them there while their content changes size. */
export interface Restoring {
  /** Whether some content is still too small for its position, or missing. */
  isShort: boolean
  /**
   * Call on each frame. Returns whether restoring is over. Unless `insist` is set, a scroller that something else has
   * scrolled is left alone from then on.
   */
  step(insist: boolean): boolean
}

export function restoring(dom: AppDom, positions: Positions): Restoring {
  /** The size of the content of each scroller that was in place at the last step. */
  const sizes = new Map<Element, number>()
  let wanted = Object.entries(positions)

  return {
    isShort: false,
    step(insist) {
      const present = scrollers(dom)
      this.isShort = false
      wanted = wanted.filter(([id, position]) => {
        const element = present.get(id)
        if (!element) return (this.isShort = true)
        const size = element.scrollHeight + element.scrollWidth
        if (!isAt(element, position) || !sizes.has(element)) {
          // If the size is unchanged, someone has scrolled on purpose. If not, as when a virtual list shrinks for a
          // moment, the position is restored again.
          if (sizes.get(element) === size && !insist) return false
          scrollTo(element, position)
        }
        if (isAt(element, position)) sizes.set(element, size)
        else {
          sizes.delete(element)
          this.isShort = true
        }
        // A scroller at `[0, 0]` stays there whatever its content's size, so it needs no more watching.
        return insist || position.some(Boolean)
      })
      return wanted.length === 0
    },
  }
}

/** `[left, top]` by `data-scroll-id`. The window's id is the empty string. */
export type Positions = Readonly<Record<string, readonly [left: number, top: number]>>

/** Positions by history entry key, least recently saved first. */
export type SavedPositions = Map<string, Positions>

// The stored form is `{ "version": 1, "entries": [[entryKey, positions], …] }`.
const STORAGE_KEY = 'pathpair:scroll'
const VERSION = 1
const MAX_ENTRIES = 100

/** What the tab has stored. Storage that is refused, damaged or of an unknown version counts as empty. */
export function loadPositions(): SavedPositions {
  try {
    const { version, entries } = JSON.parse(sessionStorage.getItem(STORAGE_KEY)!)
    return new Map(version === VERSION ? entries : [])
  } catch {
    return new Map()
  }
}

export function remember(saved: SavedPositions, key: string, positions: Positions): void {
  saved.delete(key)
  saved.set(key, positions)
  for (const oldest of saved.keys()) if (saved.size > MAX_ENTRIES) saved.delete(oldest)
}

/** Adds to what the tab has stored, which other documents of the app write too. */
export function storePositions(saved: SavedPositions): void {
  const all = loadPositions()
  for (const [key, positions] of saved) remember(all, key, positions)
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, entries: [...all] }))
  } catch {
    // Full or refused. The positions still work until the document is unloaded.
  }
}

/** A scroll that has not ended, and last moved this recently, is still under way. */
const GLIDE_MS = 250

/** What the browser does to scroll positions by itself. */
export interface Motion {
  /** Call when a page has fully rendered. Notes the URL, so that a later jump to a plain anchor can be recognised. */
  rest(): void
  /**
   * An element's scroll position before any jump to a plain anchor. Firefox and WebKit jump before they fire an event.
   */
  leftAt(element: Element): Position
  /** A scroll that may be smooth has been asked for. Its first event is still a frame or two away. */
  begin(): void
  isGliding(): boolean
}

/** Follows all scrolling in the document. */
export function watchMotion(dom: AppDom, onStop: OnStop): Motion {
  const beforeJump = new WeakMap<Element, Position>()
  let restedAt = ''
  let movedAt = 0

  function hasJumped(): boolean {
    const { href, hash } = window.location
    // With hash history, every page is a fragment that starts with a slash.
    return href !== restedAt && href.startsWith(`${restedAt.split('#')[0]}#`) && hash[1] !== '/'
  }

  function note(element: Element): void {
    beforeJump.set(element, positionOf(element))
  }

  function onScroll({ target }: Event): void {
    movedAt = Date.now()
    if (!hasJumped()) note(target === document ? windowScroller() : (target as Element))
  }

  /** Notes the positions before a jump to an anchor, since the last scroll event may be a frame old. */
  function onClick({ target }: Event): void {
    if ((target as Element).closest?.('[href*="#"]')) scrollers(dom).forEach(note)
  }

  listen(['scroll'], onScroll, onStop)
  listen(['scrollend'], () => (movedAt = 0), onStop)
  listen(['click'], onClick, onStop)
  return {
    rest: () => void (restedAt = window.location.href),
    leftAt: (element) => (hasJumped() ? (beforeJump.get(element) ?? [0, 0]) : positionOf(element)),
    begin: () => void (movedAt = Date.now()),
    // Without `scrollend`, an instant scroll would count as a smooth one. The browsers that lack the event stop a
    // smooth scroll when told to, so they need no check.
    isGliding: () => 'onscrollend' in window && Date.now() - movedAt < GLIDE_MS,
  }
}
