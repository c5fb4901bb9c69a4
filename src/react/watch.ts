import { useCallback, useInsertionEffect, useState, useSyncExternalStore } from 'react'
import type { Engine } from '../navigation/index.js'

/**
 * What a hook reads for a route that has been left. Its components hear of the navigation just before they are
 * unmounted; they never render with this, and their selectors are not called.
 */
export const LEFT = Symbol()

/** What `read` gives, rendered again whenever that changes. A server's HTML shows what `readFirst` gives. */
export function useWatched<T>(engine: Pick<Engine, 'subscribe'>, read: () => T, readFirst = read): T {
  const [state, setState] = useState(() => ({ react: { isListening: false } }))
  const { react } = state
  const subscribe = useCallback(
    (onChange: () => void) => {
      const stop = engine.subscribe(onChange)
      Object.assign(react, { isListening: true })
      return () => {
        Object.assign(react, { isListening: false })
        stop()
      }
    },
    [engine, react],
  )
  const value = useSyncExternalStore(subscribe, read, readFirst)

  // `useSyncExternalStore` subscribes only once a component's effects have run, and not while `<Activity>` hides it. A
  // keystroke before then would be lost, and a hidden component would come back with old params. An insertion effect
  // subscribes earlier, and stays subscribed while hidden.
  useInsertionEffect(() => {
    const stop = engine.subscribe(() => {
      if (react.isListening || !hasChanged(read, value)) return
      // Unsubscribe now, since React 18 may unmount without running this effect's clean-up. The next render
      // resubscribes.
      stop()
      setState({ react })
    })
    return stop
  })
  return value
}

function hasChanged(read: () => unknown, value: unknown): boolean {
  try {
    const next = read()
    return next !== LEFT && !Object.is(next, value)
  } catch {
    // A selector that throws for this page will throw again in render if the component is shown.
    return false
  }
}
