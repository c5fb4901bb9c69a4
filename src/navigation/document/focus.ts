import type { AppDom } from './app-dom.js'
import { revealFragment } from './fragment.js'
import { listen, type OnStop } from './listen.js'
import { createRetry } from './retry.js'
import type { ShownPage } from './shown-page.js'

const FIELDS = 'input,textarea,select,[contenteditable]'
/** What menus, drawers and dialogs are made of. */
const POPUPS = 'dialog,[popover],[role=dialog],[role=menu],[role=listbox],[role=presentation]'
/** For how long after the page has changed a popup that is closing may hand the focus back to its button. */
const CLOSING_MS = 1000

/** Gives the first element that matches a selector, of those that may stand for a page. */
export type Landmarks = (selector: string) => HTMLElement | undefined

/** One search of the document, which may be large. What `<Activity>` or Suspense has hidden does not count. */
export function findLandmarks(dom: AppDom): Landmarks {
  const found = dom.findAll('[data-route-focus],main,h1')
  return (selector) =>
    found.find(
      (element) => element.matches(selector) && !element.closest('[hidden],[style*="display: none"]'),
    )
}

/** Moves the focus to each new page, and to the fragments of the present one. */
export interface Focus {
  /** Notes what has the focus as a page is left. */
  leave(page: ShownPage): void
  enter(page: ShownPage, previous: ShownPage, first: Landmarks): void
  /** Makes the keyboard go on from the page's fragment, as a plain anchor does. */
  toFragment(page: ShownPage): void
}

export function createFocus(dom: AppDom, onStop: OnStop): Focus {
  const retry = createRetry(onStop)
  let before: Element | null = null
  /** Where a dialog or menu hands the focus back to. */
  let opener: Element | null = null
  /** The last element outside a popup that had the focus, and whether one inside has had it since. */
  let outside: Element | null = null
  let isInPopup = false
  let isFromPopup = false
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
  listen(['focusout'], () => lent === dom.focused() || takeBack(), onStop)
  onStop(takeBack)

  function noteFocus(): void {
    const focused = dom.focused()
    if (!focused || focused === document.body) return
    isInPopup = !!focused.closest(POPUPS)
    if (!isInPopup) outside = focused
  }
  listen(['focusin'], noteFocus, onStop)

  function moveTo(target: HTMLElement): void {
    if (target !== lent) takeBack()
    const lends = !target.hasAttribute('tabindex') && (target.tabIndex < 0 || target.matches('a:not([href])'))
    if (lends) target.tabIndex = -1
    target.focus({ preventScroll: true })
    if (lends) lent = target
    if (target === document.body || target !== dom.focused()) takeBack()
  }

  /** Whether the focus is where a closing popup leaves it, and not where the new page has put it. */
  function isLeftOver(): boolean {
    const focused = dom.focused()
    return (
      focused === opener ||
      focused === document.body ||
      (isFromPopup && !!focused?.matches('[aria-haspopup]'))
    )
  }

  return {
    leave(page) {
      retry.stop()
      noteFocus()
      before = dom.focused()
      isFromPopup = isInPopup
      if (!page.isCovered) opener = isInPopup ? outside : before
    },
    enter(page, previous, first) {
      const focused = dom.focused()
      const pageTookFocus = focused !== before && !isLeftOver()
      // A field that controls a path param must keep the caret.
      const isTyping = page.route?.name === previous.route?.name && focused?.matches(FIELDS)
      if (page.focus === false || pageTookFocus || isTyping || focused?.matches('[role=tab]')) return

      const target =
        revealFragment(dom, page) ?? ['[data-route-focus]', 'main h1', 'main', 'h1'].map(first).find(Boolean)
      moveTo(target ?? document.body)
      if (!isFromPopup || !target) return
      const until = Date.now() + CLOSING_MS
      retry.start(() => {
        if (isLeftOver()) moveTo(target)
        return Date.now() > until
      })
    },
    toFragment(page) {
      const target = revealFragment(dom, page)
      if (target && !dom.focused()?.matches(`${FIELDS},[role=tab]`)) moveTo(target)
    },
  }
}
