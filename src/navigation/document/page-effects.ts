import { createAnnouncer, introduce } from './focus.js'
import { createScrolling } from './scroll.js'
import type { ShownPage } from './shown-page.js'

/** What a router does to the document. */
export interface PageEffects {
  /** The page in the document, which may be a pending one, is about to give way to another. */
  leaving(page: ShownPage, isLeavingEntry: boolean): void
  /** A page is really on screen, and nothing in it is pending. `previous` is absent on first load. */
  rendered(page: ShownPage, previous: ShownPage | undefined, isPageChange: boolean): void
  stop(): void
}

export interface EffectSettings {
  readonly inWindow: boolean
  readonly scroll?: boolean | undefined
  readonly accessibility?: boolean | undefined
  /** The page in the document now, which may be a pending one. */
  readonly current: () => ShownPage
}

/** Keeps the document's title, scroll position and focus in step with the page. */
export function createPageEffects(settings: EffectSettings): PageEffects {
  const controller = new AbortController()
  const scrolling = settings.scroll === false ? undefined : createScrolling(settings, controller.signal)
  const announcer = settings.accessibility === false ? undefined : createAnnouncer(controller.signal)
  /** The document's own title, while a route's stands in for it. */
  let ownTitle: string | undefined
  let focused: Element | null = null

  function setTitle(title: string | undefined): void {
    const wanted = title ?? ownTitle
    ownTitle = title === undefined ? undefined : (ownTitle ?? document.title)
    if (wanted !== undefined && wanted !== document.title) document.title = wanted
  }

  return {
    leaving(page, isLeavingEntry) {
      focused = document.activeElement
      if (isLeavingEntry) scrolling?.leave(page)
    },
    rendered(page, previous, isPageChange) {
      setTitle(page.title)
      if (isPageChange && announcer) introduce(page, previous!, focused, announcer)
      scrolling?.apply(page, previous, isPageChange)
    },
    stop() {
      controller.abort()
      setTitle(undefined)
    },
  }
}
