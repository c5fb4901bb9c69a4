import { useContext, useInsertionEffect, useMemo, useRef, useState } from 'react'
import { actionsOf, type ActionState, type Run, type Pages, type Engine } from '../../navigation/index.js'
import { DepthContext, RenderedPages, useFromPage, useScope } from '../context.js'
import { useWatched } from '../watch.js'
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
  const user = useFromPages(engine, ({ base }) => base.user.key)
  // oxlint-disable-next-line react/exhaustive-deps -- The state of one record never shows on the next.
  const state = useMemo<ActionState>(() => ({ user }), [engine, record, user])

  const latest = useRef({ scope, state, work, options })
  useInsertionEffect(() => void (latest.current = { scope, state, work, options }))
  const [handles] = useState(() => {
    function save(given?: unknown): Promise<boolean> {
      const {
        scope: { engine: own, page },
        options: settings,
        ...call
      } = latest.current
      return actionsOf(own).run({ ...settings, ...call, save, page, input: toInput(given) })
    }
    function reset(): void {
      latest.current.state.outcome = undefined
      latest.current.scope.engine.publish()
    }
    return { save, reset }
  })

  const run = useFromPages(engine, (pages) =>
    actionsOf(engine)
      .pendingIn(pages)
      .findLast((each) => each.state === state),
  )
  const outcome = useWatched(engine, () => state.outcome)
  const { save, reset } = handles
  return useMemo(() => {
    const { result, problems, error } = outcome ?? {}
    return [save, { pending: !!run, input: run?.input, result, problems, error, reset }]
  }, [save, reset, run, outcome])
}

/** The inputs of this router's actions that are under way, the oldest first. */
export function usePendingActions(): readonly unknown[]
/** The inputs of the actions under way that run `work`, the oldest first. */
export function usePendingActions<W extends Work>(work: W): readonly InputOf<W>[]
export function usePendingActions(work?: Work): readonly unknown[] {
  const { engine } = useScope('usePendingActions()')
  const rendered = useContext(RenderedPages)
  const runsIn = (pages: Pages): Run[] =>
    actionsOf(engine)
      .pendingIn(pages)
      .filter((run) => !work || run.work === work)
  const ids = useFromPages(engine, (pages) =>
    runsIn(pages)
      .map(({ id }) => id)
      .join(),
  )
  // oxlint-disable-next-line react/exhaustive-deps -- The list is new only when the runs in it are.
  return useMemo(() => (ids ? runsIn(rendered ?? engine.state.pages).map(({ input }) => input) : []), [ids])
}

/** What `read` finds in the pages that is being rendered. So an action ends in the very render that has its data. */
function useFromPages<T>(engine: Engine, read: (pages: Pages) => T): T {
  const rendered = useContext(RenderedPages)
  return useWatched(engine, () => read(rendered ?? engine.state.pages))
}

/** Turns a submit event, React's or the browser's, into its form's `FormData`. Any other input is passed through. */
function toInput(given: unknown): unknown {
  const event = given as Partial<SubmitEvent & { nativeEvent: SubmitEvent }> | undefined
  if (event?.type !== 'submit' || typeof event.preventDefault !== 'function') return given
  event.preventDefault()
  const form = event.target as HTMLFormElement
  // Use the `FormData` of the form's own window. Under jsdom the global one may be Node's.
  const { FormData } = form.ownerDocument.defaultView as Window & typeof globalThis
  return new FormData(form, (event.nativeEvent ?? event).submitter)
}
