import { listen, type AppDom, type OnStop } from './dom.js'
import { positionOf, scrollers, windowScroller, type Position } from './positions.js'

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
