import type { RouteLocation } from '../../../core/definition.js'
import { urlOf } from '../../address/location.js'
import type { Store } from '../../router/store.js'
import type { Navigation, Page } from '../../screen/page.js'
import type { Stage } from '../../stages/drive.js'
import { noteFailures } from '../../stages/failures.js'
import { guard } from '../../stages/guard.js'
import { load } from '../../stages/load.js'
import { isRevisit } from '../../stages/request.js'
import { resolve } from '../../stages/resolve.js'
import { steadyParams, toPage, unloadedPage } from '../../stages/to-page.js'

/** Where the page below a modal is, or is about to be if `useParamState` has changed it. */
export function locationBelow({ screen, extensions }: Store): RouteLocation {
  const { base } = screen.scene
  const wanted = extensions.drafts?.visitFor(base, true)?.location
  return wanted && urlOf(wanted) !== urlOf(base.location)
    ? { ...wanted, key: base.location.key }
    : base.location
}

/** Sets the page that a modal opens over. If that page is out of date, its guards and loaders run again first. */
export function* prepareBelow(store: Store, navigation: Navigation): Stage {
  const { base } = store.screen.scene
  const location = locationBelow(store)
  const isStale =
    isRevisit(navigation.request) ||
    base.generation !== store.cache.generation ||
    base.stop?.kind === 'pending'
  // The page below while this navigation is pending. After a change of `contextKey` it has no data.
  navigation.over = base.session === store.session ? base : unloadedPage(store, base)

  if (location !== base.location && (yield* loadAgain(store, navigation, base, location))) return
  // With no page left to open over, it is an ordinary navigation.
  if (isStale && !(yield* loadAgain(store, navigation, base, base.location))) navigation.over = undefined
}

/** Runs the guards and loaders of the page below for `location`. Returns `false` if they redirect. */
function* loadAgain(
  store: Store,
  navigation: Navigation,
  base: Page,
  location: RouteLocation,
): Generator<unknown, boolean, unknown> {
  const visit = (navigation.below = resolve(store.table, location))
  // A background refresh skips the guards, so changed params make it a reload, which runs them.
  const request =
    location === base.location ? navigation.request : { ...navigation.request, kind: 'reload' as const }
  const own = { ...navigation, request, visit }
  yield* guard(store, own)
  const guardStop = visit.stop
  yield* load(store, own)
  yield noteFailures(visit, guardStop, store.report)()
  if (visit.redirect) return false
  navigation.over = toPage(
    store,
    { ...visit, params: steadyParams(base, visit) },
    { entry: base.entry, stay: base.stay },
  )
  return true
}
