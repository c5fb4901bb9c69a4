import type { Route } from '../../core/compile-route.js'
import type { RouteLocation } from '../../core/definition.js'
import { findFits, matchUrl } from '../../core/match.js'
import { pickWinner } from '../../core/rank.js'
import type { Table } from '../../core/table.js'
import { record } from '../../core/values.js'
import { rendersInParent, type Dispatcher } from '../chain.js'
import type { Visit } from '../types.js'

/** Stage 1: finds the routes for a location. It runs none of the app's guards or loaders. */
export function resolve(table: Table, location: RouteLocation): Visit {
  const url = location.pathname + location.search
  const match = matchUrl(table, url)
  const fit = match ?? pickWinner(findFits(table, url, hostsUnknownUrls))
  const chain = fit?.route.chain ?? []
  const params = fit?.params ?? record()

  const refusing = chain.findIndex(
    (route) => (route.definition.component as Dispatcher | undefined)?.accepts?.(params) === false,
  )
  const depth = refusing >= 0 ? refusing : match ? undefined : chain.length
  const unguarded = chain.findIndex(
    (route) => route.definition.guard || (route === match?.route && route.definition.redirect),
  )
  return {
    location,
    chain,
    route: match?.route,
    params,
    loads: [],
    guarded: unguarded < 0 ? chain.length : unguarded,
    stop: depth === undefined ? undefined : { kind: 'not-found', depth },
  }
}

/**
 * Whether an unknown URL below this route is shown inside it. A layout with no path is above every URL, so it
 * has to ask for that, unless it is an unguarded frame around the whole app.
 */
function hostsUnknownUrls({ definition, children, chain }: Route): boolean {
  const { path, notFoundComponent, guard } = definition
  return !children.every(rendersInParent) && !!(path || notFoundComponent || (chain.length === 1 && !guard))
}
