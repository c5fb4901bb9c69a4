import type { AppDom } from './dom.js'
import { createIntroducing } from './introduce.js'
import { createScrolling } from './scroll.js'
import type { ShownPage } from './shown-page.js'
import { createTitle } from './title.js'

/** What a router does to the document. */
export interface PageEffects {
  /** The page in the document, which may be a pending one, is about to be replaced. */
  leaving(page: ShownPage, isLeavingEntry: boolean): void
  /** A page is really on screen, and nothing in it is pending. `previous` is absent on first load. */
  rendered(page: ShownPage, previous: ShownPage | undefined, isPageChange: boolean): void
  /**
   * `contextKey` has changed: resets the title and announcement, which may hold the old user's data. `page` is the
   * pending page that is shown meanwhile.
   */
  forget(page: ShownPage): void
  stop(): void
}

export interface EffectSettings {
  readonly inWindow: boolean
  readonly dom: AppDom
  readonly scroll?: boolean | undefined
  readonly accessibility?: boolean | undefined
  /** The document's title from before React rendered anything. */
  readonly ownTitle: string
  /** The page in the document now, which may be a pending one. */
  readonly current: () => ShownPage
}

/** Keeps the document's title, scroll position and focus in step with the page. */
export function createPageEffects(settings: EffectSettings): PageEffects {
  const cleanUps: (() => void)[] = []
  const onStop = (cleanUp: () => void): unknown => cleanUps.push(cleanUp)
  const title = createTitle()
  const scrolling = settings.scroll === false ? undefined : createScrolling(settings, onStop)
  const introducing =
    settings.accessibility === false ? undefined : createIntroducing(settings.ownTitle, settings.dom, onStop)

  return {
    leaving(page, isLeavingEntry) {
      title.leave()
      introducing?.leave(page)
      if (isLeavingEntry) scrolling?.leave(page)
    },
    rendered(page, previous, isPageChange) {
      title.show(page.title)
      if (isPageChange && !page.isCovered) introducing?.enter(page, previous!)
      else if (page.isCovered && previous?.isCovered) introducing?.rescue()
      else if (previous && asksForFragment(page)) introducing?.toFragment(page)
      scrolling?.apply(page, previous, isPageChange)
    },
    forget(page) {
      title.show(page.title)
      introducing?.hush()
    },
    stop() {
      for (const cleanUp of cleanUps) cleanUp()
      title.leave()
      title.show()
    },
  }
}

function asksForFragment({ isAskedFor, location, scroll, focus }: ShownPage): boolean {
  return !!isAskedFor && !!location.hash && scroll !== false && focus !== false
}
