import type { PendingTimes } from '../../core/definition.js'
import type { Load } from '../data/load.js'
import { needsLoad, optionOf, type Modules } from '../data/modules.js'
import { fitsParents } from '../data/parent.js'
import { isSamePage, keyAt, type Navigation, type Page, type Stop, type Visit } from '../screen/page.js'
import { nearestFallback } from '../screen/views.js'
import type { Host } from './host.js'

/** A quicker load never shows the pending view, and once shown it stays long enough not to flicker. */
const DEFAULT_MS = { pendingAfter: 200, pendingAtLeast: 300 }
/** A timer for this long, or longer, would fire at once. */
const NEVER_MS = 2 ** 31

/**
 * The `pendingAfter` or `pendingAtLeast` of the nearest route at or above `depth`, or else the router's. Skips a route
 * whose own `pendingComponent` is not the one shown.
 */
function timeAt(
  { modules, options }: Host,
  { chain }: Visit,
  depth: number,
  key: keyof PendingTimes,
): number {
  const routes = chain.slice(0, depth + 1).reverse()
  const [, ...hidden] = routes.filter((route) => optionOf(modules, route, 'pendingComponent'))
  const given = routes.map((route) => !hidden.includes(route) && route.definition[key])
  return (
    [...given, options[key]].find((ms): ms is number => typeof ms === 'number' && ms >= 0) ?? DEFAULT_MS[key]
  )
}

/** Where the chain stops being ready to render, if anywhere. */
export function pendingStop(
  modules: Modules,
  visit: Visit,
  loads: readonly (Load | undefined)[],
): Stop | undefined {
  const depth = visit.chain.findIndex(
    (route, index) =>
      index >= visit.guarded || (loads[index]?.status !== 'done' && needsLoad(modules, route)),
  )
  return depth < 0 ? undefined : { kind: 'pending', depth: Math.min(depth, visit.stop?.depth ?? depth) }
}

/** Decides what is on screen while a navigation waits. */
export interface PendingView {
  /** Called each time the navigation has to wait. */
  waiting(): void
  /** Called when the navigation is ready; gives what it still has to wait for. */
  finish(): Promise<void> | undefined
}

export function createPendingView(host: Host, navigation: Navigation): PendingView {
  let timer: ReturnType<typeof setTimeout> | undefined
  let minimum: Promise<void> | undefined
  /** When the navigation first had to wait, and the longest delay whose timer has fired. */
  let since: number | undefined
  let waited = -1
  let isFinished = false

  /** Whether the route at `depth` is on screen, with the params that the visit has for it. */
  function isShown(depth: number): boolean {
    const page = replaced()
    const isRendered = page?.session === host.session && depth < (page.stop?.depth ?? page.chain.length)
    return isRendered && keyAt(page, depth) === keyAt(navigation.visit, depth)
  }

  function replaced(): Page | undefined {
    return host.screen.pageIn(!!navigation.over)
  }

  /** On first load, or for a new user, there is no old page to keep, and so no reason to delay. */
  function hasNothingToKeep(): boolean {
    const { stop, session } = host.screen.pageIn(false)!
    return stop?.kind === 'pending' || session !== host.session
  }

  /**
   * Whether to keep the old page, and its form fields, instead of showing `pendingComponent`: for `useParamState`, for
   * a modal, or when a working page only reloads or changes its pairs or query.
   */
  function keepsOldPage(): boolean {
    const { request, visit, over } = navigation
    const page = replaced()
    return request.kind === 'typing' || !!over || (!page!.stop && isSamePage(visit, page!))
  }

  /** Whether the navigation has waited for `delay`. If not, sets a timer to call `waiting` again then. */
  function isLate(delay: number): boolean {
    const left = since! + delay - Date.now()
    // Even a delay of 0 waits for a timer, so that an already settled promise never shows `pendingComponent`.
    if (waited >= delay || (delay > 0 && left <= 0)) return true
    if (delay < NEVER_MS)
      timer = setTimeout(
        () => {
          waited = delay
          waiting()
        },
        Math.max(left, 0),
      )
    return false
  }

  /**
   * A layout that is reloading keeps its old data meanwhile. If that would mix it with newer data of a route that it
   * read with `parent()`, all routes keep their old data.
   */
  function loadsToShow(): (Load | undefined)[] {
    const { chain, loads } = navigation.visit
    const old = chain.map((_, depth) => (isShown(depth) ? replaced()!.loads[depth] : undefined))
    const mixed = old.map((load, depth) =>
      loads[depth]?.status !== 'done' && isShown(depth) ? load : loads[depth],
    )
    return mixed.every((load) => load?.status !== 'done' || fitsParents(load, mixed)) ? mixed : old
  }

  function show(): void {
    const { visit } = navigation
    const isUrgent = hasNothingToKeep()
    if (!isUrgent && keepsOldPage()) return
    // A layout whose guard runs again may not see the new params yet, and would lose its state to a pending view.
    if (isShown(visit.guarded)) return

    const loads = loadsToShow()
    const stop = pendingStop(host.modules, visit, loads)
    if (!stop) return
    if (!isUrgent) {
      const time = (key: keyof PendingTimes): number => timeAt(host, visit, stop.depth, key)
      if (!nearestFallback(host, visit, stop.depth, 'pendingComponent') || !isLate(time('pendingAfter')))
        return
      minimum = new Promise((done) => setTimeout(done, time('pendingAtLeast')))
    }
    host.commit(navigation, stop, loads)
  }

  function waiting(): void {
    if (navigation.signal.aborted || navigation.request.kind === 'refresh') return
    if (!isFinished) {
      since ??= Date.now()
      clearTimeout(timer)
      // Writing a history entry now would make a Back or Forward that is under way end on the wrong entry.
      if (host.moves.ending) host.moves.after(waiting)
      else show()
    }
    host.publish()
  }

  return {
    waiting,
    finish() {
      isFinished = true
      clearTimeout(timer)
      return minimum
    },
  }
}
