// One navigation, from the click to the screen. `navigate` tells it from top to bottom.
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

/** What a navigation that starts again has settled already, and takes along. */
type Earlier = Pick<Opening, 'hasEntry' | 'isModal' | 'keepsBelow' | 'hasWaited'>

/**
 * Runs a navigation. Read `yield` as an `await` that waits only if it is given a promise, so that all is synchronous
 * when nothing has to load. Once another navigation takes over, nothing runs past the next `yield`.
 */
export function navigate(engine: Engine, request: PageRequest, earlier?: Earlier): void {
  const { address, hooks } = engine
  const controller = new AbortController()
  let pendingView: PendingView | undefined

  function* steps(): Steps {
    // Back and Forward have had the first two steps already, in `lifecycle.ts`.
    if (traitsOf(request).isAskedFor && !earlier) {
      // 1. Wait for a Back or Forward that is under way.
      while (address.move) yield address.stopped()
      if (request.elsewhere) {
        leaveApp(engine, request, request.elsewhere)
        return request.onEnd?.('elsewhere')
      }
      // A change within the page does not call off a save's redirect to another.
      if (hooks.givesWay?.(request)) return request.onEnd?.('blocked')
      // 2. Ask the blockers.
      if (hooks.beforeLeave && !(yield* hooks.beforeLeave(request))) return request.onEnd?.('blocked')
      // A double click, or an effect that StrictMode runs twice, leaves it to the navigation under way.
      if (isRepeat(engine.state.navigation?.request, request)) return request.onEnd?.('replaced')
    }
    if (engine.state.isDisposed || hooks.mayStart?.(request) === false) return request.onEnd?.('blocked')

    // 3. Take over from the navigation under way, and match the URL.
    stopNavigation(engine, !!earlier)
    stopRefresh(engine)
    // The app may have changed its `context` in place, with no render.
    followContext(engine)
    if (request.cause === 'history') renewDefaults(engine.table)
    const navigation = createOpening(engine, request, controller)
    const modalPlan = hooks.modals?.plan(request, navigation.to, address.entry)
    engine.set({ navigation: Object.assign(navigation, { ...modalPlan, ...earlier }) })
    const from = engine.page
    const mayAnimate = !isSwiping()

    // 4. Run the guards, then the loaders, and follow redirects. If that takes long, a pending view is committed.
    pendingView = createPendingView(engine, navigation)
    yield* open(engine, navigation)
    yield pendingView.end()
    const { to } = navigation
    // A modal that redirects elsewhere would unmount the page below, whose blockers have not been asked.
    const mustAsk = leavesModal(navigation) && !navigation.hasEntry
    if (mustAsk && hooks.beforeLoss && !(yield* hooks.beforeLoss(navigation, 'base'))) {
      stopNavigation(engine, false, 'blocked')
      return goOn(engine)
    }

    // 5. Let the browser take a picture of the old page, for a view transition.
    const isAnimated =
      request.options.viewTransition ??
      (engine.options.viewTransition && identify(to, from, request).id !== from.id)
    yield mayAnimate && isAnimated && !to.redirect && captureOldView(() => engine.pending === navigation)

    // 6. Write the address and show the page. Or leave the app, or after a failure keep a page that was not being left.
    // A write during Back would make that end on the wrong entry.
    while (address.move) yield address.stopped()
    engine.set({ navigation: undefined })
    const outcome = finish(engine, navigation)
    request.onEnd?.(outcome)

    // 7. Tell React, and reload whatever has gone out of date meanwhile.
    goOn(engine)
  }
  drive(steps(), controller.signal, () => pendingView?.update())
}

/** Aborts the navigation under way, if any. It ends with `outcome`, unless it is about to start again. */
export function stopNavigation(engine: Engine, startsAgain?: boolean, outcome: Outcome = 'replaced'): void {
  const { navigation } = engine.state
  if (!navigation) return
  engine.set({ navigation: undefined })
  // What has already failed is reported. One that starts again may have failed only for an old `context`.
  if (!startsAgain) queueMicrotask(noteFailures(engine, navigation.to))
  navigation.controller.abort()
  engine.cache.sweep()
  if (!startsAgain) navigation.request.onEnd?.(outcome)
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
