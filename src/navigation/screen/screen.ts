import { createPageEffects, type PageEffects } from '../document/page-effects.js'
import type { ShownPage } from '../document/shown-page.js'
import { isSamePage, type Navigation, type Page } from './page.js'
import type { Host } from '../stages/host.js'

/** Knows which page React has put in the document, and tells the document's effects once one has come to rest. */
export interface Screen {
  /** The page in the document, while a `<Router>` is mounted. */
  readonly page: Page | undefined
  /** The last page that was there whole, and stayed. */
  readonly rested: Page | undefined
  /** Under transitions: the navigation whose page has been committed, but is not in the document yet. */
  readonly awaited: Navigation | undefined
  /** Takes over the document's title, scroll position and focus. Returns the way to stop. */
  attach(usesTransitions: boolean): () => void
  /** The page in the document is about to give way to the store's. */
  leave(): void
  /** React has committed this page. */
  show(page: Page): void
  /** Some of the page is not there yet. Returns the way to say that it is. */
  hold(): () => void
}

export function createScreen(host: Host, onRest: () => void): Screen {
  let effects: PageEffects | undefined
  let page: Page | undefined
  let rested: Page | undefined
  let holds = 0
  let mayLag = false
  // Read now, before any page has set one.
  const ownTitle = globalThis.document?.title

  function settle(): void {
    // A page that is replaced at once, as by a `<Redirect>` in it, was never really seen.
    if (page !== host.page || host.navigation?.hops.length) return
    if (page === rested || holds > 0 || page.stop?.kind === 'pending') return
    const previous = rested
    rested = page
    effects?.rendered(toShown(page), previous, !!previous && !isSamePage(previous, page))
    onRest()
  }

  return {
    get page() {
      return page
    },
    get rested() {
      return rested
    },
    get awaited() {
      const { navigation } = host.page
      return mayLag && page && page !== host.page && navigation?.request.kind !== 'refresh'
        ? navigation
        : undefined
    },
    attach(usesTransitions) {
      mayLag = usesTransitions
      const { options, address } = host
      const own = createPageEffects({
        ...options,
        ownTitle,
        inWindow: address.inWindow,
        current: () => page ?? host.page,
      })
      effects = own
      rested = undefined
      return () => {
        own.stop()
        if (effects === own) effects = page = undefined
      }
    },
    leave: () => page && effects?.leaving(page, host.address.entry !== page.entry),
    show(shown) {
      if (page && page.session !== shown.session && shown.stop?.kind === 'pending') effects?.forget(shown)
      page = shown
      if (mayLag) host.publish()
      settle()
    },
    hold() {
      holds++
      return () => {
        holds--
        // The content is shown later in this same commit.
        queueMicrotask(settle)
      }
    },
  }
}

/** A modal changes the title, and leaves the scroll position and focus to the app's dialog. */
function toShown(page: Page): ShownPage {
  const { modal, navigation } = page
  return modal
    ? { ...page, title: modal.title ?? page.title, scroll: false }
    : { ...page, scroll: navigation?.request.options.scroll, focus: navigation?.request.options.focus }
}
