import { toLocation, urlOf } from '../address/location.js'
import { captureOldView } from '../document/view-transition.js'
import { pageKey, type Navigation, type Stop } from '../screen/page.js'
import { drive, type Stage } from './drive.js'
import { noteFailures } from './failures.js'
import { guard } from './guard.js'
import type { Host } from './host.js'
import { load } from './load.js'
import { createPendingView } from './pending.js'
import { isIntent, isRevisit, type Request } from './request.js'
import { resolve } from './resolve.js'

export function createNavigation(
  { table, session }: Host,
  request: Request,
  signal: AbortSignal,
): Navigation {
  const visit = resolve(table, request.location)
  const hops = request.kind === 'redirect' ? request.hops : []
  return { request, hops, hasEntry: !isIntent(request), asked: visit, visit, signal, session }
}

/**
 * Takes a navigation through the stages, and calls `done` when it is ready to commit, unless it has been aborted.
 * `done` gets the way to report what has failed.
 */
export function run(host: Host, navigation: Navigation, done: (reportFailures: () => void) => void): void {
  const { request } = navigation
  const pending = createPendingView(host, navigation)
  const isAnimated = wantsViewTransition(host, navigation)
  /**
   * The visit's `stop` after the guards ran. The failure of a loader above may replace it, but its error is still
   * reported.
   */
  let guardStop: Stop | undefined

  function* stages(): Stage {
    const after = request.kind === 'reload' && request.after
    yield after
    // The code after an action's `await save()` may have started a Back. Wait for it, since the page may be left.
    yield after && host.moves.ending
    if (host.extensions.modals) yield* host.extensions.modals.prepare(navigation)
    for (;;) {
      yield* guard(host, navigation)
      guardStop = request.kind === 'hydration' ? undefined : navigation.visit.stop
      yield* load(host, navigation)
      const { visit } = navigation
      // A guard or loader may have refused because of an old `context`, as when a handler signs in and then navigates.
      // So wait for React to render: a new `contextKey` starts this navigation again.
      yield visit.isRefused && isIntent(request) && host.afterRender?.(navigation)
      if (!visit.redirect || visit.elsewhere) break
      yield noteFailures(visit, guardStop, host.report)()
      navigation.hops = [...navigation.hops, urlOf(visit.location)]
      navigation.visit = resolve(host.table, toLocation(visit.redirect, visit.location.state))
      host.sweep()
    }
  }

  function* toTheEnd(): Stage {
    try {
      yield* stages()
    } catch (error) {
      navigation.visit.stop = { kind: 'error', depth: 0, error }
    }
    const minimum = pending.finish()
    const { visit } = navigation
    if (!visit.redirect) {
      yield minimum
      yield isAnimated() && captureOldView(() => host.heading === navigation)
    }
    // Writing a history entry now would make a Back or Forward that is under way end on the wrong entry.
    while (host.moves.ending) yield host.moves.ending
    // The server has reported its own errors.
    const isServers = request.kind === 'hydration' && !visit.isRefused
    done(isServers ? () => {} : noteFailures(visit, guardStop, host.report))
  }

  drive(toTheEnd(), navigation.signal, pending.waiting)
}

/** Call this as the navigation starts. Call the function that it returns once all redirects have been followed. */
function wantsViewTransition(host: Host, navigation: Navigation): () => boolean | undefined {
  const { request } = navigation
  const { key } = host.page.stay
  // A browser that animates a swipe back by itself needs no second animation.
  const isSwipe = (globalThis.event as PopStateEvent | undefined)?.hasUAVisualTransition
  const isNewPage = (): boolean => !isRevisit(request) && pageKey(navigation.visit) !== key
  return () => !isSwipe && (request.options.viewTransition ?? (host.options.viewTransition && isNewPage()))
}
