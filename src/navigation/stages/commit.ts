import { same } from '../../core/values.js'
import type { Entry } from '../address/address.js'
import { urlOf } from '../address/location.js'
import type { Navigation, Page, Stop, Store, Visit } from '../types.js'

/** Stage 4: writes the address and shows the visit, down to `stop`. The only place where the page changes. */
export function commit(
  store: Store,
  navigation: Navigation,
  stop: Stop | undefined,
  loads = navigation.visit.loads,
): void {
  const { address, page: before } = store
  const { visit } = navigation
  const url = urlOf(visit.location)
  const isSameUrl = url === urlOf(address.entry.location)
  if (!navigation.inPlace) address.write(url, navigation.state, navigation.replace ?? isSameUrl)
  else if (!isSameUrl) address.write(url, visit.location.state, true)
  navigation.inPlace = true

  store.effects?.leaving(before, address.entry !== before.entry)
  // Equal params keep their identity, so that components which read them are left alone.
  const params = same(before.params, visit.params) ? before.params : visit.params
  // Another listener on the history may have moved it on already; then the entry describes a later visit.
  const location = urlOf(address.entry.location) === url ? address.entry.location : visit.location
  const redirect = visit.redirect ?? (navigation.hops.length > 0 ? url : undefined)
  store.page = toPage(store, { ...visit, location, params, stop, loads, redirect }, address.entry, navigation)
}

export function toPage(
  store: Pick<Store, 'options'>,
  visit: Visit,
  entry: Entry,
  navigation?: Navigation,
): Page {
  const { chain, params, stop } = visit
  const loads = visit.loads.slice(0, stop?.depth)
  const depth = chain.slice(0, stop?.depth).findLastIndex((route) => route.definition.title)
  let title = chain[depth]?.definition.title
  try {
    if (typeof title === 'function') title = title(params, loads[depth]?.data)
  } catch (error) {
    report(store, error)
    title = undefined
  }
  return { ...visit, loads, entry, title, navigation, scroll: navigation?.scroll, focus: navigation?.focus }
}

/** Tells the subscribers that something changed. */
export function publish(store: Store): void {
  store.subscribers.publish(store)
}

export function report({ options }: Pick<Store, 'options'>, error: unknown): void {
  const { onError = console.error } = options
  onError(error)
}
