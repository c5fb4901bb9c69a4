import type { MatcherOptions, RouteTable } from './definition.js'
import type { Fit } from './match/fit.js'
import { buildHref, type HrefOptions } from './href/href.js'
import { matchUrl } from './match/match.js'
import { checkTable } from './mistakes/check.js'
import { compileTable, renewDefaults, routeNamed } from './table/table.js'
import type { TableCheck } from './types/checks.js'
import type { MatchOf, NameIn, ParamsArguments, RouteMap } from './types/route-map.js'
import type { Salvaged, Sketch } from './types/salvage.js'
import type { Params } from './values.js'

/** The route that a URL leads to, and its params. Checking `name` narrows `params`. */
export type Match<Routes = RouteTable> = MatchOf<RouteMap<Routes>>

/** Reads and writes the URLs of one table. */
export interface Matcher<Routes = RouteTable> {
  /** The route for a path or an absolute URL, or `null`. Never throws. */
  match(url: string): Match<Routes> | null
  /** An href that reads back as this route and these params. Throws a `RouteError` if there is none. */
  href<Name extends NameIn<RouteMap<Routes>>>(
    name: Name,
    ...rest: ParamsArguments<RouteMap<Routes>, Name, 'input', HrefOptions>
  ): string
}

/** Not for calling. It keeps the types of a table that has a mistake. */
export function createMatcher<const Routes>(
  routes: Sketch<Routes> | RouteTable,
  options: MatcherOptions | undefined,
  notForCalling: never,
): Matcher<Salvaged<Routes>>
/** Compiles a table. Throws `BAD_ROUTE` if it is malformed. */
export function createMatcher<const Routes extends RouteTable>(
  routes: Routes & NoInfer<TableCheck<Routes>>,
  options?: MatcherOptions,
): Matcher<Routes>
export function createMatcher(routes: RouteTable, options?: MatcherOptions): unknown {
  const table = compileTable(routes, options)
  checkTable(table)
  return {
    match(url: string): Match | null {
      renewDefaults(table)
      return toMatch(matchUrl(table, url))
    },
    href(name: string, params?: Params | null, hrefOptions?: HrefOptions): string {
      renewDefaults(table)
      const { origin, path } = buildHref(table, routeNamed(table, name), params ?? {}, hrefOptions)
      return origin + path
    },
  }
}

/** The public form of a fit. */
export function toMatch(fit: Fit | undefined): Match | null {
  return fit ? { name: fit.route.name, params: fit.params } : null
}
