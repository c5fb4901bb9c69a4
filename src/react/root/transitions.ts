import { startTransition, useCallback, useDeferredValue, useMemo, useState } from 'react'
import { nearestFallback, type Scene, type Store } from '../../navigation/index.js'
import { NEVER } from '../context.js'
import { useLifetime } from '../effects.js'
import { useWatched } from '../watch.js'

/** The router's scene as React renders it in the background, so that the old page stays while the new one suspends. */
export function useTransitionScene(store: Store): Scene {
  const served = useMemo(() => store.served(), [store])
  const scene = useWatched(
    store,
    () => store.screen.scene,
    () => served,
  )
  // Not state that is set in a transition: React holds every transition back while any async action is running.
  const deferred = useDeferredValue(useMemo(() => ({ store, scene }), [store, scene]))
  useAppsTransition(store)
  // Keeping an empty outlet on screen would hide the fallback of the app's own boundary.
  return deferred.store !== store || isBlank(store, deferred.scene) ? scene : deferred.scene
}

/**
 * Keeps a transition in which the app has navigated pending until the page is on screen. While the navigation
 * loads, that transition cannot render. The update that follows ends them together.
 */
function useAppsTransition(store: Store): void {
  const [isReady, setReady] = useState<object | false>({})
  useLifetime(
    useCallback(() => {
      let sent: Scene | false = store.screen.scene
      function send(): void {
        const { navigation, screen } = store
        // A refusal may be waiting for the app's transition to bring a new `contextKey`.
        const isLoading = navigation && !navigation.hasEntry && !navigation.visit.isRefused
        const next = !isLoading && screen.scene
        if (next !== sent) startTransition(() => setReady(next && {}))
        sent = next
      }
      send()
      // React renders a transition that starts during `popstate` at once, and without its view transition.
      return store.subscribe(() => (globalThis.event?.type === 'popstate' ? setTimeout(send) : send()))
    }, [store]),
  )
  if (!isReady) throw NEVER
}

/** Whether a page is still loading, with no pending view to stand in for it. */
function isBlank(store: Store, { base }: Scene): boolean {
  return base.stop?.kind === 'pending' && !nearestFallback(store, base, base.stop.depth, 'pendingComponent')
}
