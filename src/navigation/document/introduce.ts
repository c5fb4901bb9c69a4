import { createRetry, type AppDom, type OnStop, type ShownPage } from './dom.js'
import { createFocus, DIALOGS, findLandmarks, type Landmarks } from './focus.js'

/** Present for screen readers only. */
const UNSEEN =
  'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap'

/** By this frame, the effects of a page that has just rendered have run. */
const AFTER_EFFECTS = 2
/** An app may keep its dialog in the document for good, hidden. */
const MAX_CLOSING_FRAMES = 40

/** Tells the keyboard and screen readers of each new page. */
export interface Introducing {
  /** The page in the document is about to be replaced. */
  leave(page: ShownPage): void
  /** Moves the focus to a new page, and announces it. */
  enter(page: ShownPage, previous: ShownPage): void
  /** Moves the focus to a fragment of the present page. */
  toFragment(page: ShownPage): void
  /** Finds the focus a new place in a modal that now shows another record. */
  rescue(): void
  /** Clears the last announcement, and cancels any that is waiting. */
  hush(): void
}

/** Keeps an `aria-live` region in the document. Screen readers announce its text only if the region was there first. */
export function createIntroducing(ownTitle: string, dom: AppDom, onStop: OnStop): Introducing {
  const focus = createFocus(dom, onStop)
  const retry = createRetry(onStop)
  const region = document.createElement('div')
  region.setAttribute('aria-live', 'assertive')
  region.setAttribute('aria-atomic', 'true')
  region.style.cssText = UNSEEN
  document.body.append(region)
  onStop(() => region.remove())
  let titleBefore = ''
  /** The dialog that had the focus as the page was left. */
  let dialog: Element | null | undefined

  /** The text to announce for a page, or `undefined` if there is none yet. */
  function nameOf(page: ShownPage, frames: number, first: Landmarks): string | undefined {
    const { title } = document
    if (page.title && !page.stop) return title
    const isNewTitle = frames >= AFTER_EFFECTS && (title !== titleBefore || title === ownTitle)
    return (first('main h1') ?? first('h1'))?.textContent || (isNewTitle ? title : undefined)
  }

  function say(text?: string): void {
    // The word joiner is silent. It keeps an app's tests from finding the heading's text twice.
    region.textContent = text ? `${text}\u2060` : ''
  }

  return {
    leave(page) {
      focus.leave(page)
      titleBefore = document.title
      dialog = dom.focused()?.closest(DIALOGS)
    },
    enter(page, previous) {
      let isEntered = false
      let closedAt = 0
      retry.start((frames) => {
        // Wait until a modal's dialog has gone: it holds the focus and hides the page from screen readers, and on
        // closing it moves the focus back.
        if (dialog?.isConnected && dialog.matches(DIALOGS) && frames < MAX_CLOSING_FRAMES)
          closedAt = frames + 1
        if (previous.isCovered && dialog && frames < closedAt + AFTER_EFFECTS) return false
        const first = findLandmarks(dom)
        const name = nameOf(page, frames, first)
        // Before the focus moves, since that forces a layout.
        say(name)
        if (!isEntered) focus.enter(page, previous, first)
        isEntered = true
        return name !== undefined
      })
    },
    toFragment: focus.toFragment,
    rescue: focus.rescue,
    hush() {
      retry.stop()
      say()
    },
  }
}
