import type { RouteLocation } from '../../core/definition.js'

/** Stands in where a URL has to be parsed and the app has no origin. */
export const NO_ORIGIN = 'http://app.invalid'

/** The path, query and hash as one string. */
export function urlOf({
  pathname,
  search,
  hash,
}: Pick<RouteLocation, 'pathname' | 'search' | 'hash'>): string {
  return pathname + search + hash
}

/** A location as a browser would hold it: encoded, with dot segments folded. Memory history does neither. */
export function toLocation(url: string, state: unknown, key = ''): RouteLocation {
  const { pathname, search, hash } = new URL(NO_ORIGIN + (url[0] === '/' ? url : `/${url}`))
  // Written with two slashes first, it would name another host.
  return { pathname: pathname.replace(/^\/+/, '/'), search, hash, state: state ?? null, key }
}

export function hasWindow(): boolean {
  return typeof window !== 'undefined'
}
