import type { MatcherOptions } from '../../core/definition.js'
import { parseOrigin } from '../../core/match/url.js'
import { hasWindow } from '../address/location.js'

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
