// The calls of `useAction`: whose turn it is, which are pending, and how each has ended.
import { attempt } from '../base/drive.js'
import { isEqual } from '../base/equality.js'
import { Redirection, runAppCode, unlessFailure } from '../base/signals.js'
import { askBeforeUnload } from '../document/dom.js'
import { listOf, pageIn, type Page, type Pages } from '../page/page.js'
import { gainsRecord, identify } from '../page/records.js'
import { markStale } from '../reload.js'
import { routesAt } from '../router.js'
import { perEngine, until } from '../state.js'
import { followRedirect, givesWay, reloadInPlace, watchVisitor, type Saved } from './after-save.js'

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

/** The state of one `useAction`, for one record and one user. The hook starts another when either changes. */
export interface ActionState {
  /** The `contextKey` that it is for. */
  readonly user: unknown
  /** Its calls, the oldest first, until each has failed or its fresh data is on screen. */
  readonly runs: Set<Run>
  /** The last call that was made, while it is among `runs`. */
  newest?: Run | undefined
  /** How the calls have ended since that was made. */
  ending?: { readonly result?: unknown; readonly problems?: unknown; readonly error?: unknown } | undefined
  /** Only the hook itself hears of a change, since a list may have one in each of its rows. */
  readonly listeners: Set<() => unknown>
}

/** One call of `save`. */
export interface Call {
  readonly save: object
  readonly state: ActionState
  /** The page of the tree that it was made from. */
  readonly page: Page
  /** The hook's function when the call was made, and at its last render. */
  readonly work: (input: never) => unknown
  readonly newestWork: () => Call['work']
  readonly input: unknown
  /** What tells it from another call's input: plain data to compare with `isEqual`. */
  readonly gist: unknown
  /** Whether a form has been submitted, through `onSubmit`, `action` or a form library. */
  readonly isSubmit: boolean
  readonly reload?: string | false | undefined
  readonly replace?: boolean | undefined
  readonly parallel?: boolean | undefined
}

/** A call that is waiting for its turn, running, or waiting for fresh data. */
export interface Run extends Call, Saved {
  /** Whether the work has succeeded. It never rejects. */
  readonly ended: Promise<boolean>
  readonly end: (hasSucceeded: boolean) => void
  /** Set once the work has succeeded. Pages of this version or later have fresh data. */
  version?: number
  hasRedirected?: boolean
  /** Whether a later call has been made, whose result counts instead. */
  isSuperseded?: boolean
  /** Whether the reload after it has failed. */
  isGivenUp?: boolean
}

/** The actions of one router. */
export interface Actions {
  /** Resolves with whether the work succeeded. */
  run(call: Call): Promise<boolean>
  /** Forgets how a hook's calls have ended. */
  reset(state: ActionState): void
  /** The pending calls of this user, the oldest first. The list stays the same object until a call starts or ends. */
  pendingIn(pages: Pages): readonly Run[]
  /** Calls back when any call starts or ends. */
  readonly listeners: Set<() => unknown>
}

/** Whether a call is pending for a tree that shows `pages`. So it ends in the very render that has its data. */
export function isPendingIn(pages: Pages, { version = Infinity, isGivenUp }: Run): boolean {
  return !isGivenUp && listOf(pages).some((page) => page.tried < version)
}

/** Whether `pages` have data from after a call's write. */
export function isFreshIn(pages: Pages, { version = Infinity }: Run): boolean {
  return listOf(pages).every((page) => page.version >= version)
}

