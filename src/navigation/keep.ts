// What stays on screen, with its old data, when loading it again has failed. An error view would destroy what was typed.
import { isSameDocument } from './address/location.js'
import { isSignal } from './base/signals.js'
import { fitsParents, type Load } from './data/load.js'
import { fitsLocation } from './data/reads.js'
import { isPending, keyAt, pageIn, type Opening, type Page } from './page/page.js'
import { identify } from './page/records.js'
import { traitsOf } from './page/request.js'
import type { Engine } from './state.js'

/** Whether the visitor is not leaving `page`: it is reloaded, typed in, saved, or opened again at its own path and query. */
function isStaying({ to, request, hops, isModal, keepsBelow }: Opening, page: Page): boolean {
  if (hops.length > 0) return false
  return (
    request.cause === 'typing' ||
    (request.cause === 'action' && identify(to, page, request).id === page.id) ||
    (!!keepsBelow && !isModal) ||
    (traitsOf(request).reloads
      ? to.route?.name === page.route?.name
      : isSameDocument(to.location, page.location))
  )
}

/** The page on screen, if `opening` has failed and the visitor was not leaving that page. */
export function pageToKeep({ state }: Engine, opening: Opening): Page | undefined {
  const { stop } = opening.to
  const page = pageIn(state.pages, opening.isModal)
  if (stop?.kind !== 'error' || !page || page.version < state.trustedFrom) return undefined
  // The route that has failed is not rendered anyway.
  if (page.stop && page.stop.depth <= stop.depth) return undefined
  return isStaying(opening, page) ? page : undefined
}

/** The data on screen of a layout that the next page shares, if `failed` was only to bring that data up to date. */
export function layoutDataToKeep({ state }: Engine, opening: Opening, failed: Load): Load | undefined {
  const { to, isModal } = opening
  const page = pageIn(state.pages, isModal)
  if (!page || isSignal(failed.error)) return undefined
  // Then the whole page is kept. A pending view is already the next page's.
  if (!isPending(page) && isStaying(opening, page)) return undefined
  const depth = failed.route.chain.length - 1
  const old = page.loads[depth]
  if (old?.route !== failed.route || old.withheld || old.version < state.trustedFrom) return undefined
  const isSame = keyAt(page, depth) === keyAt(to, depth)
  return isSame && fitsLocation(old, to.spelled!) && fitsParents(old, to.loads) ? old : undefined
}
