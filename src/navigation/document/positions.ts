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
  /** For each frame. Says whether it is over, as it is once something else has scrolled, unless it is to `insist`. */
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
          // A virtual list that shrinks for a moment loses its position too, but that is nobody's wish.
          if (sizes.get(element) === size && !insist) return false
          scrollTo(element, position)
        }
        if (isAt(element, position)) sizes.set(element, size)
        else {
          sizes.delete(element)
          this.isShort = true
        }
        // No change of size takes the top away.
        return insist || position.some(Boolean)
      })
      return wanted.length === 0
    },
  }
}
