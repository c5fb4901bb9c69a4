// What `useAction` does: it runs a write, and then has the router reload or follow the write's redirect.
import { attempt } from '../base/attempt.js'
import { runAppCode } from '../base/running.js'
import { isSignal, Redirection } from '../base/signals.js'
import { goTo, prepare, bringUpToDate } from '../navigate.js'
import { targetOf } from '../open.js'
import { listOf, pageIn, type Page, type Pages } from '../page/page.js'
import { identify } from '../page/records.js'
import { catchUp, markStale } from '../reload.js'
import { routesAt } from '../router.js'
import { perEngine, type Engine } from '../state.js'

/**
 * What `invalid()` returns. Public types spell out its shape, so that apps' declaration files need not name this class.
 */
class Invalid extends Error {
  declare readonly '~problems': unknown

  constructor(problems: unknown) {
    super('Return or throw invalid() from the function given to useAction.')
    Object.assign(this, { '~problems': problems })
  }
}

/** Return or throw this from an action to say what is wrong with its input. It becomes the hook's `problems`. */
export function invalid<Problems>(problems: Problems): Error & { readonly '~problems': Problems } {
  return new Invalid(problems) as never
}

/** How the latest run of an action has ended. */
export interface Ending {
  readonly result?: unknown
  readonly problems?: unknown
  readonly error?: unknown
}

/** The state of one `useAction`, for one record and one user. The hook starts another when either changes. */
export interface ActionState {
  /** The `contextKey` that it is for. */
  readonly user: unknown
  outcome?: Ending | undefined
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
  /** Set once the work has succeeded. Pages of this version or later have fresh data. */
  version?: number
}

/** The actions of one router. */
export interface Actions {
  /** Resolves with whether the work succeeded, and never rejects. */
  run(call: Call): Promise<boolean>
  /** The runs that are under way as far as a tree that shows `pages` is concerned, the oldest first. */
  pendingIn(pages: Pages): Run[]
}

export const actionsOf = /* @__PURE__ */ perEngine((engine): Actions => {
  const { address, display } = engine
  const runs = new Set<Run>()
  /** By `save`. */
  const latest = new WeakMap<object, number>()
  let lastId = 0

  function isFresh({ version = Infinity }: Run, pages: Pages): boolean {
    return listOf(pages).every((page) => page.tried >= version)
  }

  // A run ends once its fresh data is on screen, or the router has been unmounted.
  engine.subscribe(() => {
    const { pages, disconnect } = engine.state
    for (const run of runs)
      if (run.version && (!disconnect || isFresh(run, display.lags ? display.shown! : pages)))
        runs.delete(run)
  })

  /** Reloads what is stale. A Back that is under way may leave the page, which then need not load. */
  function reloadInPlace(): void {
    address.after(() => (engine.state.disconnect && catchUp(engine)) || engine.publish())
  }

  function setEnding({ id, save, state }: Run, outcome: Ending): void {
    if (latest.get(save) === id) state.outcome = { ...state.outcome, ...outcome }
  }

  function reportFor(run: Run, error: unknown): void {
    setEnding(run, { error })
    engine.report(error, 'action')
  }

  /** Marks data stale after a write, and follows its redirect. Otherwise the page reloads after `later`. */
  function succeed(run: Run, redirection: Redirection | undefined, later: Promise<unknown>): void {
    const { navigation } = engine.state
    const onError = (error: unknown): void => reportFor(run, error)
    // An unknown route name is reported and marks all data stale, since the write has already happened.
    const test = run.reload === false ? () => false : attempt(() => routesAt(engine, run.reload), onError)
    run.version = markStale(engine, test ?? (() => true))
    const isRedirected =
      redirection &&
      attempt(() => {
        prepare(engine)
        const why = { cause: 'action', by: run.save, onEnd: reloadInPlace } as const
        goTo(engine, targetOf(engine, engine.page, redirection), { replace: run.replace || undefined }, why)
        return true
      }, onError)
    if (navigation && navigation === engine.state.navigation && run.reload !== false) bringUpToDate(engine)
    engine.publish()
    if (!isRedirected) void later.then().then(reloadInPlace)
  }

  return {
    pendingIn: (pages) =>
      [...runs].filter((run) => Object.is(run.state.user, pages.base.user.key) && !isFresh(run, pages)),
    run({ page, ...call }) {
      const run: Run = { ...call, id: ++lastId }
      const endWatch = watchStay(engine, page)
      runs.add(run)
      latest.set(run.save, run.id)
      run.state.outcome = undefined
      engine.publish()

      function end(value: unknown, isThrown?: boolean): boolean {
        const hasStayed = endWatch()
        const isRedirect = value instanceof Redirection
        const isResult = !isThrown && !isSignal(value) && !(value instanceof Invalid)
        if (isRedirect || isResult) {
          if (isResult) setEnding(run, { result: value })
          const isFollowed =
            isRedirect && latest.get(run.save) === run.id && !!engine.state.disconnect && hasStayed
          // The code after `await save()` may leave the page, which then need not load again first.
          succeed(run, isFollowed ? value : undefined, ended)
          return true
        }
        runs.delete(run)
        if (value instanceof Invalid) setEnding(run, { problems: value['~problems'] })
        else reportFor(run, value)
        engine.publish()
        return false
      }
      const { work, input } = run
      const ended: Promise<boolean> = new Promise((resolve) =>
        resolve(runAppCode(() => work(input as never), { isAction: true })),
      ).then(end, (error) => end(error, true))
      return ended
    },
  }
})

/**
 * Watches the page from which a tree starts an action: the tree's own, or that of a modal over it. The function that
 * it gives ends the watch, and says whether the visitor is still on that page, and not on the way to another.
 */
function watchStay(engine: Engine, own: Page): () => boolean {
  const start = engine.display.standingOf(own) === 'covered' ? engine.page : own
  const { id, isModal } = start
  const isOther = (page: Page | undefined): boolean => page?.id !== id
  let hasLeft = false
  // A modal that opens over the page and closes again has not left it.
  const unsubscribe = engine.subscribe(() => (hasLeft ||= isOther(pageIn(engine.state.pages, isModal))))

  return () => {
    unsubscribe()
    const { navigation, asking } = engine.state
    const isLeaving =
      navigation &&
      (identify(navigation.to, engine.page, navigation.request).id !== id || !!navigation.isModal !== isModal)
    return !(hasLeft || isOther(engine.page) || isLeaving || engine.address.move || asking)
  }
}
