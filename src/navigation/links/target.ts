import type { Route } from '../../core/table/compile-route.js'
import { RouteError } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import { buildHref, type Built, type HrefOptions, type Proven } from '../../core/href/href.js'
import { keepingTextOf } from '../../core/href/keep-text.js'
import type { Fit } from '../../core/match/fit.js'
import { hasPlace } from '../../core/match/pairs.js'
import { parseQuery } from '../../core/match/query.js'
import { compileTable, routeNamed, type Table } from '../../core/table/table.js'
import { isAbsent, record, type Params } from '../../core/values.js'
import type { Address } from '../address/address.js'
import { appOrigin, rootOf } from '../address/location.js'
import type { RouterOptions } from '../base/options.js'
import { isPairsOnly, ownParams, type Destination } from '../page/page.js'

/** What hrefs are built against: a router's table, options and history. */
export interface Site {
  readonly table: Table
  readonly options: RouterOptions
  readonly address: Address
}

/** The options of `useUrl`. */
export interface UrlOptions extends HrefOptions {
  /** Whether to include the scheme and host. */
  absolute?: boolean | undefined
}

/** An href. If it was built for a route, it also has that route and the checked params. */
export type Target = Proven | (Built & { readonly draft?: undefined; readonly fit?: Fit | undefined })

/** Builds an href as seen from a page. With no `name` it is that page, with `params` changed. */
export function buildTarget(
  site: Site,
  from: Destination,
  name: string | null | undefined,
  params?: Params,
  options?: HrefOptions,
): Target {
  if (name == null) return buildChanged(from, params ?? {}, options)
  const route = routeNamed(site.table, name)
  return buildOnPage(site.table, from, route, withInherited(route, from, params ?? {}), options)
}

/**
 * Builds an href. A param value that cannot be written reuses the text that it has in the page's URL. That is rare, so
 * it is tried only after `BAD_PARAM`.
 */
function buildOnPage(
  table: Table,
  from: Destination,
  route: Route,
  params: Params,
  options?: HrefOptions,
  kept?: string[],
): Proven {
  try {
    return buildHref(table, route, params, options, kept)
  } catch (error) {
    if ((error as RouteError).code !== 'BAD_PARAM') throw error
    return buildHref(table, route, params, options, kept, keepingTextOf(table, from))
  }
}

function withInherited(route: Route, from: Destination, given: Params): Params {
  if (route.inherit.length === 0) return given
  const params = record(given)
  for (const name of route.inherit) {
    // On a page that does not inherit it, the same name may mean something else.
    if (params[name] === undefined && hasPlace(route, name) && from.chain.at(-1)?.inherit.includes(name))
      params[name] = from.params[name]
  }
  return params
}

function buildChanged(from: Destination, changes: Params, options?: HrefOptions): Target {
  if (!from.route && Object.keys(changes).length === 0) return buildUnmatched(from, options)
  const current = from.chain.at(-1)
  if (!current) throw new RouteError('UNKNOWN_ROUTE', messageFor('No route matches', from.location.pathname))
  // With `mayTerminate`, a page without pairs matches as the parent. Its wildcard child can take new ones.
  const needsPairs = Object.keys(changes).some((name) => !isAbsent(changes[name]) && !hasPlace(current, name))
  const route = (needsPairs && current.children.find(isPairsOnly)) || current
  const params = record(ownParams(current, from.params), changes)
  for (const name in params) if (!Object.hasOwn(changes, name) && !hasPlace(route, name)) delete params[name]
  const kept = keptQuery(
    from,
    (key) => route.params.get(key)?.place === 'query' || Object.hasOwn(options?.query ?? {}, key),
  )
  // After `setRoutes`, the page that is still on screen is of the old table.
  return buildOnPage(from.table, from, route, params, options, kept)
}

/** The path of a page that matches no route, with the query and hash that any route would write. */
function buildUnmatched(from: Destination, options?: HrefOptions): Built {
  const table = compileTable({ 'not found': { path: '/' } }, {})
  const kept = keptQuery(from, (key) => Object.hasOwn(options?.query ?? {}, key))
  const tail = buildHref(table, routeNamed(table, 'not found'), {}, options, kept).path.slice(1)
  return { origin: '', path: from.location.pathname + tail }
}

/** The raw entries of a page's query, except those whose key is `replaced`. */
export function keptQuery({ location }: Destination, replaced: (key: string) => boolean): string[] {
  return parseQuery(location.search.slice(1))
    .filter(({ key }) => !replaced(key))
    .map(({ raw }) => raw)
}

/** What goes in an `href` attribute: with hash history, `#/path`. */
export function toHref({ address, options }: Site, { origin, path }: Built, absolute?: boolean): string {
  const href = address.history.createHref(path)
  const root = origin || (absolute && appOrigin(options))
  if (absolute && !root) throw new RouteError('BAD_ROUTE', messageFor('No origin for an absolute URL'))
  if (!root) return href
  const documentPath = address.inWindow ? window.location.pathname + window.location.search : ''
  return new URL(href, rootOf(new URL(root)) + documentPath).href
}

/** Builds an href as seen from a page, in the form that goes in an `href` attribute. */
export function hrefFrom(
  site: Site,
  from: Destination,
  name: string | null,
  params?: Params,
  options?: UrlOptions,
): string {
  return toHref(site, buildTarget(site, from, name, params, options), options?.absolute)
}

/** Hands an href outside the app to the browser. With no `path`, its `origin` is the whole of it. */
export function openElsewhere(site: Site, built: Built, replace: boolean | undefined): void {
  window.location[replace ? 'replace' : 'assign'](built.path ? toHref(site, built) : built.origin)
}
