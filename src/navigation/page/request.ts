import type { RouteLocation } from '../../core/definition.js'
import type { Built } from '../../core/href/href.js'
import { urlOf } from '../address/location.js'
import type { GoOptions } from '../base/options.js'
import type { ServerPage } from '../data/hydration.js'

/** What sets one cause apart from the others. */
interface Traits {
  /** The app asks for a URL, so the history gets an entry when the page is ready. Otherwise it has one already. */
  readonly isAskedFor?: true
  /** It changes the params of the page that it starts from. */
  readonly changesParams?: true
  /** It is no navigation: a page that is on screen loads again. */
  readonly reloads?: true
}

const CAUSES = {
  /** A click on a `<Link>`. */
  link: { isAskedFor: true },
  /** `navigate(name)` and its variants. */
  navigate: { isAskedFor: true },
  /** `navigate(null, changes)`. */
  change: { isAskedFor: true, changesParams: true },
  /** A `useParamState` setter. Someone is typing, so no pending view replaces the page. */
  typing: { isAskedFor: true, changesParams: true },
  /** The redirect that an action returned. */
  action: { isAskedFor: true },
  /** A rendered `<Redirect>`. Blockers are not asked. */
  redirect: { isAskedFor: true },
  /** Back, Forward, a plain anchor or another script has moved the history. */
  history: {},
  /** Guards and loaders run ahead of a click. Nothing is shown. */
  preload: {},
  /** The first load, `reload()`, a save, a new table or a new user. */
  reload: { reloads: true },
  /** Data older than its `staleTime` loads in the background. No guard runs, and nothing shows as pending. */
  refresh: { reloads: true },
} satisfies Record<string, Traits>

/** Why a page is being opened. */
export type Cause = keyof typeof CAUSES

/**
 * How a navigation ended: its page or error view shows, another took over, it was turned down, as by a blocker,
 * it left the app, or it failed and the page on screen stayed.
 */
export type Outcome = 'shown' | 'replaced' | 'blocked' | 'elsewhere' | 'failed'

/** What was asked for, and why. With it, a navigation can start again. */
export interface PageRequest {
  readonly cause: Cause
  /** The URL as it was given. */
  readonly url: string
  readonly location: RouteLocation
  readonly options: Readonly<GoOptions>
  /** Set for a URL outside the app. */
  readonly elsewhere?: Built | undefined
  /** The URLs that have redirected to this one. */
  readonly hops?: readonly string[]
  /** Whether the blockers have agreed already. */
  readonly isApproved?: boolean
  /** The `save` of the action that it follows from. */
  readonly by?: object | undefined
  /** Whether the app's own code has closed a modal, and not a click or a key. */
  readonly isAppsClose?: boolean | undefined
  /** Whether it is a link to the present page, with the changes that `useParamState` has waiting. */
  readonly carriesChanges?: boolean
  /** A server's data, for the first load. */
  readonly server?: ServerPage | undefined
  readonly onEnd?: (outcome: Outcome) => void
}

/** What a request's cause implies. */
export function traitsOf(request: PageRequest | undefined): Traits {
  return request ? CAUSES[request.cause] : {}
}

/** A request for a location that the history has an entry for. */
export function requestAt(location: RouteLocation, cause: Cause, server?: ServerPage): PageRequest {
  return { cause, url: urlOf(location), location, options: {}, server }
}
