import { fragmentTarget } from './scroll.js'
import type { ShownPage } from './shown-page.js'

/** Present for screen readers only. */
const UNSEEN =
  'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap'

/** A live region, in the document until `signal` aborts. It has to be there before it has anything to say. */
export function createAnnouncer(signal: AbortSignal): HTMLElement {
  const region = document.createElement('div')
  region.setAttribute('aria-live', 'assertive')
  region.setAttribute('aria-atomic', 'true')
  region.style.cssText = UNSEEN
  document.body.append(region)
  signal.addEventListener('abort', () => region.remove())
  return region
}

/** Moves focus to a new page and announces it. `focusedBefore` had the focus when the old page was left. */
export function introduce(
  page: ShownPage,
  previous: ShownPage,
  focusedBefore: Element | null,
  announcer: HTMLElement,
): void {
  // One search of the document, which may be large.
  const landmarks = [...document.querySelectorAll<HTMLElement>('[data-route-focus],main,h1')]
  const first = (selector: string): HTMLElement | undefined =>
    landmarks.find((element) => element.matches(selector))
  const heading = first('main h1') ?? first('h1')
  const hasOwnTitle = page.title && !page.stop
  // The word joiner is silent. It keeps an app's tests from finding the heading's text twice.
  announcer.textContent = `${(hasOwnTitle ? page.title : heading?.textContent) || document.title}\u2060`

  const focused = document.activeElement
  const pageTookFocus = focused !== focusedBefore && focused !== document.body
  // A field that controls a path param must keep the caret.
  const isTyping =
    page.route?.name === previous.route?.name && focused?.matches('input,textarea,select,[contenteditable]')
  if (pageTookFocus || isTyping) return

  const target =
    fragmentTarget(page) ??
    first('[data-route-focus]') ??
    first('main h1') ??
    first('main') ??
    heading ??
    document.body
  if (target.tabIndex < 0) target.tabIndex = -1
  target.focus({ preventScroll: true })
}
