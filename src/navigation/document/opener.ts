import { DIALOGS } from './introduce.js'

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
