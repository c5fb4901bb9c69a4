import { useEffect, useInsertionEffect, useMemo, useState } from 'react'
import {
  answer,
  blockingOf,
  blocksUnload,
  type Blocker,
  type BlockWhen,
} from '../navigation/address/blocking.js'
import { useBeforePaint, useStore, useWatched } from './context.js'

/** What `useBlocker` returns. */
export interface BlockerState {
  /** Whether a navigation is waiting for this blocker's answer. */
  readonly blocked: boolean
  /** Lets the waiting navigation go on. */
  readonly proceed: () => void
  /** Drops the waiting navigation. */
  readonly stay: () => void
}

/** Holds up links, `navigate`, Back and Forward while `when` holds, and has the browser ask before unloading. */
export function useBlocker(when: BlockWhen): BlockerState {
  const store = useStore('useBlocker()')
  const [blocker] = useState<Blocker>({ when })
  const blocking = blockingOf(store)
  const mayBlock = !!when

  useInsertionEffect(() => void Object.assign(blocker, { when }))
  useBeforePaint(() => {
    blocking.blockers.add(blocker)
    return () => {
      blocking.blockers.delete(blocker)
      answer(store, blocker, false)
    }
  }, [store, blocking, blocker])

  // Listening at all keeps some browsers from caching the page, so a clean form does not.
  useEffect(() => {
    if (!mayBlock) return undefined
    function onUnload(event: BeforeUnloadEvent): void {
      if (blocksUnload(store, blocker)) event.preventDefault()
    }
    window.addEventListener('beforeunload', onUnload)
    return () => window.removeEventListener('beforeunload', onUnload)
  }, [store, blocker, mayBlock])

  const blocked = useWatched(store, () => blocking.question?.blocker === blocker)
  const answers = useMemo(
    () => ({ proceed: () => answer(store, blocker, true), stay: () => answer(store, blocker, false) }),
    [store, blocker],
  )
  return { blocked, ...answers }
}
