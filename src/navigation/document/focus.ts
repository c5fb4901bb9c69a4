import { createRetry, listen, revealFragment, type AppDom, type OnStop, type ShownPage } from './dom.js'

export const DIALOGS = 'dialog[open],[role=dialog]'
const FIELDS = 'input,textarea,select,[contenteditable]'
/** What menus, drawers and dialogs are made of. */
const POPUPS = 'dialog,[popover],[role=dialog],[role=menu],[role=listbox],[role=presentation]'
/** For how long after the page has changed a popup that is closing may hand the focus back to its button. */
const CLOSING_MS = 1000

/** Gives the first `[data-route-focus]`, `<main>` or `<h1>` element that matches a selector. */
export type Landmarks = (selector: string) => HTMLElement | undefined

/** Searches the document only once, since it may be large. Skips what `<Activity>` or Suspense has hidden. */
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
  /** If another record has unmounted what had the focus, gives that to its like, or else to what is left around it. */
  rescue(): void
  /** Focuses the target of the URL's fragment, so that Tab continues from there, as after a plain anchor. */
  toFragment(page: ShownPage): void
}

export function createFocus(dom: AppDom, onStop: OnStop): Focus {
  const retry = createRetry(onStop)
  let before: Element | null = null
  /** The elements around `before`, the nearest first. */
  let around: HTMLElement[] = []
  /** Where a dialog or menu hands the focus back to. */
  let opener: Element | null = null
  /** The last element outside a popup that had the focus, and whether one inside has had it since. */
  let outside: Element | null = null
  let isInPopup = false
  let isFromPopup = false
  /** The element that the router has given a temporary `tabindex`, to focus it. */
  let lent: Element | undefined

  function takeBack(): void {
    const element = lent
    // Cleared first, since removing the attribute may blur the element and call this again.
    lent = undefined
    element?.removeAttribute('tabindex')
  }
  // With the `tabindex`, a click inside the element would focus it again, and the keyboard would then not scroll the
  // pane that was clicked.
  listen(['pointerdown'], takeBack, onStop)
  // Switching to another window fires `focusout` too, but the element stays focused and so keeps its `tabindex`.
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

  const isLost = (): boolean => !!before && !before.isConnected && dom.focused() === document.body

  /** The element that has taken the place of the one that had the focus, such as the next record's "Next" link. */
  function findLike(): HTMLElement | undefined {
    const describe = (element: Element): string =>
      ['id', 'name', 'aria-label'].map((name) => element.getAttribute(name)).join() +
      (element.matches(FIELDS) ? '' : element.textContent)
    const container = around.find(({ isConnected }) => isConnected)
    return dom
      .findAll(before!.localName)
      .find((each) => container?.contains(each) && describe(each) === describe(before!))
  }

  return {
    rescue() {
      const target = isLost() && (findLike() ?? around.find(({ isConnected }) => isConnected))
      if (target) moveTo(target)
    },
    leave(page) {
      retry.stop()
      noteFocus()
      before = dom.focused()
      around = []
      for (let parent = before?.parentElement; parent; parent = parent.parentElement) around.push(parent)
      isFromPopup = isInPopup
      if (!page.isCovered) opener = isInPopup ? outside : before
    },
    enter(page, previous, first) {
      const focused = dom.focused()
      const pageTookFocus = focused !== before && !isLeftOver()
      // A field that controls a path param must keep the caret, and a tab the arrow keys.
      const control = isLost() ? before : focused
      const isTyping = page.route?.name === previous.route?.name && control?.matches(FIELDS)
      const staysPut = page.focus === false || isTyping || control?.matches('[role=tab]')
      if (pageTookFocus || (staysPut && !isLost())) return
      const like = staysPut && findLike()
      if (like) return moveTo(like)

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

/** Gives the focus back to what opened a modal, if it is lost when that closes. */
export interface Opener {
  /** A modal is about to open. */
  note(): void
  /** The modal has closed. Its dialog may still be there, fading out. */
  restore(): void
}

/** For how long a dialog that is closing may keep the focus. */
const MAX_CLOSING_MS = 2000

/** `isOpen` says whether a modal is open. */
export function createOpener(isOpen: () => boolean): Opener {
  let opener: HTMLElement | undefined

  function restoreUntil(deadline: number): void {
    if (!opener || isOpen()) return
    if (document.activeElement === document.body) opener.focus({ preventScroll: true })
    const focused = focusedElement()
    // A dialog that is still there holds the focus, or keeps the page below from taking it.
    const isUnsettled = focused !== opener && (focused === document.body || focused?.closest(DIALOGS))
    if (isUnsettled && opener.isConnected && Date.now() < deadline)
      window.requestAnimationFrame?.(() => restoreUntil(deadline))
    else opener = undefined
  }

  return {
    note() {
      // A modal that opens while the last one fades out keeps the same element to return the focus to.
      if (opener && focusedElement()?.closest(DIALOGS)) return
      opener = focusedElement()
    },
    restore: () => restoreUntil(Date.now() + MAX_CLOSING_MS),
  }
}

/** The element that has the focus, also inside a shadow root. */
function focusedElement(): HTMLElement | undefined {
  let element = globalThis.document?.activeElement
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement
  return (element as HTMLElement | null) ?? undefined
}
