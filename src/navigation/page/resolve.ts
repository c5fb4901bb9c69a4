import type { RouteLocation, View } from '../../core/definition.js'
import { findFits, matchUrl } from '../../core/match/match.js'
import { pickWinner } from '../../core/match/rank.js'
import type { Route } from '../../core/table/compile-route.js'
import { isExternal } from '../../core/table/external.js'
import type { Table } from '../../core/table/table.js'
import { hasView, hasViewBelow } from '../../core/table/views.js'
import { record, type Params } from '../../core/values.js'
import { keyAt, rendersInParent, type Destination } from './page.js'
import { decode, encodeLiteral } from '../../core/encoding.js'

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

/** Each change of spelling costs a match. Segments past this many are in pairs or a `*name`, and stay as they are. */
const MAX_SEGMENTS = 32

/**
 * A page's location with its path spelt as the pattern is, so that `/ADMIN`, `/%61dmin` and `//admin/` cannot pass a
 * guard's test for `/admin`. A segment changes only if the path then still leads to the same route and params.
 */
export function spelledLocation(to: Destination): RouteLocation {
  const { table, chain, location, params } = to
  const { steps, translated, definition, verbatim } = chain.at(-1)!
  const { localeParam = 'lang', trailingSlash } = table.options
  const literals = (translated?.get(params[localeParam] as string) ?? steps).flatMap((step) =>
    step.kind === 'text' ? step.text : [],
  )
  const endsInSlash =
    (definition.trailingSlash ?? trailingSlash) === 'always' || (verbatim && steps.at(-1)?.kind === 'slash')
  const identity = (page: Destination): string => keyAt(page, page.chain.length - 1)

  let done = ''
  let rest = location.pathname
  for (const piece of rest.match(/\/+[^/]*/g)!.slice(0, MAX_SEGMENTS)) {
    rest = rest.slice(piece.length)
    const raw = piece.replace(/^\/+/, '')
    const text = decode(raw)
    const spellings = raw
      ? [encodeLiteral(withCaseOf(literals, text)), encodeLiteral(text), raw].map((each) => `/${each}`)
      : ['']
    const keepsMeaning = (spelling: string): boolean =>
      spelling === piece ||
      identity(resolve(table, { ...location, pathname: done + spelling + rest })) === identity(to)
    done += spellings.find(keepsMeaning) ?? piece
  }
  const path = done + rest
  return { ...location, pathname: (endsInSlash || !path) && !path.endsWith('/') ? `${path}/` : path }
}

/** A segment in which each literal, the longest last, has its own letter case. */
function withCaseOf(literals: string[], segment: string): string {
  return [...literals]
    .sort((a, b) => a.length - b.length)
    .reduce((text, literal) => {
      const at = text.toLowerCase().indexOf(literal.toLowerCase())
      return at < 0 ? text : text.slice(0, at) + literal + text.slice(at + literal.length)
    }, segment)
}
