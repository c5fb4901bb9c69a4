import { useContext, useInsertionEffect, useMemo, useRef, useState } from 'react'
import {
  actionsOf,
  isFreshIn,
  isPendingIn,
  type ActionState,
  type Engine,
  type Pages,
} from '../../navigation/index.js'
import { DepthContext, RenderedPages, useFromPage, useScope } from '../context.js'
import { useWatched } from '../watch.js'
import { readInput } from './action-input.js'
import type { Action, ActionOptions, InputOf, Work } from './action-types.js'

/**
 * Wraps a function that writes data, and returns `[save, state]`. After `save` succeeds, the loader data that it made
 * stale loads again. The function may return or throw `redirect()` or `invalid()`.
 */
export function useAction<W extends Work>(work: W, options?: ActionOptions): Action<W>
export function useAction(work: Work, options?: ActionOptions): unknown {
  const scope = useScope('useAction()')
  const { engine } = scope
  const depth = useContext(DepthContext)
  const record = useFromPage(scope, (page) => page.places[depth - 1])
  const rendered = useContext(RenderedPages)
  const user = useWatched(engine, () => (rendered ?? engine.state.pages).base.user.key)
  // oxlint-disable-next-line react/exhaustive-deps -- The state of one record never shows on the next.
  const state = useMemo(() => createState(user), [engine, record, user])

  const latest = useRef({ scope, state, work, options })
  useInsertionEffect(() => {
    latest.current = { scope, state, work, options }
    // A call after the component has gone, as from a timer, belongs to the page that it was last on.
    return () => {
      const page = (!scope.isKept && engine.display.shown?.base) || scope.page
      latest.current.scope = { ...scope, page }
    }
  })
  const [{ save, reset }] = useState(() => {
    function call(first?: unknown, second?: unknown): Promise<boolean> {
      const given = readInput(first, second)
      if (!given) return Promise.resolve(false)
      const { scope: own, options: settings, ...rest } = latest.current
      const ended = actionsOf(own.engine).run({
        ...settings,
        ...rest,
        ...given,
        page: own.page,
        save: call,
        newestWork: () => latest.current.work,
      })
      void ended.then((hasSucceeded) => hasSucceeded || given.onFailure?.())
      return ended
    }
    return { save: call, reset: () => actionsOf(latest.current.scope.engine).reset(latest.current.state) }
  })

  const [pending, input, ending] = useCalls(engine, state.listeners, (pages) => {
    const { runs, newest } = state
    let isPending = false
    for (const run of runs) if ((isPending = isPendingIn(pages, run))) break
    return [isPending, newest && !isFreshIn(pages, newest) ? newest.input : undefined, state.ending] as const
  })
  return useMemo(() => {
    const { result, problems, error } = ending ?? {}
    return [save, { pending, input, result, problems, error, reset }]
  }, [save, reset, pending, input, ending])
}

function createState(user: unknown): ActionState {
  return { user, runs: new Set(), listeners: new Set() }
}

/** The inputs of this router's actions that are under way, the oldest first. */
export function usePendingActions(): readonly unknown[]
/** The inputs of the actions under way that run `work`, the oldest first. */
export function usePendingActions<W extends Work>(work: W): readonly InputOf<W>[]
export function usePendingActions(work?: Work): readonly unknown[] {
  const { engine } = useScope('usePendingActions()')
  const actions = actionsOf(engine)
  return useCalls(engine, actions.listeners, (pages) =>
    actions.pendingIn(pages).flatMap((run) => (!work || run.work === work ? [run.input] : [])),
  )
}

/** The list that `read` makes for the pages being rendered. It stays the same object while its members do. */
function useCalls<List extends readonly unknown[]>(
  engine: Engine,
  listeners: Set<() => unknown>,
  read: (pages: Pages) => List,
): List {
  const rendered = useContext(RenderedPages)
  const [steady] = useState(createSteady<List>)
  const source = useMemo(
    () => ({
      subscribe(listener: () => unknown) {
        const stop = engine.subscribe(listener)
        listeners.add(listener)
        return () => void (stop(), listeners.delete(listener))
      },
    }),
    [engine, listeners],
  )
  return useWatched(source, () => steady(read(rendered ?? engine.state.pages)))
}

/** Gives back an earlier list in place of an equal one. It knows two, since React may be rendering two pages. */
function createSteady<List extends readonly unknown[]>(): (list: List) => List {
  let recent: List[] = []
  return (list) => {
    const isSame = (other: List): boolean =>
      other.length === list.length && other.every((each, index) => Object.is(each, list[index]))
    const found = recent.find(isSame) ?? list
    if (found !== recent[0]) recent = [found, ...recent.slice(0, 1)]
    return found
  }
}
