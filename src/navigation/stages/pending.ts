import type { Load } from '../data/load.js'
import { needsLoad, type Modules } from '../data/modules.js'
import { isSamePage, keyAt, type Navigation, type Page, type Stop, type Visit } from '../screen/page.js'
import { nearestFallback } from '../screen/views.js'
import type { Host } from './host.js'

/** A quicker load never shows the pending view, and once shown it stays long enough not to flicker. */
const DELAY_MS = 200
const MIN_SHOWN_MS = 300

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
  let isLate = false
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

  /** A working page stays through a reload, a change of its pairs or the opening of a modal, and so do its fields. */
  function keepsOldPage(): boolean {
    const { request, visit, over } = navigation
    const page = replaced()
    return request.kind === 'typing' || !!over || (!page!.stop && isSamePage(visit, page!))
  }

  function show(): void {
    const { visit } = navigation
    const isUrgent = hasNothingToKeep()
    if (!isUrgent && (!isLate || keepsOldPage())) return
    // A layout whose guard runs again may not see the new params yet, and would lose its state to a pending view.
    if (isShown(visit.guarded)) return

    // A layout that is being loaded again keeps its data meanwhile.
    const loads = visit.chain.map((_, depth) =>
      visit.loads[depth]?.status !== 'done' && isShown(depth) ? replaced()!.loads[depth] : visit.loads[depth],
    )
    const stop = pendingStop(host.modules, visit, loads)
    if (!stop || !(isUrgent || nearestFallback(host, visit, stop.depth, 'pendingComponent'))) return
    if (!isUrgent) minimum = new Promise((done) => setTimeout(done, MIN_SHOWN_MS))
    host.commit(navigation, stop, loads)
  }

  function waiting(): void {
    if (navigation.signal.aborted || navigation.request.kind === 'refresh') return
    if (!isFinished) {
      // An entry written now would make a move that is under way land elsewhere.
      if (host.moves.ending) host.moves.after(waiting)
      else show()
      timer ??= setTimeout(() => {
        isLate = true
        waiting()
      }, DELAY_MS)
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
