import { Component, startTransition, useCallback, useState } from 'react'
import { nearestFallback, type Page, type Store } from '../../navigation/index.js'
import { NEVER, useWatched } from '../context.js'
import { useLifetime } from '../effects.js'

/** The store's page as React state that changes in transitions, so that the old one stays while the new one suspends. */
export function useTransitionPage(store: Store): Page {
  const hydrated = useWatched(
    store,
    () => undefined,
    () => store.hydrated,
  )
  // While a navigation loads there is no page to render, and the transition waits. So does an app's own, if it
  // navigated: both were started by one event, and the update that brings the page ends them together.
  const [page, setPage] = useState<Page | undefined>(hydrated ?? store.page)

  useLifetime(
    useCallback(() => {
      let sent: Page | undefined | null = null
      function send(): void {
        const { navigation } = store
        // A refusal may be waiting for the app's transition to bring a new `contextKey`.
        const next =
          navigation && !navigation.hasEntry && !navigation.visit.isRefused ? undefined : store.page
        if (next === sent) return
        sent = next
        // A transition would keep an empty outlet on screen, where the app's own boundary has a fallback to show.
        if (next && isBlank(store, store.screen.page)) setPage(next)
        else startTransition(() => setPage(next))
      }
      send()
      // React renders a transition that starts during `popstate` at once, and without its view transition.
      return store.subscribe(() => (globalThis.event?.type === 'popstate' ? setTimeout(send) : send()))
    }, [store]),
  )
  if (!page) throw NEVER
  return page
}

/** Whether a page is still loading, with no pending view to stand in for it. */
function isBlank(store: Store, page: Page | undefined): boolean {
  return page?.stop?.kind === 'pending' && !nearestFallback(store, page, page.stop.depth, 'pendingComponent')
}

/** The old page can be scrolled for as long as the new one suspends, so it is measured again just before it goes. */
export class BeforeCommit extends Component<{ readonly store: Store; readonly page: Page }> {
  override getSnapshotBeforeUpdate({ page }: { page: Page }): null {
    if (page !== this.props.page) this.props.store.screen.leave()
    return null
  }

  override componentDidUpdate(): void {}

  override render(): null {
    return null
  }
}
