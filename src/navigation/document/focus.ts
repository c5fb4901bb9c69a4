import { listen } from './retry.js'
import { fragmentTarget } from './scroll.js'
import type { ShownPage } from './shown-page.js'

/** The first element that matches the first selector that has one. */
function firstOf(...selectors: string[]): HTMLElement | undefined {
  for (const selector of selectors) {
    const element = document.querySelector<HTMLElement>(selector)
    if (element) return element
  }
  return undefined
}

export function findHeading(): HTMLElement | undefined {
  return firstOf('main h1', 'h1')
}

/** Moves the focus to each new page. */
export interface Focus {
  /** Notes what has the focus as a page is left. */
  leave(page: ShownPage): void
  enter(page: ShownPage, previous: ShownPage): void
}

export function createFocus(signal: AbortSignal): Focus {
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
  listen(['pointerdown'], takeBack, signal)
  // It keeps the focus while the visitor is in another window.
  listen(['focusout'], () => lent === document.activeElement || takeBack(), signal)
  signal.addEventListener('abort', takeBack)

  return {
    leave(page) {
      before = document.activeElement
      // Where its dialog hands the focus back to.
      if (!page.modal) opener = before
    },
    enter(page, previous) {
      const { activeElement: focused, body } = document
      const pageTookFocus = ![before, opener, body].includes(focused)
      // A field that controls a path param must keep the caret.
      const isTyping =
        page.route?.name === previous.route?.name &&
        focused?.matches('input,textarea,select,[contenteditable]')
      if (page.focus === false || pageTookFocus || isTyping || focused?.matches('[role=tab]')) return

      const target = fragmentTarget(page) ?? firstOf('[data-route-focus]', 'main h1', 'main', 'h1') ?? body
      if (target !== lent) takeBack()
      const lends = target.tabIndex < 0 && !target.hasAttribute('tabindex')
      if (lends) target.tabIndex = -1
      target.focus({ preventScroll: true })
      if (lends) lent = target
      if (target === body || target !== document.activeElement) takeBack()
    },
  }
}
