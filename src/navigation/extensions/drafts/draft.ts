import type { Params } from '../../../core/values.js'
import { urlOf } from '../../address/location.js'
import type { NavigateOptions } from '../../options.js'
import type { Store } from '../../router/store.js'
import { isChange, type Origin } from '../../router/this-page.js'
import { isWithin } from '../../screen/chain.js'
import { pathKeyAt, type Navigation, type Page, type Visit } from '../../screen/page.js'
import { hasLeft } from '../../screen/scope.js'
import { isRevisit, type Request } from '../../stages/request.js'

/** The params that `useParamState` has set for a page, until the page itself has them. */
export interface Draft {
  readonly isModal: boolean
  /** The URL and params that the changes lead to. */
  readonly visit: Visit
  /**
   * `typed` has the texts that a schema has trimmed or refused, as they were typed. `shown` is `visit` with those
   * texts.
   */
  readonly typed: Params
  readonly shown: Visit
  /** The `pageKey` of the page that it started from, and of each that its changes have led to. */
  readonly keys: ReadonlySet<string>
  /** The router's latest request when the draft was made. */
  readonly after: Request | undefined
  /** Shared with the drafts that only add a refused text to this one. */
  readonly sending: Sending
}

/** How a `useParamState` change is written to the URL. */
export interface SendOptions extends NavigateOptions {
  /** How many milliseconds to wait after the last change before updating the URL and running loaders. Default 0. */
  debounce?: number | undefined
}

/** How far a change has got towards being written to the URL. */
export interface Sending {
  stage: 'debounced' | 'queued' | 'sent'
  timer?: ReturnType<typeof setTimeout>
  /** Those of the setter that made the change. */
  readonly options?: SendOptions
}

export function newestNavigation({ navigation, page }: Store): Navigation | undefined {
  return navigation ?? page.navigation
}

/** Whether to drop a draft and show the page's own params again: the page has the changes now, or never will. */
export function isOver(store: Store, draft: Draft): boolean {
  const page = store.screen.pageIn(draft.isModal)
  if (!page || !draft.keys.has(page.stay.key) || isOvertaken(store, draft)) return true
  const isUnderWay = draft.sending.stage !== 'sent' || store.heading || store.extensions.blocking?.question
  // Text stays as it was typed, unless a guard or blocker has turned the change down.
  const keepsText =
    Object.keys(draft.typed).length > 0 && urlOf(page.location) === urlOf(draft.visit.location)
  return !isUnderWay && !keepsText
}

/** Whether a later navigation, such as Back or a link, overrides the draft's changes. */
function isOvertaken(store: Store, { isModal, after }: Draft): boolean {
  const navigation = newestNavigation(store)
  if (!navigation || navigation.request === after) return false
  const { request, keepsBelow } = navigation
  return !(request.kind === 'typing' || isRevisit(request) || (keepsBelow && !isModal))
}

/**
 * The page that `useParamState(name)`'s setter changes, or `undefined` if the visitor has left that route or gone to
 * other path params of it.
 */
export function pageToChange(origin: Origin, name: string): Page | undefined {
  const { store, page } = origin
  const { isModal } = page.stay
  const newest = store.screen.pageIn(isModal)
  const depth = page.chain.findIndex((each) => each.name === name)
  if (!newest || depth < 0 || hasLeft(origin)) return undefined
  // Under transitions the router may be ahead of the tree, and after Back the address is ahead of the router.
  const isOwn = (visit: Visit, cause: Navigation | undefined): boolean =>
    isWithin(visit, name) && (isChange(cause) || pathKeyAt(visit, depth) === pathKeyAt(page, depth))
  const { navigation } = store
  const isArriving = navigation?.hasEntry && (isModal || !navigation.over)
  if (isArriving && (!!navigation.over !== isModal || !isOwn(navigation.visit, navigation))) return undefined
  return isOwn(newest, newest.navigation) ? newest : undefined
}
