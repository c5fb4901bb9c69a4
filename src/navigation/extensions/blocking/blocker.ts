import type { Place } from '../../options.js'
import { attempt } from '../../report.js'
import { placeOf, type Visit } from '../../screen/page.js'
import { hasLeft, type Scope } from '../../screen/scope.js'
import { viewKey } from '../../screen/views.js'

/** The `from` or `to` of a navigation that `useBlocker`'s function is asked about. */
export interface BlockedPlace extends Place {
  /** Whether this page is, or will be, open as a modal. */
  readonly modal: boolean
}

/**
 * Whether to block: always, never, or as a function decides for each navigation. When the document is about to unload,
 * `to` has an empty `pathname` and a `null` name.
 */
export type BlockWhen =
  | boolean
  | ((move: { readonly from: BlockedPlace; readonly to: BlockedPlace }) => boolean)

/** One use of `useBlocker`. */
export interface Blocker {
  when: BlockWhen
  /** The `save` of the action whose redirect it lets through. */
  except: object | undefined
  scope: Scope
  /** How many routes of its page are rendered around it. */
  depth: number
}

/** Where a navigation leads. Absent when the document is about to unload. */
export interface Destination {
  readonly visit: Visit
  readonly isModal: boolean
}

const NOWHERE: Place = { pathname: '', search: '', hash: '', state: null, key: '', name: null, params: {} }

/** Whether a blocker objects to going from where the router is to `destination`. */
export function blocks(blocker: Blocker, destination: Destination | undefined): boolean {
  const { when, scope } = blocker
  const { page, report } = scope.store
  if (!when || hasLeft(scope)) return false
  const from = { ...placeOf(page), modal: page.stay.isModal }
  const to = { ...(destination ? placeOf(destination.visit) : NOWHERE), modal: !!destination?.isModal }
  // A function that throws cannot say that leaving is safe, so the user is asked.
  if (typeof when === 'function') return attempt(() => !!when({ from, to }), report) ?? true
  if (from.pathname + from.search !== to.pathname + to.search) return true
  // Moving to a fragment of this page loses nothing, but a modal that becomes a full page does.
  return from.modal && !to.modal && !survives(blocker, destination!.visit)
}

/** Whether a blocker's component stays mounted when the open modal becomes the full page `visit`. */
function survives({ scope: { page, isKept }, depth }: Blocker, visit: Visit): boolean {
  if (isKept) return false
  return page.chain.slice(0, depth).every((_, index) => viewKey(page, 0, index) === viewKey(visit, 0, index))
}
