import { routeNamed } from '../../../core/table/table.js'
import { attempt } from '../../report.js'
import type { Store } from '../../router/store.js'
import { visit } from '../../router/visit.js'
import { isWithin } from '../../screen/chain.js'
import { pageKey, type Page, type Stay } from '../../screen/page.js'
import { redirectTarget } from '../../stages/halt.js'
import type { Redirection } from '../../stages/signals.js'

/** Marks all data stale, or only that of the route `reload` and below, or with `false` none. */
export function markStale(
  store: Store,
  reload: string | false | undefined,
  onError: (error: unknown) => void,
): void {
  // A misspelt name marks everything, since the write has happened all the same.
  const name =
    typeof reload === 'string' ? attempt(() => routeNamed(store.table, reload).name, onError) : undefined
  if (reload === false) store.cache.drop(() => false)
  else store.forget((route) => name === undefined || isWithin(route, name))
}

/** The visitor's stay on the page from which a tree starts an action: the tree's own, or that of a modal over it. */
export function stayFor(store: Store, page: Page): Stay {
  return (store.screen.standingOf(page) === 'covered' ? store.page : page).stay
}

/** Whether the visitor is still on that page, and not on the way to another. */
export function isStillOn({ page, navigation, moves, extensions }: Store, stay: Stay): boolean {
  const isLeaving =
    navigation && (pageKey(navigation.visit) !== stay.key || !!navigation.over !== stay.isModal)
  return page.stay === stay && !isLeaving && !moves.ending && !extensions.blocking?.question
}

/** Goes where an action's redirect says. `by` is its `save`, for the blockers that let that through. */
export function follow(
  store: Store,
  redirection: Redirection,
  replace: boolean | undefined,
  by: object,
): void {
  const target = redirectTarget(store, store.page, redirection)
  if (target.origin) store.extensions.blocking?.leaveApp(by)
  visit(store, target, { replace: replace || undefined }, { kind: 'visit', by })
}
