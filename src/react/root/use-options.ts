import { startTransition, useInsertionEffect, useMemo, useState } from 'react'
import type { Page, RouterOptions, Store } from '../../navigation/index.js'
import { useWatched } from '../context.js'
import { useBeforePaint } from '../effects.js'

/** A router that Suspense has hidden does not render, so a refused navigation waits no longer than this. */
const MAX_RENDER_WAIT_MS = 500

/**
 * Hands `<Router>`'s props to the store. If they bring a new `contextKey`, it gives a page with no data to render
 * instead, so that not even this render shows what was loaded under the old one.
 * `deferred` is the page being rendered under transitions.
 */
export function useOptions(store: Store, options: RouterOptions, deferred?: Page): Page | undefined {
  const [waiter, setWaiter] = useState<{ readonly resume: () => void }>()
  const outdated = useWatched(store, () => {
    const page = deferred ?? store.page
    return store.suits(page, options) ? undefined : page
  })

  function afterRender(callback: () => void): void {
    let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(resume, MAX_RENDER_WAIT_MS)
    function resume(): void {
      if (!timer) return
      timer = void clearTimeout(timer)
      callback()
    }
    // A transition is rendered after all else that is due, and together with the app's own.
    if (deferred) startTransition(() => setWaiter({ resume }))
    else setWaiter({ resume })
  }

  // The earliest effect there is, so that a child which navigates in its own already has the new context.
  useInsertionEffect(() => store.configure(options, 'contextKey' in options ? afterRender : undefined))
  useBeforePaint(() => {
    store.catchUp()
    waiter?.resume()
  })
  return useMemo(() => outdated && store.unloaded(outdated), [store, outdated])
}