export const actionsOf = /* @__PURE__ */ perEngine((engine): Actions => {
  const { display, hooks } = engine
  const noteVisitor = watchVisitor(engine)
  const runs = new Set<Run>()
  const listeners = new Set<() => unknown>()
  /** The calls that wait for an earlier one, the oldest first, and by its `save` the call whose turn each hook is on. */
  const waiting = new Set<Run>()
  const busy = new Map<object, Run>()
  /** What `pendingIn` has worked out since the last change, by pages. */
  let lists = new WeakMap<Pages, Run[]>()
  const askFirst = (event: BeforeUnloadEvent): void => askBeforeUnload(event)
  hooks.givesWay = (request) => givesWay(engine, request)

  function notify(...states: ActionState[]): void {
    lists = new WeakMap()
    // A call that has not been sent would be lost with the tab.
    globalThis.window?.[waiting.size > 0 ? 'addEventListener' : 'removeEventListener']?.(
      'beforeunload',
      askFirst as EventListener,
    )
    const concerned = [...new Set(states)].flatMap((state) => [...state.listeners])
    for (const listener of [...concerned, ...listeners]) attempt(listener, engine.report)
  }

  function remove(run: Run): void {
    for (const set of [runs, waiting, run.state.runs]) set.delete(run)
    if (run.state.newest === run) run.state.newest = undefined
  }

  engine.subscribe(() => {
    const { pages, user, disconnect } = engine.state
    const shown = display.lags ? display.shown! : pages
    const changed = [...runs].filter((run) => {
      if (waiting.has(run) && !Object.is(run.state.user, user.key)) run.end(false)
      else if (!run.version) return false
      else if (disconnect && !isFreshIn(shown, run))
        return !run.isGivenUp && (run.isGivenUp = !isPendingIn(shown, run))
      remove(run)
      return true
    })
    if (changed.length > 0) notify(...changed.map(({ state }) => state))
  })

  function start(run: Run): void {
    const { page, input, save, parallel } = run
    // A function from before a new record got its id would create that record again.
    const work = gainsRecord(page, pageIn(engine.state.pages, page.isModal)) ? run.newestWork() : run.work
    waiting.delete(run)
    if (!parallel) busy.set(save, run)
    void new Promise((done) => done(runAppCode(() => work(input as never), { isAction: true })))
      .then((value) => (value instanceof Invalid ? Promise.reject(value) : unlessFailure(value)))
      .then(
        (result) => succeed(run, result),
        (thrown) => (thrown instanceof Redirection ? succeed(run, thrown) : fail(run, thrown)),
      )
      .then(() => parallel || passTurn(run))
  }

  /** Starts the hook's next call. If the page is getting a new record's id, that waits until React has rendered it. */
  function passTurn(run: Run): void {
    const { save, page } = run
    function isIdOnItsWay(rendered = engine.state.pages): boolean {
      const { navigation, pages, disconnect } = engine.state
      if (run.owed && disconnect && run.hasStayed()) return run.owed.hasNewId
      const now = pageIn(pages, page.isModal)
      const next = navigation
        ? { ...navigation.to, ...identify(navigation.to, now, navigation.request) }
        : now
      return gainsRecord(pageIn(rendered, page.isModal), next)
    }
    if (isIdOnItsWay(display.shown)) {
      // Without transitions the router is not told of the render, which comes before any timer.
      const wait = until(engine, () => !isIdOnItsWay(display.lags ? display.shown : undefined))
      return void Promise.resolve(wait).then(() => setTimeout(passTurn, 0, run))
    }
    busy.delete(save)
    const next = [...waiting].find((other) => other.save === save)
    if (!next) return
    start(next)
    notify()
  }

  function fail(run: Run, error: unknown): void {
    remove(run)
    run.end(false)
    if (error instanceof Invalid) setEnding(run, { problems: error['~problems'] })
    else report(run, error)
  }

  function setEnding({ state }: Run, ending: ActionState['ending']): void {
    state.ending = { ...state.ending, ...ending }
    notify(state)
  }

  function report(run: Run, error: unknown): void {
    setEnding(run, { error })
    engine.report(error, 'action')
  }

  /** Marks data stale after a write, and then follows its redirect or reloads the page. */
  function succeed(run: Run, value: unknown): void {
    const { save, reload } = run
    // An unknown route name is reported and marks all data stale, since the write has already happened.
    const test =
      reload === false
        ? () => false
        : attempt(
            () => routesAt(engine, reload),
            (error) => report(run, error),
          )
    run.version = markStale(engine, test ?? (() => true))
    run.end(true)
    // The code after `await save()` may leave the page. Blockers with `except` let that through.
    hooks.justSaved = save
    setTimeout(() => (hooks.justSaved = undefined))

    const isRedirect = value instanceof Redirection
    if (isRedirect) dropRepeats(run)
    setEnding(run, !isRedirect && !run.isSuperseded ? { result: value } : {})
    const isFollowed = isRedirect && engine.state.disconnect && run.hasStayed()
    if (
      isFollowed &&
      attempt(
        () => followRedirect(engine, run, value),
        (error) => report(run, error),
      )
    )
      return
    // So that code gets its turn first: a page that is being left need not load.
    void run.ended
      .then()
      .then()
      .then(() => reloadInPlace(engine, reload !== false))
  }

  function dropRepeats(run: Run): void {
    run.hasRedirected = true
    for (const other of waiting) {
      if (other.state !== run.state) continue
      // After another value, the same one is no repeat.
      if (!isEqual(other.gist, run.gist)) return
      if (run.state.newest === other) run.state.newest = run
      remove(other)
      other.end(true)
    }
  }

  return {
    listeners,
    run(call) {
      const { state, save, parallel } = call
      const { newest } = state
      const mayRepeat =
        newest && (call.isSubmit || newest.hasRedirected) && isPendingIn(engine.state.pages, newest)
      if (mayRepeat && isEqual(newest.gist, call.gist)) return newest.ended

      let end!: Run['end']
      const run: Run = {
        ...call,
        ended: new Promise((done) => (end = done)),
        end,
        hasStayed: noteVisitor(call.page),
        // The call itself is gone from the list if the page has got fresh data since.
        isLastSent: () => ([...state.runs].findLast((other) => !waiting.has(other)) ?? run) === run,
      }
      runs.add(run)
      state.runs.add(run)
      if (state.newest) state.newest.isSuperseded = true
      state.newest = run
      state.ending = undefined
      if (!parallel && busy.has(save)) waiting.add(run)
      else start(run)
      busy.get(save)?.owed?.retry()
      notify(state)
      return run.ended
    },
    reset(state) {
      state.ending = undefined
      notify(state)
    },
    pendingIn(pages) {
      const isPending = (run: Run): boolean =>
        Object.is(run.state.user, pages.base.user.key) && isPendingIn(pages, run)
      return lists.get(pages) ?? lists.set(pages, [...runs].filter(isPending)).get(pages)!
    },
  }
})
