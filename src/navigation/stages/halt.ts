import type { Route } from '../../core/table/compile-route.js'
import { RouteError } from '../../core/errors.js'
import type { Built } from '../../core/href/href.js'
import { redirectOf } from '../../core/redirect.js'
import { urlOf } from '../address/location.js'
import { NotFound, Redirection } from './signals.js'
import { buildTarget, keptQuery } from '../links/target.js'
import type { Navigation, Visit } from '../screen/page.js'
import type { Host } from './host.js'

const MAX_REDIRECTS = 20

/** Ends a visit at `depth`, with what the guard or loader there threw. */
export function halt(
  host: Host,
  navigation: Navigation,
  depth: number,
  thrown: unknown,
  importFailed?: boolean,
): void {
  const { visit } = navigation
  visit.isRefused = true
  let error = thrown
  if (thrown instanceof Redirection) {
    try {
      return redirectTo(navigation, redirectTarget(host, visit, thrown))
    } catch (failure) {
      error = failure
    }
  }
  visit.stop =
    error instanceof NotFound ? { kind: 'not-found', depth } : { kind: 'error', depth, error, importFailed }
}

/**
 * What `redirect.url()` adds to its `Redirection`. As a function on the object, the URL checks are bundled only by apps
 * that use it.
 */
export interface UrlRedirection {
  readonly locate?: (host: Host, from: Visit) => Built
}

/** Where a `redirect()` or `redirect.url()` leads from a visit. Throws a `RouteError` if it has no href that is safe. */
export function redirectTarget(
  host: Host,
  from: Visit,
  { to, params, options, locate }: Redirection & UrlRedirection,
): Built {
  return locate ? locate(host, from) : buildTarget(host, from, to, params, options)
}

/** Follows the `redirect` of the matched route, keeping the query and hash. */
export function followRedirect(host: Host, navigation: Navigation, route: Route): void {
  const { visit } = navigation
  const { next, params } = redirectOf(host.table, route, visit.params)
  const { origin, path } = buildTarget(host, visit, next.name, params)

  const kept = keptQuery(
    visit,
    (key) => Object.hasOwn(params, key) && (route.params.get(key) ?? next.params.get(key))?.place === 'query',
  )
  const query = kept.length > 0 ? (path.includes('?') ? '&' : '?') + kept.join('&') : ''
  redirectTo(navigation, { origin, path: path + query + visit.location.hash })
}

function redirectTo({ visit, hops }: Navigation, target: Built): void {
  const href = target.origin + target.path
  checkHops([...hops, urlOf(visit.location)], href)
  visit.redirect = href
  if (target.origin) visit.elsewhere = target
}

/** Throws `REDIRECT_LOOP` if going from the last of `hops` to `href` is one redirect too many. */
export function checkHops(hops: readonly string[], href: string): void {
  if (hops.length <= MAX_REDIRECTS) return
  const trail = [...hops, href].join(' → ')
  throw new RouteError(
    'REDIRECT_LOOP',
    `More than ${MAX_REDIRECTS} redirects: ${trail}. Let one of these routes through.`,
  )
}
