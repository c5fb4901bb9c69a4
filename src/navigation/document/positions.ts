import type { AppDom } from './app-dom.js'
import type { Positions } from './scroll-storage.js'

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
