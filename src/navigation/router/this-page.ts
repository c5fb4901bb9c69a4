import type { LinkTarget } from '../links/link-state.js'
import { buildTarget } from '../links/target.js'
import type { VisitOptions } from '../options.js'
import { pageKey, type Navigation, type Visit } from '../screen/page.js'
import { hasLeft, type Scope } from '../screen/scope.js'
import { visit } from './visit.js'

/** A router, and the page that "this page" means. */
export type Origin = Pick<Scope, 'store' | 'page'>

/** A page with the changes that `useParamState` has waiting for it. */
function withDraft(origin: Origin): Visit {
  const { store, page } = origin
  const draft = store.extensions.drafts?.visitFor(page)
  return draft && !hasLeft(origin) ? draft : page
}

/**
 * A page with its latest params, so that changes build on each other even while an earlier one is loading or rendering.
 */
export function latestOf(origin: Origin): Visit {
  const { store, page } = origin
  const typed = withDraft(origin)
  if (typed !== page || hasLeft(origin)) return typed
  const { isModal, key } = page.stay
  const { navigation } = store
  const committed = store.screen.pageIn(isModal)
  // The same route with other path params is another page, unless this page's own change of params leads there.
  const follows = (next: Visit, cause: Navigation | undefined): boolean =>
    pageKey(next) === key || (isChange(cause) && next.route?.name === page.route?.name)
  if (navigation && !!navigation.over === isModal && follows(navigation.visit, navigation))
    return navigation.visit
  return committed && follows(committed, committed.navigation) ? committed : page
}

/** Follows a clicked link. Its href is built again, to include `useParamState` changes that are not in the URL yet. */
export function visitLink(origin: Origin, link: LinkTarget & VisitOptions): void {
  const { store, page } = origin
  const from = withDraft(origin)
  const target = buildTarget(store, from, link.to, link.params, link)
  visit(store, target, link.to == null ? inPlaceOf(origin, link) : link, { kind: 'visit', isClick: true })
  if (link.to == null && from !== page) store.extensions.drafts!.carry(page, target.path)
}

/** Whether a navigation changes the params of the page that it starts from. */
export function isChange(navigation: Navigation | undefined): boolean {
  const kind = navigation?.request.kind
  return kind === 'change' || kind === 'typing'
}

/** The options for a change to a page's own params. One that is open as a modal stays so. */
export function inPlaceOf(origin: Origin, options?: VisitOptions): VisitOptions {
  const isOpen = origin.page.stay.isModal && !hasLeft(origin)
  return { ...options, modal: options?.modal ?? (isOpen || undefined) }
}
