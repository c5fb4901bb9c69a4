import { isSamePage } from './chain.js'
import { createPageEffects } from './document/page-effects.js'
import type { Page, Store } from './types.js'

/** Tells the document's effects of each page that comes to rest. Returns the way to stop. */
export function attachEffects(store: Store): () => void {
  const effects = createPageEffects({
    ...store.options,
    inWindow: store.address.inWindow,
    current: () => store.page,
  })
  let settled: Page | undefined
  store.effects = {
    leaving: effects.leaving,
    rendered(page) {
      // A page that has been replaced already, as by a `<Redirect>` in it, was never really seen.
      if (page !== store.page || page === settled || store.suspended > 0 || page.stop?.kind === 'pending')
        return
      if (store.navigation?.hops.length) return
      const previous = settled
      settled = page
      // It has come to rest, so a later redirect is not part of the same loop.
      if (page.navigation) page.navigation.hops = []
      effects.rendered(page, previous, !!previous && !isSamePage(previous, page))
    },
  }
  return () => {
    effects.stop()
    store.effects = undefined
  }
}
