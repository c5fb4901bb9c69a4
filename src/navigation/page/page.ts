import type { RouteLocation } from '../../core/definition.js'
import type { Built } from '../../core/href/href.js'
import { identityOfAll, isSameValue } from '../../core/identity.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import { hasView } from '../../core/table/views.js'
import { pick, record, type Params } from '../../core/values.js'
import type { Entry } from '../address/location.js'
import { isEqual } from '../base/equality.js'
import type { ErrorInfo, Place } from '../base/options.js'
import type { Load } from '../data/load.js'
import type { PageRequest } from './request.js'

/** Where a pending, not-found or error view takes over: only the routes above `depth` are rendered. */
export interface Stop {
  readonly kind: 'pending' | 'not-found' | 'error'
  readonly depth: number
  readonly error?: unknown
  readonly source?: ErrorInfo['source'] | undefined
}

/** Something that was thrown, for `onError`. */
export interface Failure extends Pick<Stop, 'error' | 'source'> {
  isReported?: boolean
}

/** Where a URL leads. Guards and loaders fill it in, and a redirect starts another. */
export interface Destination {
  readonly location: RouteLocation
  /** The location as guards and loaders get it, once one has needed it. */
  spelled?: RouteLocation
  /** The table that it was matched in, which `setRoutes` may since have replaced. */
  readonly table: Table
  /** The matched routes; for an unknown URL, the layouts above it. */
  readonly chain: readonly Route[]
  /** The last of the chain, unless the URL is unknown. */
  readonly route: Route | undefined
  readonly params: Params
  /** Whether another server renders it. Its `chain` is then empty. */
  readonly isExternal: boolean | undefined
  /** By depth. A route with nothing to load has none. */
  readonly loads: (Load | undefined)[]
  /** How many routes of the chain have passed their guards. */
  guarded: number
  stop?: Stop | undefined
  /** What its guards and redirects have thrown, even if the failure of a loader above is the one shown. */
  readonly errors: Failure[]
  /** Whether a guard or loader threw. */
  isRefused?: boolean
  /** The href to go to instead. On a page: the href that a redirect led to. */
  redirect?: string | undefined
  /** Set if the redirect leaves the app. */
  elsewhere?: Built
}

/** A destination that is or was on screen. It never changes, so a tree can go on reading it after the next has come. */
export interface Page extends Readonly<Destination> {
  readonly entry: Entry
  /** Its `pageKey`. */
  readonly key: string
  /** The same object while the visitor stays on this page, through reloads and changes that name no other record. */
  readonly id: { readonly key: string }
  /** By depth, the React key of each route. It changes with the route's record. */
  readonly mounts: readonly string[]
  /** The same, but it also changes with the route's other path params, such as a tab. */
  readonly places: readonly string[]
  readonly isModal: boolean
  readonly title: string | undefined
  /** The navigation that led here, if any. A reload keeps it. */
  readonly request: PageRequest | undefined
  /** These three are those of its `Opening`. */
  readonly hops: readonly string[]
  readonly keepsBelow?: boolean | undefined
  readonly user: User
  /** The router's `version` when its guards and loaders started. If that has risen since, the page is out of date. */
  readonly version: number
  /** The newest version that it has been loaded for. That is above `version` if the load failed. */
  readonly tried: number
  /** Set while it keeps its old data, because loading it again has failed. */
  readonly failure?: Stop | undefined
  /** Whether the routes whose guards have yet to pass are left out. */
  readonly isPartial?: boolean
}

/** What is on screen: a page, and perhaps another that is open over it as a modal. */
export interface Pages {
  readonly base: Page
  readonly modal?: Page | undefined
  /** What brought them, if that counts as pending until React has rendered them. */
  readonly by?: Opening | undefined
}

/** The same object for as long as `contextKey` stays the same. */
export interface User {
  key: unknown
}

/** A page being opened by a navigation, a reload or a preload. It works in private until it is committed. */
export interface Opening {
  readonly request: PageRequest
  /** The routes and params of the URL first asked for. */
  readonly asked: Pick<Destination, 'chain' | 'params'>
  /** Aborts once the result is no longer wanted. */
  readonly controller: AbortController
  /** The router's, when it started. */
  readonly user: User
  readonly version: number
  to: Destination
  /** Set if a layout's loader has failed, and `to` has that layout's old data instead. */
  outdated?: Pick<Page, 'failure' | 'version'> | undefined
  /** The URLs that have redirected to `to`. */
  hops: readonly string[]
  /** Whether its history entry exists: from the start after Back, otherwise once its page or pending view is shown. */
  hasEntry: boolean
  /** Whether its page shows as a modal. */
  isModal?: boolean | undefined
  /** Whether it only opens, changes or closes a modal, and so leaves the page below as it is. */
  keepsBelow?: boolean | undefined
  /** Whether it reloads the `base` page, so that a modal over that stays open. */
  isForBase?: boolean
  /** Whether a save or `reload()` has made it start again. That happens only once. */
  hasWaited?: boolean | undefined
}

