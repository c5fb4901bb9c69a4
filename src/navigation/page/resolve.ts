import type { RouteLocation, View } from '../../core/definition.js'
import { findFits, matchUrl } from '../../core/match/match.js'
import { pickWinner } from '../../core/match/rank.js'
import type { Route } from '../../core/table/compile-route.js'
import { isExternal } from '../../core/table/external.js'
import type { Table } from '../../core/table/table.js'
import { hasView, hasViewBelow } from '../../core/table/views.js'
import { record, type Params } from '../../core/values.js'
import { rendersInParent, type Destination } from './page.js'

/** A component that can tell beforehand whether it has anything to show, as `dispatch` makes. */
type Dispatcher = View & { accepts?: (params: Params) => boolean }

/** Finds the routes for a location. It runs none of the app's guards or loaders. */
export function resolve(table: Table, location: RouteLocation): Destination {
  const url = location.pathname + location.search
  const match = matchUrl(table, url)
  const fit = match ?? pickWinner(findFits(table, url, hostsUnknownUrls))
  // Nothing of an external page runs. If the app finds itself on its URL all the same, it is not found.
  const external = match && isExternal(match.route, match.params)
  const chain = (!external && fit?.route.chain) || []
  const params = fit?.params ?? record()

  const refusing = chain.findIndex(
    (route) => (route.definition.component as Dispatcher | undefined)?.accepts?.(params) === false,
  )
  const depth = refusing >= 0 ? refusing : match && !external ? undefined : chain.length
  const unguarded = chain.findIndex(
    (route) => route.definition.guard || (route === match?.route && route.definition.redirect),
  )
  return {
    location,
    table,
    chain,
    route: match?.route,
    params,
    loads: [],
    errors: [],
    isExternal: external,
    guarded: unguarded < 0 ? chain.length : unguarded,
    stop: depth === undefined ? undefined : { kind: 'not-found', depth },
  }
}

/** Whether an unknown URL below this route is shown inside it. */
function hostsUnknownUrls(route: Route): boolean {
  const { path, notFoundComponent, guard } = route.definition
  if (route.children.every(rendersInParent)) return false
  if (notFoundComponent) return true
  // A component with no components below it has no <Outlet />, and would hide the not-found view.
  if (hasView(route) && !hasViewBelow(route)) return false
  // A layout with no path is above every URL. So without a `notFoundComponent`, it shows unknown URLs only if it is
  // top-level and has no guard.
  return !!path || (route.chain.length === 1 && !guard)
}
