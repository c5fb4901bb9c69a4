import { toLocation, urlOf } from '../address/location.js'
import { captureOldView } from '../document/view-transition.js'
import { isSamePage, topOf, type Navigation, type Stop } from '../screen/page.js'
import { drive, type Stage } from './drive.js'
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
 * `done` gets the stop that the guards left, which a loader above may have replaced.
 */
export function run(host: Host, navigation: Navigation, done: (guardStop: Stop | undefined) => void): void {
  const { extensions } = host
  const pending = createPendingView(host, navigation)
  const left = topOf(host.page)
  // A browser that animates a swipe back by itself needs no second animation.
  const isAnimated = (globalThis.event as PopStateEvent | undefined)?.hasUAVisualTransition
  let guardStop: Stop | undefined

  function* stages(): Stage {
    if (extensions.modals) yield* extensions.modals.prepare(navigation)
    for (;;) {
      yield* guard(host, navigation)
      guardStop = navigation.visit.stop
      yield* load(host, navigation)
      const { visit } = navigation
      // The refusal may rest on a context that the handler which navigated has just replaced. If so, the new
      // `contextKey` starts this navigation again.
      // oxlint-disable-next-line unicorn/no-thenable -- Unlike a promise, it goes on before the browser paints.
      yield visit.isRefused && isIntent(navigation.request) && { then: host.afterRender }
      if (visit.redirect?.[0] !== '/') break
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
    const { visit, request } = navigation
    if (!visit.redirect) {
      yield minimum
      const isWanted =
        request.options.viewTransition ??
        (host.options.viewTransition && !isRevisit(request) && !isSamePage(left, visit))
      yield isWanted && !isAnimated && captureOldView(() => host.heading === navigation)
    }
    done(guardStop)
  }

  drive(toTheEnd(), navigation.signal, pending.waiting)
}