/** The page that the address names. */
export function topOf({ base, modal }: Pages): Page {
  return modal ?? base
}

/** The pages from the bottom up. */
export function listOf({ base, modal }: Pages): Page[] {
  return modal ? [base, modal] : [base]
}

/** The page in the modal, or else the one below it. */
export function pageIn(pages: Pages, isModal: boolean | undefined): Page | undefined {
  return isModal ? pages.modal : pages.base
}

/** Why the pages have old data, if a reload has failed. */
export function failureOf({ base, modal }: Pages): Stop | undefined {
  return modal?.failure ?? base.failure
}

/** Whether a page is still loading, and shows a pending view or nothing. */
export function isPending({ stop }: Page): boolean {
  return stop?.kind === 'pending'
}

/** Whether a modal has been redirected to somewhere else, such as a login page, which was not asked to open in a dialog. */
export function leavesModal({ isModal, to, hops, asked }: Opening): boolean {
  return !!isModal && (!!to.redirect || (hops.length > 0 && !to.chain.includes(asked.chain.at(-1)!)))
}

/** Whether a guard of this destination has yet to end. */
export function isBeingGuarded({ guarded, chain, isRefused, redirect }: Destination): boolean {
  return guarded < chain.length && !isRefused && !redirect
}

/** A child that only adds `/*` to its parent. It is the same page as its parent, with pairs. */
export function isPairsOnly({ definition, chain }: Route): boolean {
  return chain.length > 1 && (definition.path === '/*' || definition.path === '*') && !definition.children
}

/** Whether a route leaves all rendering to its parent, which then has no `<Outlet />`. */
export function rendersInParent(route: Route): boolean {
  return isPairsOnly(route) && !hasView(route)
}

/** The params that a route declares or inherits. */
export function ownParams(route: Route, params: Params): Params {
  return route.wildcard ? params : pick(params, (name) => route.params.has(name) || name in route.defaults)
}

/** Whether a route, or a page's, is the one with this name or below it. */
export function isWithin({ chain }: Pick<Route, 'chain'>, name: string): boolean {
  return chain.some((route) => route.name === name)
}

/** One text for the route at `depth` of a page, with its own and inherited params. */
export function keyAt({ chain, params }: Destination, depth: number): string {
  const route = chain[depth]
  return route ? route.name + identityOfAll(chain.at(-1)!, ownParams(route, params)) : ''
}

/** One text for all pages that differ in no more than pairs, query and hash. */
export function pageKey({ route, params, location }: Destination): string {
  if (!route) return location.pathname
  return route.chain.at(isPairsOnly(route) ? -2 : -1)!.name + pathIdentity(route, params)
}

/** One text for the route at `depth` of a page, with the params that it has in its path or host. */
export function pathKeyAt({ chain, params }: Destination, depth: number): string {
  const route = chain[depth]
  return route ? route.name + pathIdentity(route, params) : ''
}

/** Whether a route has this param in its path or host. */
export function isInPath(route: Route, name: string): boolean {
  return /path|host/.test(route.params.get(name)?.place ?? '')
}

function pathIdentity(route: Route, params: Params): string {
  return identityOfAll(
    route,
    pick(params, (name) => isInPath(route, name)),
  )
}

/** The location, route name and params, as apps see them. */
export function placeOf({ location, route, params }: Destination): Place {
  return { ...location, name: route?.name ?? null, params }
}

/**
 * A page's params, reusing the previous page's objects wherever nothing changed, so that components do not re-render.
 */
export function steadyParams(
  before: Pick<Destination, 'chain' | 'params'>,
  { chain, params }: Destination,
): Params {
  const steady = record(params)
  for (const name in steady) {
    const [old, value] = [before.params[name], steady[name]]
    const isOneParam = chain.some((route, depth) => route === before.chain[depth] && route.params.has(name))
    const isOneType = old?.constructor === value?.constructor
    if (isEqual(old, value) || (isOneParam && isOneType && isSameValue(chain.at(-1)!, name, old, value)))
      steady[name] = old
  }
  return isEqual(before.params, steady, 1) ? before.params : steady
}
