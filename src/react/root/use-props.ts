import { startTransition, useInsertionEffect, useMemo, useRef, useState } from 'react'
import type { GivenProps, Navigation, Scene, Store } from '../../navigation/index.js'
import { useBeforePaint } from '../effects.js'
import { useWatched } from '../watch.js'

/** A router that Suspense has hidden does not render, so a refused navigation waits no longer than this. */
const MAX_RENDER_WAIT_MS = 500

/** A navigation that was refused, and waits to see whether React's next render brings a new `contextKey`. */
interface Waiter {
  /** Cleared once that render has happened. */
  navigation?: Navigation | undefined
  readonly resume: () => void
}

/**
 * Hands `<Router>`'s props to the store. If they bring a new `contextKey`, it gives a scene with no data to render
 * instead, so that not even this render shows what was loaded under the old one.
 * `deferred` is the scene being rendered under transitions.
 */
export function useProps(store: Store, given: GivenProps, deferred?: Scene): Scene | undefined {
  const { props } = store
  const [waiter, setWaiter] = useState<Waiter>()
  const table = useMemo(() => props.tableFor(given.routes), [props, given.routes])
  const outdated = useWatched(store, () => {
    const scene = deferred ?? store.screen.scene
    return props.suits(scene, given) ? undefined : scene
  })

  function afterRender(navigation: Navigation): PromiseLike<void> {
    function then(callback: () => void): void {
      let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(resume, MAX_RENDER_WAIT_MS)
      function resume(): void {
        if (!timer) return
        timer = void clearTimeout(timer)
        callback()
      }
      // A transition is rendered after all else that is due, and together with the app's own transitions and actions.
      startTransition(() => setWaiter({ navigation, resume }))
    }
    // oxlint-disable-next-line unicorn/no-thenable -- Unlike a promise, it goes on before the browser paints.
    return { then } as PromiseLike<void>
  }

  const taken = useRef<{ readonly store: Store; readonly key: unknown }>(undefined)
  // An insertion effect runs earliest, so a child that navigates in its own effect already has the new `context`.
  useInsertionEffect(() => {
    const { contextKey: key } = given
    const isKeyed = 'contextKey' in given
    const isOldKey = taken.current?.store === store && Object.is(taken.current.key, key)
    taken.current = { store, key }
    // Another `<Router>` for the same router has brought a newer key, which this one must not undo.
    if (isKeyed && isOldKey && !Object.is(key, store.session.key)) return undefined
    props.take(given, table)
    if (!isKeyed) return undefined
    Object.assign(store, { afterRender })
    return () => void (store.afterRender === afterRender && Object.assign(store, { afterRender: undefined }))
  })
  useBeforePaint(() => {
    // Even after `MAX_RENDER_WAIT_MS`, as during a long action, this render may bring the `contextKey` that lets the
    // refused navigation start again.
    props.catchUp(waiter?.navigation)
    if (waiter) Object.assign(waiter, { navigation: undefined }).resume()
  })
  const user = 'contextKey' in given || given.routes ? given.contextKey : store.session.key
  return useMemo(() => outdated && props.unloaded(outdated, user, table), [props, outdated, user, table])
}
