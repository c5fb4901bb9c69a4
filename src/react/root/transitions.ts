import { startTransition, useCallback, useDeferredValue, useMemo, useState } from 'react'
import { nearestFallback, servedPages, type Pages, type Engine } from '../../navigation/index.js'
import { NEVER } from '../context.js'
import { useLifetime } from '../effects.js'
import { useWatched } from '../watch.js'

/** The router's pages as React renders them in the background, so that the old page stays while the new one suspends. */
export function useDeferredPages(engine: Engine): Pages {
  const served = useMemo(() => servedPages(engine), [engine])
  const pages = useWatched(
    engine,
    () => engine.state.pages,
    () => served,
  )
  // Not state that is set in a transition: React holds every transition back while any async action is running.
  const deferred = useDeferredValue(useMemo(() => ({ engine, pages }), [engine, pages]))
  useAppsTransition(engine)
  // Keeping an empty outlet on screen would hide the fallback of the app's own boundary.
  return deferred.engine !== engine || isBlank(engine, deferred.pages) ? pages : deferred.pages
}

/**
 * If the app navigates inside its own `startTransition`, keeps that transition pending until the page is on screen. It
 * suspends while the navigation loads, and the state update that follows lets both finish together.
 */
function useAppsTransition(engine: Engine): void {
  const [isReady, setReady] = useState<object | false>({})
  useLifetime(
    useCallback(() => {
      let sent: Pages | false = engine.state.pages
      let atStart = engine.state
      function send(): void {
        const { navigation, pages } = engine.state
        if (!navigation || navigation !== atStart.navigation) atStart = engine.state
        // Do not suspend once a guard or loader has refused: the navigation may be waiting for the app's transition to
        // bring a new `contextKey`.
        const isLoading = navigation && !navigation.hasEntry && !navigation.to.isRefused
        // Nor once a reload has changed the pages: React 18 would hold their fresh data back with this transition.
        const next = (!isLoading || pages !== atStart.pages) && pages
        if (next !== sent) startTransition(() => setReady(next && {}))
        sent = next
      }
      send()
      // React renders a transition that starts during `popstate` at once, and without its view transition.
      return engine.subscribe(() => (globalThis.event?.type === 'popstate' ? setTimeout(send) : send()))
    }, [engine]),
  )
  if (!isReady) throw NEVER
}

/** Whether a page is still loading, and has no `pendingComponent` to show meanwhile. */
function isBlank(engine: Engine, { base }: Pages): boolean {
  return base.stop?.kind === 'pending' && !nearestFallback(engine, base, base.stop.depth, 'pendingComponent')
}
