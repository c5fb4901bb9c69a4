import { isSamePage, nearestFallback } from '../chain.js'
import type { Load, Navigation, Stop, Store, Visit } from '../types.js'
import { commit, publish } from './commit.js'
import { hasWork, shownLoad } from './load.js'

/** A quicker load never shows the pending view, and once shown it stays long enough not to flicker. */
const DELAY_MS = 200
const MIN_SHOWN_MS = 300

/** Where the chain stops being ready to render, if anywhere. */
export function pendingStop(
  store: Pick<Store, 'components'>,
  visit: Visit,
  loads: readonly (Load | undefined)[],
): Stop | undefined {
  const depth = visit.chain.findIndex(
    (route, index) => loads[index]?.status !== 'done' && (index >= visit.guarded || hasWork(store, route)),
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

export function createPendingView(store: Store, navigation: Navigation): PendingView {
  let timer: ReturnType<typeof setTimeout> | undefined
  let minimum: Promise<void> | undefined
  let finished = false

  function show(always?: boolean): boolean {
    const { visit } = navigation
    const loads = visit.chain.map((_, depth) => visit.loads[depth] ?? shownLoad(store, navigation, depth))
    const stop = pendingStop(store, visit, loads)
    if (!stop || !(always || nearestFallback(store, visit, stop.depth, 'pendingComponent'))) return false
    commit(store, navigation, stop, loads)
    return true
  }

  function showLate(): void {
    // A working page stays on screen through a reload or a change of its pairs, and so do the fields in it.
    const keepsPage = !store.page.stop && isSamePage(navigation.visit, store.page)
    if (store.navigation !== navigation || keepsPage || !show()) return
    minimum = new Promise((done) => setTimeout(done, MIN_SHOWN_MS))
    publish(store)
  }

  return {
    waiting() {
      if (!finished) {
        // With no old page to keep, as on first load, there is no reason to delay.
        if (store.page.stop?.kind === 'pending') show(true)
        else timer ??= setTimeout(showLate, DELAY_MS)
      }
      publish(store)
    },
    finish() {
      finished = true
      clearTimeout(timer)
      return minimum
    },
  }
}
