import { isSamePage } from '../chain.js'
import { createAnnouncer, introduce } from './focus.js'
import { createScrolling } from './scroll.js'
import type { Page, Store } from '../types.js'

/** Keeps the document's title, scroll position and focus in step with the page. Returns the way to stop. */
export function attachEffects(store: Store): () => void {
  const controller = new AbortController()
  const scrolling = store.options.scroll === false ? undefined : createScrolling(store, controller.signal)
  const announcer = store.options.accessibility === false ? undefined : createAnnouncer(controller.signal)
  /** The last page that was rendered whole. */
  let settled: Page | undefined
  /** The document's own title, while a route's stands in for it. */
  let ownTitle: string | undefined
  let focused: Element | null = null

  function setTitle(title: string | undefined): void {
    const wanted = title ?? ownTitle
    ownTitle = title === undefined ? undefined : (ownTitle ?? document.title)
    if (wanted !== undefined && wanted !== document.title) document.title = wanted
  }

  store.effects = {
    leaving: (page) => scrolling?.leave(page),
    rendered(page) {
      // A page that has been replaced already, as by a `<Redirect>` in it, was never really seen.
      if (page !== store.page || page === settled || store.suspended > 0 || page.stop?.kind === 'pending')
        return
      if (store.navigation?.hops.length) return
      const previous = settled
      settled = page
      // It has come to rest, so a later redirect is not part of the same loop.
      if (page.navigation) page.navigation.hops = []

      const isPageChange = !!previous && !isSamePage(previous, page)
      setTitle(page.title)
      if (isPageChange && announcer) introduce(page, previous, focused, announcer)
      scrolling?.apply(page, previous, isPageChange)
    },
  }
  // Subscribers hear of a page before React renders it.
  const unsubscribe = store.subscribe(() => (focused = document.activeElement))

  return () => {
    unsubscribe()
    controller.abort()
    setTitle(undefined)
    store.effects = undefined
  }
}
