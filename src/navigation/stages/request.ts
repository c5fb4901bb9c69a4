import type { RouteLocation } from '../../core/definition.js'
import { urlOf } from '../address/location.js'
import type { ServerPage } from '../data/hydration.js'
import type { VisitOptions } from '../options.js'

/** Why the app wants to go somewhere. The history entry is written when the page is ready. */
export type Intent =
  /** A link, or `navigate`. With `isApproved`, the blockers have agreed already. `by` is the action that redirects. */
  | {
      readonly kind: 'visit'
      readonly isApproved?: boolean
      readonly by?: object
      readonly isClick?: boolean
    }
  /** `navigate(null)`, which changes the params of this page. */
  | { readonly kind: 'change' }
  /**
   * `useParamState`. The page is not replaced by `pendingComponent` however long it loads, since someone is typing in
   * it.
   */
  | { readonly kind: 'typing' }
  /** `<Redirect>`. `hops` are the URLs that redirected here. */
  | { readonly kind: 'redirect'; readonly hops: readonly string[] }

/** Why the entry that the router is on goes through the stages again. */
export type Revisit =
  /** The first load, `reload()`, a new table or a new `contextKey`. Guards and loaders wait for `after`, if given. */
  | { readonly kind: 'reload'; readonly after?: PromiseLike<unknown> | undefined }
  /** The second try of an import that failed. */
  | { readonly kind: 'retry-import' }
  /** The first load, with the data that a server found. */
  | { readonly kind: 'hydration'; readonly server: ServerPage }
  /** Data older than its `staleTime` reloads in the background. It does not show as a navigation under way. */
  | { readonly kind: 'refresh' }

type Reason =
  | Intent
  | Revisit
  /** The history has moved, as after Back. */
  | { readonly kind: 'arrival' }
  /** Guards and loaders run ahead of a click. Nothing is shown. */
  | { readonly kind: 'preload' }

/** What a navigation was asked to do. With it, the navigation can start again. */
export type Request = Reason & {
  /** The URL as it was given. */
  readonly url: string
  readonly location: RouteLocation
  readonly options: Readonly<VisitOptions>
}

/** A request for a location that the history is on already. */
export function requestAt(location: RouteLocation, reason: Reason): Request {
  return { ...reason, url: urlOf(location), location, options: {} }
}

/** Whether the app asked to go there, so that the history has no entry for it yet. */
export function isIntent({ kind }: Reason): boolean {
  return kind === 'visit' || kind === 'change' || kind === 'typing' || kind === 'redirect'
}

/** Whether the page is only being loaded again. */
export function isRevisit(reason: Reason): boolean {
  return !isIntent(reason) && reason.kind !== 'arrival'
}

/** The server's data, if the request starts from it. */
export function serverPageOf(reason: Reason): ServerPage | undefined {
  return reason.kind === 'hydration' ? reason.server : undefined
}
