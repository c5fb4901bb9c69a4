// Which component each outlet shows of a page.
import type { Fallbacks, View } from '../../core/definition.js'
import { hasView } from '../../core/table/views.js'
import { record } from '../../core/values.js'
import type { RouterOptions } from '../base/options.js'
import type { Loads } from '../data/load.js'
import { moduleOf, needsLoad, optionOf, type Modules } from '../data/modules.js'
import { ownParams, rendersInParent, type Destination, type Page, type Stop } from './page.js'

interface Sources {
  readonly options: RouterOptions
  readonly modules: Modules
}

/** What one outlet shows of a page: a route's component, or else the fallback for the page's stop. */
export interface Slot {
  readonly depth: number
  readonly component: View | undefined
  /** The component remounts when this changes. */
  readonly key: string
  readonly hasOwnPending: boolean
}

/** The slot of the outlet that starts at depth `from`, if it has anything to show. */
export function slotOf({ modules }: Sources, page: Page, from: number): Slot | undefined {
  const { chain, stop } = page
  const end = endOf(page)
  let depth = from
  while (depth < end && !hasView(chain[depth]!)) depth++
  if (depth > end || (depth === end && !stop)) return undefined

  const route = chain[depth]
  return {
    depth,
    component: depth < end ? (moduleOf(modules, route!)?.default ?? route!.definition.component) : undefined,
    key: page.mounts[depth] ?? 'not found',
    hasOwnPending: !!(route && optionOf(modules, route, 'pendingComponent')),
  }
}

/** The depth at which routes stop rendering, and a fallback, if any, takes over. */
function endOf({ chain, stop }: Page): number {
  if (!stop) return chain.length
  const stopped = chain[stop.depth]
  return stopped && rendersInParent(stopped) ? stop.depth - 1 : stop.depth
}

/** The depth of a page's own component, below its layouts, or of the pending, error or not-found view shown instead. */
export function ownViewDepth(page: Page): number {
  return page.stop ? endOf(page) : Math.max(page.chain.findLastIndex(hasView), 0)
}

/** The fallback of the route at `depth`, or of the nearest one above it, or of the router. */
export function nearestFallback<Key extends keyof Fallbacks>(
  { modules, options }: Sources,
  { chain }: Destination,
  depth: number,
  key: Key,
): Fallbacks[Key] {
  const owner = chain.findLast((route, index) => index <= depth && optionOf(modules, route, key))
  return owner ? optionOf(modules, owner, key) : options[key]
}

/**
 * A page with only the routes whose guards have passed. That is all that `pendingComponent` may see while a guard runs.
 */
export function guardedPart(page: Page): Page {
  const chain = page.chain.slice(0, page.guarded)
  const last = chain.at(-1)
  return { ...page, chain, isPartial: true, params: last ? ownParams(last, page.params) : record() }
}

/** Where a page stops being ready to render, if anywhere. */
export function pendingStop(
  modules: Modules,
  { chain, guarded, stop }: Destination,
  loads: Loads,
): Stop | undefined {
  const depth = chain.findIndex(
    (route, index) => index >= guarded || (loads[index]?.status !== 'done' && needsLoad(modules, route)),
  )
  return depth < 0 ? undefined : { kind: 'pending', depth: Math.min(depth, stop?.depth ?? depth) }
}
