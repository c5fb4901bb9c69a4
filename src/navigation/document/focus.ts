import { listen, type OnStop } from './listen.js'
import { fragmentTarget } from './scroll.js'
import type { ShownPage } from './shown-page.js'

/** Gives the first element that matches a selector, of those that may stand for a page. */
export type Landmarks = (selector: string) => HTMLElement | undefined

/** One search of the document, which may be large. */
export function findLandmarks(): Landmarks {
  const found = [...document.querySelectorAll<HTMLElement>('[data-route-focus],main,h1')]
  return (selector) => found.find((element) => element.matches(selector))
}

/** Moves the focus to each new page. */
export interface Focus {
  /** Notes what has the focus as a page is left. */
  leave(page: ShownPage): void
  enter(page: ShownPage, previous: ShownPage, first: Landmarks): void
}

export function createFocus(onStop: OnStop): Focus {
  let before: Element | null = null
  let opener: Element | null = null
  /** The element that has a `tabindex` of ours. */
  let lent: Element | undefined

  function takeBack(): void {
    const element = lent
    // First, since losing the attribute may blur it.
    lent = undefined
    element?.removeAttribute('tabindex')
  }
  // A click inside it would give it the focus again, and the keyboard would then not scroll the pane that was clicked.
  listen(['pointerdown'], takeBack, onStop)
  // It keeps the focus while the visitor is in another window.
  listen(['focusout'], () => lent === document.activeElement || takeBack(), onStop)
  onStop(takeBack)

  return {
    leave(page) {
      before = document.activeElement
      // Where its dialog hands the focus back to.
      if (!page.modal) opener = before
    },
    enter(page, previous, first) {
      const { activeElement: focused, body } = document
      const pageTookFocus = ![before, opener, body].includes(focused)
      // A field that controls a path param must keep the caret.
      const isTyping =
        page.route?.name === previous.route?.name &&
        focused?.matches('input,textarea,select,[contenteditable]')
      if (page.focus === false || pageTookFocus || isTyping || focused?.matches('[role=tab]')) return

      const target =
        fragmentTarget(page) ??
        ['[data-route-focus]', 'main h1', 'main', 'h1'].map(first).find(Boolean) ??
        body
      if (target !== lent) takeBack()
      const lends = target.tabIndex < 0 && !target.hasAttribute('tabindex')
      if (lends) target.tabIndex = -1
      target.focus({ preventScroll: true })
      if (lends) lent = target
      if (target === body || target !== document.activeElement) takeBack()
    },
  }
}
