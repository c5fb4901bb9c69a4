import type { RouteLocation } from '../../core/definition.js'
import type { Built } from '../../core/href/href.js'
import { identityOfAll } from '../../core/identity.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import { pick, type Params } from '../../core/values.js'
import type { Entry } from '../address/address.js'
import { isPairsOnly, ownParams } from './chain.js'
import type { Load } from '../data/load.js'
import type { Place } from '../options.js'
import type { Request } from '../stages/request.js'

/** Where a pending, not-found or error view takes over: only the routes above `depth` are rendered. */
export interface Stop {
  readonly kind: 'pending' | 'not-found' | 'error'
  readonly depth: number
  readonly error?: unknown
  readonly importFailed?: boolean | undefined
}

/** One URL on its way through the stages, which fill it in. A redirect starts another visit. */
export interface Visit {
  readonly location: RouteLocation
  /** The table that it was matched in, which `setRoutes` may since have replaced. */
  readonly table: Table
  /** The matched routes; for an unknown URL, the layouts above it. */
  readonly chain: readonly Route[]
  /** The last of the chain, unless the URL is unknown. */
  readonly route: Route | undefined
  readonly params: Params
  /** By depth. A route with nothing to load has none. */
  readonly loads: (Load | undefined)[]
  /** How many routes of the chain have passed their guards. */
  guarded: number
  stop?: Stop | undefined
  /** Whether a guard or loader threw. */
  isRefused?: boolean
  /** The href to go to instead. On a page: the href that a redirect led to. */
  redirect?: string | undefined
  /** Set if the redirect leaves the app. */
  elsewhere?: Built
}

/** A visit that has been committed. It never changes, so a tree can go on reading it after the next has come. */
export interface Page extends Readonly<Visit> {
  readonly entry: Entry
  readonly stay: Stay
  readonly title: string | undefined
  /** The navigation that led here; absent on a first page that needed none. */
  readonly navigation: Navigation | undefined
  readonly session: Session
  /** The cache's `generation` when the page was made. */
  readonly generation: number
  /** When it was made. */
  readonly time: number
  /** Whether the routes whose guards have yet to pass are left out. */
  readonly isPartial?: boolean
}

/** The visitor's time on one page. Changes of pairs, query and hash share it; leaving and coming back starts another. */
export interface Stay {
  /** The `pageKey` of its pages. */
  readonly key: string
  readonly isModal: boolean
}

/** The time during which `contextKey` stays the same. */
export interface Session {
  key: unknown
}

/** One run of the stages: resolve, guard, load, make the page. It commits only if no newer navigation has replaced it. */
export interface Navigation {
  readonly request: Request
  /** The routes and params of the URL first asked for. */
  readonly asked: Pick<Visit, 'chain' | 'params'>
  readonly signal: AbortSignal
  readonly session: Session
  visit: Visit
  hops: readonly string[]
  /**
   * Whether its history entry exists: from the start after Back or a reload, otherwise once its page or pending view is
   * shown.
   */
  hasEntry: boolean
  /** For a modal: the page below it, and the visit that loads that page again. */
  over?: Page | undefined
  below?: Visit | undefined
  /** Whether it only opens, changes or closes a modal, and so leaves the page below as it is. */
  keepsBelow?: boolean
}

/** One text for the route at `depth` of a visit, with its own and inherited params. */
export function keyAt({ chain, params }: Visit, depth: number): string {
  const route = chain[depth]
  return route ? route.name + identityOfAll(chain.at(-1)!, ownParams(route, params)) : ''
}

/** One text for all visits that differ in no more than pairs, query and hash. */
export function pageKey({ route, params, location }: Visit): string {
  if (!route) return location.pathname
  return route.chain.at(isPairsOnly(route) ? -2 : -1)!.name + pathIdentity(route, params)
}

/** One text for the route at `depth` of a visit, with the params that it has in its path or host. */
export function pathKeyAt({ chain, params }: Visit, depth: number): string {
  const route = chain[depth]
  return route ? route.name + pathIdentity(route, params) : ''
}

function pathIdentity(route: Route, params: Params): string {
  return identityOfAll(
    route,
    pick(params, (name) => /path|host/.test(route.params.get(name)?.place ?? '')),
  )
}

export function isSamePage(a: Visit, b: Visit): boolean {
  return pageKey(a) === pageKey(b)
}

export function placeOf({ location, route, params }: Visit): Place {
  return { ...location, name: route?.name ?? null, params }
}
