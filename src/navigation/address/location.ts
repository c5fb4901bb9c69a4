import type { History } from 'history'
import type { MatcherOptions, RouteLocation } from '../../core/definition.js'
import { parseOrigin } from '../../core/url.js'

/** A history entry. The object stays the same while its URL is replaced. */
export interface Entry {
  readonly index: number
  location: RouteLocation
  /** Set if it is known that no earlier page load used this entry, so no scroll positions are stored for it. */
  readonly isNew?: boolean
  /** The last location that another script wrote to this entry, as with `history.replaceState`. */
  foreign?: RouteLocation
}

/** A placeholder origin, for parsing a URL when the app has none. */
export const NO_ORIGIN = 'http://app.invalid'

/** The path, query and hash as one string. */
export function urlOf({
  pathname,
  search,
  hash,
}: Pick<RouteLocation, 'pathname' | 'search' | 'hash'>): string {
  return pathname + search + hash
}

/** Whether two locations have the same path and query. */
export function isSameDocument(a: RouteLocation, b: RouteLocation): boolean {
  return a.pathname === b.pathname && a.search === b.search
}

/** A location as a browser would hold it: encoded, with dot segments folded. Memory history does neither. */
export function toLocation(url: string, state: unknown, key = ''): RouteLocation {
  const { pathname, search, hash } = new URL(NO_ORIGIN + (url[0] === '/' ? url : `/${url}`))
  // A path that starts with `//` would be read as another host.
  return { pathname: pathname.replace(/^\/+/, '/'), search, hash, state: state ?? null, key }
}

/** Whether a history keeps the route in the fragment. */
export function isHashHistory(history: History | undefined): boolean {
  return !!history?.createHref('/').includes('#')
}

/** Whether this is a browser, and not a server. */
export function hasWindow(): boolean {
  return typeof window !== 'undefined'
}

/** The scheme and host of a URL. Its `origin` is "null" for the schemes of phone and desktop shells. */
export function rootOf({ protocol, host }: Pick<URL, 'protocol' | 'host'>): string {
  return `${protocol}//${host}`
}

/** Where the app runs: at the `origin` option, or else where the window's document came from, if that is anywhere. */
export function appOrigin({ origin }: MatcherOptions): string | undefined {
  if (!hasWindow()) return origin
  const { location } = window
  if (origin != null && origin !== location.origin) return origin
  if (location.host || location.protocol === 'file:') return rootOf(location)
  // A `blob:` document has the origin of its maker, and `about:blank` has none.
  return location.origin === 'null' ? undefined : location.origin
}

/**
 * The `origin` option for a router's table. If the window's own origin has no host, gives `undefined` so as not to
 * cause an error.
 */
export function tableOrigin(options: MatcherOptions): string | undefined {
  const origin = appOrigin(options)
  return origin && origin === appOrigin({}) && !parseOrigin(origin) ? undefined : origin
}
