import { createMatcher } from 'pathpair/core'
import { fromLaminas } from 'pathpair/laminas'
import { read } from '../support/cases.js'

export const segment = (route, options, rest) => ({
  type: 'Segment',
  options: { route, ...options },
  ...rest,
})
export const literal = (route, rest) => ({ type: 'Literal', options: { route }, ...rest })

/** Converts a config and makes a matcher of it. `reasons` has a line for each entry of `skipped`. */
export function convert(config, { types, ...options } = {}) {
  const { routes, skipped } = fromLaminas(config, { types })
  const matcher = createMatcher(routes, options)
  const reasons = skipped.map(({ name, reason }) => `${name}: ${reason}`)
  return { routes, skipped, reasons, href: matcher.href, at: (url) => read(matcher, url) }
}
