import { buildHref } from '../../core/href/href.js'
import { keepingTextOf } from '../../core/href/keep-text.js'
import type { Fit } from '../../core/match/fit.js'
import { matchUrl } from '../../core/match/match.js'
import { hasPlace } from '../../core/match/pairs.js'
import { parseQuery } from '../../core/match/query.js'
import { redirectOf } from '../../core/redirect.js'
import { isExternal } from '../../core/table/external.js'
import type { Table } from '../../core/table/table.js'
import { isAbsent, pick } from '../../core/values.js'

/** As many as the router follows. */
const MAX_REDIRECTS = 20

/** Where a URL leads. */
export interface Opening {
  /** The route that takes the URL, then each that a `redirect` leads to. Empty if none takes it. */
  readonly trail: readonly Fit[]
  /** The last of these, unless a redirect failed. */
  readonly page?: Fit
  /** Why a redirect failed. It may quote the URL's values. */
  readonly fault?: string
}

/** Follows a URL through the table's redirects. It runs no guard or loader. */
export function openUrl(table: Table, start: string): Opening {
  const trail: Fit[] = []
  for (let url = start; trail.length <= MAX_REDIRECTS;) {
    const fit = matchUrl(table, url)
    if (!fit) return trail.length > 0 ? { trail, fault: `no route takes ${url}` } : { trail }
    trail.push(fit)
    try {
      if (!fit.route.definition.redirect || isExternal(fit.route, fit.params)) return { trail, page: fit }
      url = redirectedUrl(table, fit, url)
    } catch (error) {
      // A redirect function is the app's own code, and may throw anything.
      return { trail, fault: error instanceof Error ? error.message.replace(/\.$/, '') : String(error) }
    }
  }
  return { trail, fault: 'it goes round in a circle' }
}

/** The URL that the router goes to from a route with a `redirect`. */
function redirectedUrl(table: Table, { route, params: own, url }: Fit, source: string): string {
  const { next, params } = redirectOf(table, route, own)
  const inherited = pick(own, (name) => next.inherit.includes(name) && hasPlace(next, name))
  const given = { ...inherited, ...pick(params, (_, value) => value !== undefined) }
  const isWritten = (key: string): boolean =>
    Object.hasOwn(params, key) && (route.params.get(key) ?? next.params.get(key))?.place === 'query'
  const kept = parseQuery(url.query).flatMap(({ key, raw }) => (isWritten(key) ? [] : raw))
  const page = { chain: route.chain, params: own, location: { pathname: source, search: '' } }
  const { origin, path } = buildHref(table, next, given, undefined, undefined, keepingTextOf(table, page))
  return origin + path + (isAbsent(kept) ? '' : (path.includes('?') ? '&' : '?') + kept.join('&'))
}
