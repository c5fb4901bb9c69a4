// One navigation, from the click to the screen. `steps` tells it from top to bottom.
import { RouteError } from '../core/errors.js'
import type { Built } from '../core/href/href.js'
import { renewDefaults } from '../core/table/table.js'
import { toLocation } from './address/location.js'
import { drive, type Steps } from './base/drive.js'
import { isEqual } from './base/equality.js'
import type { GoOptions } from './base/options.js'
import { finish, leaveApp } from './commit.js'
import { captureOldView, isSwiping } from './document/view-transition.js'
import { createOpening, noteFailures, open } from './open.js'
import { isPending, leavesModal, type Opening } from './page/page.js'
import { identify } from './page/records.js'
import { traitsOf, type Outcome, type PageRequest } from './page/request.js'
import { createPendingView, type PendingView } from './pending-view.js'
import { catchUp, followContext, goOn, stopRefresh, stopReload } from './reload.js'
import type { Engine } from './state.js'

/** Why the app goes somewhere, and what else its request should say. */
export type Why = Pick<
  PageRequest,
  'cause' | 'hops' | 'isApproved' | 'by' | 'isAppsClose' | 'carriesChanges' | 'onEnd'
>

/** Call this before building the href to go to. It catches up with other scripts' writes, and with schemas' defaults. */
export function prepare({ address, table }: Engine): void {
  address.sync()
  renewDefaults(table)
}

/** Goes to an href that is known to be safe. Throws `BAD_PARAM` for a `state` that cannot be stored. */
export function goTo(
  engine: Engine,
  target: Built,
  { state, replace, scroll, focus, viewTransition, modal }: GoOptions = {},
  why: Why = { cause: 'navigate', by: engine.hooks.justSaved },
): void {
  checkState(state)
  navigate(engine, {
    ...why,
    url: target.path,
    location: toLocation(target.path, state),
    options: { state, replace, scroll, focus, viewTransition, modal },
    elsewhere: target.origin ? target : undefined,
  })
}

/** Runs a navigation. It is synchronous unless it has to wait. With `earlier`, it is that one starting again. */
export function navigate(
  engine: Engine,
  request: PageRequest,
  earlier?: Pick<Opening, 'hasEntry' | 'isModal' | 'keepsBelow' | 'hasWaited'>,
): void {
  const { address, hooks } = engine
  const controller = new AbortController()
  let pendingView: PendingView | undefined

  function* steps(): Steps<Outcome> {
    // Back and Forward have had these two steps already, in `lifecycle.ts`.
    if (traitsOf(request).writesEntry && !earlier) {
      // 1. Wait for a Back or Forward that is under way.
      while (address.move) yield address.stopped()
      if (request.elsewhere) {
        leaveApp(engine, request, request.elsewhere)
        return 'elsewhere'
      }
      // 2. Ask the blockers.
      if (hooks.beforeLeave && !(yield* hooks.beforeLeave(request))) return 'blocked'
      // A double click, or an effect that StrictMode runs twice, leaves it to the navigation under way.
      if (isRepeat(engine.state.navigation?.request, request)) return 'replaced'
    }
    if (engine.state.isDisposed || hooks.mayStart?.(request) === false) return 'blocked'

    // 3. Match the URL, and take over from the navigation under way. Its steps stop at their next `yield`.
    stopNavigation(engine, !!earlier)
    stopRefresh(engine)
    // The app may have changed its `context` in place, with no render.
    followContext(engine)
    if (!traitsOf(request).writesEntry) renewDefaults(engine.table)
    const navigation = createOpening(engine, request, controller)
    Object.assign(navigation, hooks.modals?.plan(request, navigation.to, address.entry), earlier)
    engine.set({ navigation })
    const from = engine.page
    const mayAnimate = !isSwiping()

    // 4. Run the guards, then the loaders, and follow redirects. If that takes long, a pending view is committed.
    pendingView = createPendingView(engine, navigation)
    yield* open(engine, navigation)
    yield pendingView.end()
    // A modal that redirects elsewhere would unmount the page below, whose blockers have not been asked.
    if (
      leavesModal(navigation) &&
      !navigation.hasEntry &&
      hooks.beforeLoss &&
      !(yield* hooks.beforeLoss(navigation, false))
    ) {
      engine.set({ navigation: undefined })
      noteFailures(engine, navigation.to)()
      engine.cache.sweep()
      return 'blocked'
    }

    // 5. Let the browser take a picture of the old page, for a view transition.
    const { to } = navigation
    const isAnimated =
      request.options.viewTransition ??
      (engine.options.viewTransition && identify(to, from, request).id !== from.id)
    yield mayAnimate && isAnimated && !to.redirect && captureOldView(() => engine.pending === navigation)

    // 6. Commit: write the address and show the page. A write during Back would make that end on the wrong entry.
    while (address.move) yield address.stopped()
    engine.set({ navigation: undefined })
    finish(engine, navigation)
    return to.elsewhere ? 'elsewhere' : 'shown'
  }

  function* run(): Steps {
    const outcome = yield* steps()
    request.onEnd?.(outcome)
    // 7. Tell React, and load again whatever has gone out of date meanwhile.
    if (pendingView) goOn(engine)
  }
  drive(run(), controller.signal, () => pendingView?.update())
}

/** Aborts the navigation under way, if any. Its outcome is `'replaced'`, unless it is about to start again. */
export function stopNavigation(engine: Engine, startsAgain?: boolean): void {
  const { navigation } = engine.state
  if (!navigation) return
  engine.set({ navigation: undefined })
  // What has already failed is reported. One that starts again may have failed only for an old `context`.
  if (!startsAgain) queueMicrotask(noteFailures(engine, navigation.to))
  navigation.controller.abort()
  engine.cache.sweep()
  if (!startsAgain) navigation.request.onEnd?.('replaced')
}

/** Has all that is loading start again at once, as for a new user or table. Call it after `markStale`. */
export function startOver(engine: Engine): void {
  const { navigation } = engine.state
  stopReload(engine)
  if (!navigation) return goOn(engine)
  const { request, hasEntry, isModal, keepsBelow, hasWaited } = navigation
  navigate(engine, request, { hasEntry, isModal, keepsBelow, hasWaited })
}

/**
 * Loads what a save or `reload()` has marked stale, without holding the visitor up. A page that has yet to show starts
 * again for that only once, and a reload not at all: what is still stale when either ends is loaded next.
 */
export function bringUpToDate(engine: Engine): void {
  const { loading, state } = engine
  if (!loading) return void catchUp(engine)
  if (loading.hasWaited || loading.version === state.version) return
  if (!state.navigation && !isPending(engine.page)) return
  startOver(engine)
  if (engine.loading) engine.loading.hasWaited = true
}

function isRepeat(underWay: PageRequest | undefined, { url, options, location }: PageRequest): boolean {
  return (
    underWay?.url === url &&
    underWay.options.modal === options.modal &&
    isEqual(underWay.location.state, location.state)
  )
}

/** Throws for a `state` that cannot be cloned. Given one, `history` would load the URL as a new document. */
export function checkState(state: unknown): void {
  try {
    if (state != null) globalThis.structuredClone?.(state)
  } catch (error) {
    throw new RouteError('BAD_PARAM', `"state" cannot be stored in the history. Pass plain data: ${error}`)
  }
}
