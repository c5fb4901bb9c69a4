import type { RouteLocation } from '../../core/definition.js'
import { drive, type Stage } from './drive.js'
import { hasWindow, toLocation, urlOf } from '../address/location.js'
import { commit, publish, report } from './commit.js'
import { guard } from './guard.js'
import { abortUnused, load } from './load.js'
import { createPendingView, type PendingView } from './pending.js'
import { resolve } from './resolve.js'
import { openElsewhere } from '../links/target.js'
import type { Navigation, Store } from '../types.js'

export function createNavigation(
  store: Store,
  location: RouteLocation,
  settings: Partial<Navigation>,
): Navigation {
  const visit = resolve(store.table, location)
  return {
    hops: [],
    url: urlOf(location),
    asked: visit.chain,
    ...settings,
    controller: new AbortController(),
    visit,
  }
}

/** Starts a navigation in place of any that is under way. */
export function startNavigation(store: Store, location: RouteLocation, settings: Partial<Navigation>): void {
  cancelNavigation(store)
  const navigation = createNavigation(store, location, settings)
  const pending = createPendingView(store, navigation)
  store.navigation = navigation
  drive(stages(store, navigation, pending), navigation.controller.signal, pending.waiting)
}

/** Goes through the stages again for the entry that the router is on, or for the navigation under way. */
export function revisit(store: Store, settings?: Partial<Navigation>): void {
  const { navigation, address } = store
  if (!navigation) return startNavigation(store, address.entry.location, { inPlace: true, ...settings })
  startNavigation(store, navigation.visit.location, { ...navigation, hydration: undefined, ...settings })
}

export function cancelNavigation(store: Store): void {
  const { navigation } = store
  if (!navigation) return
  store.navigation = undefined
  navigation.controller.abort()
  abortUnused(store, navigation.visit)
}

function* stages(store: Store, navigation: Navigation, pending: PendingView): Stage {
  for (;;) {
    yield* guard(store, navigation)
    yield* load(store, navigation)
    const { visit } = navigation
    // A loader may itself have navigated; a yield is where an aborted navigation ends.
    yield
    if (!visit.redirect) break
    abortUnused(store, visit)
    if (visit.redirect[0] !== '/') return leaveApp(store, navigation)
    navigation.hops = [...navigation.hops, urlOf(visit.location)]
    navigation.visit = resolve(store.table, toLocation(visit.redirect, visit.location.state))
  }
  yield pending.finish()
  yield navigation.viewTransition && captureOldView()
  finish(store, navigation)
}

function finish(store: Store, navigation: Navigation): void {
  const { visit } = navigation
  const { stop } = visit
  store.navigation = undefined
  commit(store, navigation, stop)
  abortUnused(store, visit)
  if (stop?.kind === 'error' && !navigation.hydration) report(store, stop.error)
  // A chunk that a deploy removed never comes back; only a new document knows the new chunks.
  if (stop?.importFailed && navigation.retriesImport && store.address.inWindow && navigator.onLine)
    window.location.reload()

  const movedOn = urlOf(store.address.entry.location) !== urlOf(visit.location)
  if (movedOn && !store.navigation) revisit(store)
  else publish(store)
}

/** Follows a redirect to another host. A server finds it in the router's state instead. */
function leaveApp(store: Store, navigation: Navigation): void {
  const { visit, inPlace, replace } = navigation
  store.navigation = undefined
  if (inPlace) commit(store, navigation, { kind: 'pending', depth: 0 })
  const url = new URL(visit.redirect!)
  if (hasWindow()) openElsewhere(store, { origin: url.origin, path: urlOf(url) }, inPlace || replace)
  publish(store)
}

/** Resolves once the browser has a picture of the old page. The commit that follows lands before it takes the new one. */
function captureOldView(): Promise<void> | undefined {
  if (!hasWindow() || !document.startViewTransition) return undefined
  return new Promise((captured) => {
    const transition = document.startViewTransition(() => {
      captured()
      return new Promise((rendered) => setTimeout(rendered))
    })
    // It rejects when a later transition cuts this one short, which is no fault.
    transition.ready.catch(() => {})
  })
}
