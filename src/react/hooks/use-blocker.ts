import { useCallback, useContext, useEffect, useInsertionEffect, useMemo, useState } from 'react'
import { blockingOf, type Blocker, type BlockWhen } from '../../navigation/index.js'
import { DepthContext, useScope } from '../context.js'
import { useLifetime } from '../effects.js'
import { useWatched } from '../watch.js'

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
  const scope = useScope('useBlocker()')
  const { store } = scope
  const latest = { when, scope, depth: useContext(DepthContext) }
  const [blocker] = useState<Blocker>(latest)
  const blocking = blockingOf(store)
  const mayBlock = !!when

  useInsertionEffect(() => void Object.assign(blocker, latest))
  useLifetime(useCallback(() => blocking.add(blocker), [blocking, blocker]))

  // Listening at all keeps some browsers from caching the page, so a clean form does not.
  useEffect(() => {
    if (!mayBlock) return undefined
    function onUnload(event: BeforeUnloadEvent): void {
      if (blocking.blocksUnload(blocker)) event.preventDefault()
    }
    window.addEventListener('beforeunload', onUnload)
    return () => window.removeEventListener('beforeunload', onUnload)
  }, [blocking, blocker, mayBlock])

  const blocked = useWatched(store, () => blocking.question?.blocker === blocker)
  const answers = useMemo(
    () => ({ proceed: () => blocking.answer(blocker, true), stay: () => blocking.answer(blocker, false) }),
    [blocking, blocker],
  )
  return { blocked, ...answers }
}
