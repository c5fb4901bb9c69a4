import type { RouteLocation } from '../../core/definition.js'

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

/** A location as a browser would hold it: encoded, with dot segments folded. Memory history does neither. */
export function toLocation(url: string, state: unknown, key = ''): RouteLocation {
  const { pathname, search, hash } = new URL(NO_ORIGIN + (url[0] === '/' ? url : `/${url}`))
  // A path that starts with `//` would be read as another host.
  return { pathname: pathname.replace(/^\/+/, '/'), search, hash, state: state ?? null, key }
}

export function hasWindow(): boolean {
  return typeof window !== 'undefined'
}
