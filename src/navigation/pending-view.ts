// What is on screen while a navigation or reload waits: the old page, or a `pendingComponent`.
import type { PendingTimes } from '../core/definition.js'
import { commit } from './commit.js'
import { fitsParents, type Loads } from './data/load.js'
import { optionOf } from './data/modules.js'
import { isPending, keyAt, pageIn, pageKey, type Destination, type Opening, type Page } from './page/page.js'
import { nearestFallback, pendingStop } from './page/views.js'
import type { Engine } from './state.js'

/** A quicker load never shows the pending view, and once shown it stays long enough not to flicker. */
const DEFAULT_MS = { pendingAfter: 200, pendingAtLeast: 300 }
/** A timer for this long, or longer, would fire at once. */
const NEVER_MS = 2 ** 31

/**
 * The `pendingAfter` or `pendingAtLeast` of the nearest route at or above `depth`, or else the router's. Skips a route
 * whose own `pendingComponent` is not the one shown.
 */
function timeAt(
  { modules, options }: Engine,
  { chain }: Destination,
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

/** Shows the pending view of one navigation or reload, when that is due. */
export interface PendingView {
  /** Call it each time that there is something to wait for. */
  update(): void
  /** Call it when the page is ready. If the pending view has not been shown for long enough, gives that wait. */
  end(): Promise<void> | undefined
}

export function createPendingView(engine: Engine, opening: Opening): PendingView {
  let timer: ReturnType<typeof setTimeout> | undefined
  let minimum: Promise<void> | undefined
  /** When it first had to wait, and the longest delay whose timer has fired. */
  let since: number | undefined
  let waited = -1
  let hasEnded = false

  const oldPage = (): Page | undefined => pageIn(engine.state.pages, opening.isModal)

  /** Whether the route at `depth` is on screen, with the params that the new page has for it. */
  function isShown(depth: number): boolean {
    const page = oldPage()
    return (
      !!page &&
      depth < (page.stop?.depth ?? page.chain.length) &&
      keyAt(page, depth) === keyAt(opening.to, depth)
    )
  }

  /**
   * Whether to keep the old page, and its form fields, however long the wait: for `useParamState`, for a modal, or when
   * a working page only reloads or changes its pairs or query.
   */
  function keepsOldPage(): boolean {
    const { request, to, isModal } = opening
    const { base } = engine.state.pages
    return request.cause === 'typing' || isModal || (!base.stop && pageKey(to) === base.key)
  }

  /** Whether it has waited for `delay`. If not, sets a timer to call `update` again then. */
  function isLate(delay: number): boolean {
    const left = since! + delay - Date.now()
    // Even a delay of 0 waits for a timer, so that an already settled promise never shows `pendingComponent`.
    if (waited >= delay || (delay > 0 && left <= 0)) return true
    if (delay < NEVER_MS)
      timer = setTimeout(
        () => {
          waited = delay
          update()
        },
        Math.max(left, 0),
      )
    return false
  }

  /**
   * A layout that is reloading keeps its old data meanwhile. If that would mix it with newer data of a route that it
   * read with `parent()`, all routes keep their old data.
   */
  function loadsToShow(): Loads {
    const { chain, loads } = opening.to
    const old = chain.map((_, depth) => (isShown(depth) ? oldPage()!.loads[depth] : undefined))
    const mixed = old.map((load, depth) =>
      loads[depth]?.status !== 'done' && isShown(depth) ? load : loads[depth],
    )
    return mixed.every((load) => load?.status !== 'done' || fitsParents(load, mixed)) ? mixed : old
  }

  function show(): void {
    const { to } = opening
    // On first load, or for a new user, there is no old page to keep, and so no reason to delay.
    const isUrgent = isPending(engine.state.pages.base)
    if (!isUrgent && keepsOldPage()) return
    // A layout whose guard runs again may not see the new params yet, and would lose its state to a pending view.
    if (isShown(to.guarded)) return

    const loads = loadsToShow()
    const stop = pendingStop(engine.modules, to, loads)
    if (!stop) return
    if (!isUrgent) {
      const time = (key: keyof PendingTimes): number => timeAt(engine, to, stop.depth, key)
      if (!nearestFallback(engine, to, stop.depth, 'pendingComponent') || !isLate(time('pendingAfter')))
        return
      minimum = new Promise((done) => setTimeout(done, time('pendingAtLeast')))
    }
    commit(engine, opening, stop, loads)
  }

  function update(): void {
    if (opening !== engine.loading) return
    if (!hasEnded) {
      since ??= Date.now()
      clearTimeout(timer)
      // Writing a history entry now would make a Back or Forward that is under way end on the wrong entry.
      if (engine.address.move) engine.address.after(update)
      else show()
    }
    engine.publish()
  }

  return {
    update,
    end() {
      hasEnded = true
      clearTimeout(timer)
      return opening.to.redirect ? undefined : minimum
    },
  }
}
