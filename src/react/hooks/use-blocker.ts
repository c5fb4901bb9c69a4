import { useCallback, useContext, useInsertionEffect, useMemo, useState } from 'react'
import { askBeforeUnload, blockersOf, type Blocker, type BlockWhen } from '../../navigation/index.js'
import { DepthContext, useScope } from '../context.js'
import { useUntilUnmount } from '../effects.js'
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

type BlockerOptions = {
  /** The `save` of a `useAction`, whose redirect is let through, as is a `close()` or `navigate` right after its success. */
  except?: ((...input: never[]) => Promise<boolean>) | undefined
}

/**
 * Blocks links, `navigate`, Back and Forward while `when` is or returns true, and has the browser ask before unloading.
 */
export function useBlocker(when: BlockWhen, options?: BlockerOptions): BlockerState {
  const scope = useScope('useBlocker()')
  const { engine } = scope
  const latest = { when, except: options?.except, scope, depth: useContext(DepthContext) }
  const [blocker] = useState<Blocker>(latest)
  const blockers = blockersOf(engine)
  const mayBlock = !!when

  useInsertionEffect(() => void Object.assign(blocker, latest))
  useUntilUnmount(useCallback(() => blockers.add(blocker), [blockers, blocker]))

  // A `beforeunload` listener keeps some browsers from using the back/forward cache, so none is added while `when` is
  // false.
  useUntilUnmount(
    useCallback(() => {
      if (!mayBlock) return undefined
      function onUnload(event: BeforeUnloadEvent): void {
        if (blockers.blocksUnload(blocker)) askBeforeUnload(event)
      }
      window.addEventListener('beforeunload', onUnload)
      return () => window.removeEventListener('beforeunload', onUnload)
    }, [blockers, blocker, mayBlock]),
  )

  const blocked = useWatched(engine, () => engine.state.asking === blocker)
  const answers = useMemo(
    () => ({ proceed: () => blockers.answer(blocker, true), stay: () => blockers.answer(blocker, false) }),
    [blockers, blocker],
  )
  return { blocked, ...answers }
}
