import { routeNamed } from '../../../core/table/table.js'
import { attempt } from '../../report.js'
import { forgetData, type Store } from '../../router/store.js'
import { visit } from '../../router/visit.js'
import { pageKey, type Page, type Visit } from '../../screen/page.js'
import { viewKey } from '../../screen/views.js'
import { redirectTarget } from '../../stages/halt.js'
import type { Redirection } from '../../stages/signals.js'

/** Marks all data stale, or only that of the route `reload` and below, or with `false` none. */
export function markStale(
  store: Store,
  reload: string | false | undefined,
  onError: (error: unknown) => void,
): void {
  // An unknown route name is reported and marks all data stale, since the write has already happened.
  const name =
    typeof reload === 'string' ? attempt(() => routeNamed(store.table, reload).name, onError) : undefined
  if (reload === false) store.cache.drop(() => false)
  else forgetData(store, name)
}

/** The values of a visit's `remountOn` params, by which an app says that a pair or a query key names another record. */
function recordOf(visit: Visit): string {
  return viewKey(visit, 0, visit.chain.length)
}

/**
 * Watches the page from which a tree starts an action: the tree's own, or that of a modal over it. The function that
 * it gives ends the watch, and says whether the visitor is still on that page, and not on the way to another.
 */
export function watchStay(store: Store, own: Page): () => boolean {
  const start = store.screen.standingOf(own) === 'covered' ? store.page : own
  const { stay } = start
  const record = recordOf(start)
  const isOther = (page: Page | undefined): boolean => page?.stay !== stay || recordOf(page) !== record
  let hasLeft = false
  // A modal that opens over the page and closes again has not left it.
  const unsubscribe = store.subscribe(() => (hasLeft ||= isOther(store.screen.pageIn(stay.isModal))))

  return () => {
    unsubscribe()
    const { navigation, moves, extensions } = store
    const isLeaving =
      navigation &&
      (pageKey(navigation.visit) !== stay.key ||
        recordOf(navigation.visit) !== record ||
        !!navigation.over !== stay.isModal)
    return !(hasLeft || isOther(store.page) || isLeaving || moves.ending || extensions.blocking?.question)
  }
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
