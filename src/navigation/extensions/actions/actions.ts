import type { Store } from '../../router/store.js'
import type { Page } from '../../screen/page.js'
import { pagesOf, type Scene } from '../../screen/scene.js'
import { attempt } from '../../report.js'
import { isSignal, Redirection } from '../../stages/signals.js'
import { follow, markStale, watchStay } from './aftermath.js'
import { Invalid } from './invalid.js'

/** How the latest run of an action has ended. */
export interface Outcome {
  readonly result?: unknown
  readonly problems?: unknown
  readonly error?: unknown
}

/** The state of one `useAction`, for one record and one user. The hook starts another when either changes. */
export interface ActionState {
  /** The `contextKey` that it is for. */
  readonly user: unknown
  outcome?: Outcome | undefined
}

/** One call of `save`. */
export interface Call {
  readonly save: object
  readonly state: ActionState
  readonly work: (input: never) => unknown
  readonly input: unknown
  /** The page of the hook's tree. */
  readonly page: Page
  readonly reload?: string | false | undefined
  readonly replace?: boolean | undefined
}

/** A call, from when it is made until the data that it has made stale is fresh on screen. */
export interface Run extends Omit<Call, 'page'> {
  readonly id: number
  /** Set once the work has succeeded. Pages made in this cache generation or later have fresh data. */
  generation?: number
  /** Whether the current page has been reloaded for this run. That is tried only once. */
  hasReloaded?: boolean
}

/** The actions of one router. */
export interface Actions {
  /** Resolves with whether the work succeeded, and never rejects. */
  run(call: Call): Promise<boolean>
  /** The runs that are under way as far as a tree that shows `scene` is concerned, the oldest first. */
  pendingIn(scene: Scene): Run[]
}

export function actionsOf(store: Store): Actions {
  return (store.extensions.actions ??= createActions(store)) as Actions
}

function createActions(store: Store): Actions {
  const runs = new Set<Run>()
  /** By `save`. */
  const latest = new WeakMap<object, number>()
  let lastId = 0

  function isFresh({ generation = Infinity }: Run, scene: Scene): boolean {
    return pagesOf(scene).every((page) => page.generation >= generation && page.stop?.kind !== 'pending')
  }

  /** Ends the runs whose fresh data is on screen. Reloads the page for a run whose redirect was blocked or cancelled. */
  function review(): void {
    const { screen, navigation, moves, extensions } = store
    const isIdle = !navigation && !moves.ending && !extensions.blocking?.question
    for (const run of runs) {
      if (run.generation === undefined) continue
      if (isFresh(run, screen.awaited ? screen.shown! : screen.scene)) runs.delete(run)
      else if (isIdle && !isFresh(run, screen.scene)) return reloadFor(run)
    }
  }
  store.subscribe(review)

  function reloadFor(run: Run, after?: PromiseLike<unknown>): void {
    // End the run if its one reload did not bring fresh data, as when a guard cancels it, or if the router has been
    // unmounted and so must not navigate.
    if (run.hasReloaded || !store.isConnected) runs.delete(run)
    else {
      run.hasReloaded = true
      store.revisit({ kind: 'reload', after })
    }
    store.publish()
  }

  function setOutcome({ id, save, state }: Run, outcome: Outcome): void {
    if (latest.get(save) === id) state.outcome = { ...state.outcome, ...outcome }
  }

  function reportFor(run: Run, error: unknown): void {
    setOutcome(run, { error })
    store.report(error)
  }

  /** Starts the one navigation that follows a write. A reload in place waits for `after`. */
  function succeed(run: Run, redirection: Redirection | undefined, after: Promise<unknown>): void {
    const underWay = store.navigation
    const onError = (error: unknown): void => reportFor(run, error)
    // Cancel any background refresh for `staleTime`, since its loads are about to be dropped.
    if (!underWay && run.reload !== false) store.cancel()
    markStale(store, run.reload, onError)
    const { generation } = store.cache
    if (redirection) attempt(() => follow(store, redirection, run.replace, run.save), onError)
    run.generation = generation
    // The loads of a navigation that was under way have been dropped too, so it starts again.
    if (underWay && underWay === store.navigation && run.reload !== false) store.revisit()
    else if (!redirection && !underWay) return reloadFor(run, after)
    store.publish()
  }

  return {
    pendingIn: (scene) =>
      [...runs].filter((run) => Object.is(run.state.user, scene.base.session.key) && !isFresh(run, scene)),
    run({ page, ...call }) {
      const run: Run = { ...call, id: ++lastId }
      const endWatch = watchStay(store, page)
      runs.add(run)
      latest.set(run.save, run.id)
      run.state.outcome = undefined
      store.publish()

      function end(value: unknown, isThrown?: boolean): boolean {
        const hasStayed = endWatch()
        const isRedirect = value instanceof Redirection
        const isResult = !isThrown && !isSignal(value) && !(value instanceof Invalid)
        if (isRedirect || isResult) {
          if (isResult) setOutcome(run, { result: value })
          const isFollowed = isRedirect && latest.get(run.save) === run.id && store.isConnected && hasStayed
          // The code after `await save()` may leave the page, which then need not load again first.
          succeed(run, isFollowed ? value : undefined, ended.then())
          return true
        }
        runs.delete(run)
        if (value instanceof Invalid) setOutcome(run, { problems: value['~problems'] })
        else reportFor(run, value)
        store.publish()
        return false
      }
      const { work, input } = run
      const ended: Promise<boolean> = new Promise((resolve) => resolve(work(input as never))).then(
        end,
        (error) => end(error, true),
      )
      return ended
    },
  }
}
