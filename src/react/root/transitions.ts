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
 * If the app navigates inside its own `startTransition`, keeps that transition pending until the page is on screen. It
 * suspends while the navigation loads, and the state update that follows lets both finish together.
 */
function useAppsTransition(store: Store): void {
  const [isReady, setReady] = useState<object | false>({})
  useLifetime(
    useCallback(() => {
      let sent: Scene | false = store.screen.scene
      function send(): void {
        const { navigation, screen } = store
        // Do not suspend once a guard or loader has refused: the navigation may be waiting for the app's transition to
        // bring a new `contextKey`.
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

/** Whether a page is still loading, and has no `pendingComponent` to show meanwhile. */
function isBlank(store: Store, { base }: Scene): boolean {
  return base.stop?.kind === 'pending' && !nearestFallback(store, base, base.stop.depth, 'pendingComponent')
}
