import type { RouteLocation } from '../../core/definition.js'
import { decode, encodeLiteral } from '../../core/encoding.js'
import { keyAt, type Destination } from './page.js'
import { resolve } from './resolve.js'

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
