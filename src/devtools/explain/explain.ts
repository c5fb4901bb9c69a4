import type { MatcherOptions, RouteTable } from '../../core/definition.js'
import { show } from '../../core/errors.js'
import type { Fit } from '../../core/match/fit.js'
import { findFits, isInBase } from '../../core/match/match.js'
import { pickWinner } from '../../core/match/rank.js'
import { boundedCopy, compileBounded } from '../../analysis/slow-regexes/bounded-table.js'
import { isExternal } from '../../core/table/external.js'
import type { Table } from '../../core/table/table.js'
import { maxTailLength, parseUrl } from '../../core/url.js'
import type { Params } from '../../core/values.js'
import { code } from '../describe.js'
import { verdictOf, type Verdict } from '../verdict.js'
import { findMisses, type RankedMiss } from './misses.js'
import { dissect } from './pieces.js'
import { toText } from './text.js'
import type { Explanation, Miss, Rival, UrlPiece } from './types.js'

const MAX_MISSES = 5

const DEFEATS: Record<Verdict, string> = {
  priority: 'has a higher `priority`',
  specificity: 'is more specific, comparing segments from the left',
  host: 'is more specific about the host or scheme',
  query: 'has more required query params',
  order: 'is equally specific and declared first',
  child: 'is its child, and a child wins a tie',
  mayTerminate: 'is its parent and has `mayTerminate: true`',
}

/** Says why a URL leads to the route it does, or to none. Throws only `BAD_ROUTE`, for a malformed table. */
export function explain(routes: RouteTable, url: string, options?: MatcherOptions): Explanation {
  return explainWith(compileBounded(routes, options), url)
}

export function explainWith(table: Table, url: string): Explanation {
  const facts = {
    url,
    match: null,
    notShown: null,
    pieces: [],
    defaults: [],
    ignored: [],
    rivals: [],
    misses: [],
    refused: null,
    ...examine(boundedCopy(table), String(url)),
  }
  return { ...facts, text: toText(facts) }
}

function examine(table: Table, source: string): Partial<Explanation> {
  const url = parseUrl(source, table.maxLength, table.origin)
  if (!url)
    return {
      refused: {
        cause: 'too-long',
        reason: parseUrl(source.replace(/[?#].*/s, ''), table.maxLength, undefined)
          ? `the query and hash are too long: over ${maxTailLength(table.maxLength)} characters`
          : `the path is too long: over \`maxLength\`, ${table.maxLength} characters`,
      },
    }
  const path = url.path.text || '/'
  if (!isInBase(table, source)) {
    const reason = `the path is outside the basename ${code(table.options.basename!)}`
    return { refused: { cause: 'outside-basename', reason }, pieces: [{ text: path, kind: 'unmatched' }] }
  }

  const rivals: Rival[] = []
  const fit = pickWinner(findFits(table, source), (winner, loser) => rivals.push(toRival(winner, loser)))
  const ranked = findMisses(table, url)
  if (!fit) {
    const near = ranked.filter((miss) => miss.nearness > 0)
    const misses = (near.length > 0 ? near : ranked).slice(0, MAX_MISSES).map(toMiss)
    return { misses, pieces: missedPieces(path, misses[0]) }
  }

  const { pieces, ignored, given } = dissect(table, fit)
  // For "why this page and not that one": routes that only a value or a setting kept out.
  const isAbove = (miss: Miss): boolean => fit.route.chain.some((route) => route.name === miss.route)
  const misses = ranked.filter(
    (miss) => miss.hasShape && miss.nearness > 1 && !isAbove(miss) && miss.cause !== 'may-not-terminate',
  )
  return {
    match: { name: fit.route.name, params: { ...fit.params } },
    notShown: whyNotShown(fit),
    pieces,
    ignored,
    rivals,
    defaults: Object.keys(fit.params).filter((name) => !given.has(name)),
    misses: misses.slice(0, MAX_MISSES).map(toMiss),
  }
}

function whyNotShown({ route, params }: Fit): string | null {
  if (isExternal(route, params)) return 'it is `external`, so another app serves it'
  for (const { name, definition } of route.chain) {
    // `dispatch` looks at one param after another, and stops at the first whose value it does not know.
    const read: string[] = []
    const watched = new Proxy(params, { get: (_, key: string) => (read.push(key), params[key]) })
    const { accepts } = (definition.component ?? {}) as { accepts?: (params: Params) => boolean }
    if (accepts?.(watched) !== false) continue
    const values = read.map((key) => `${code(key)} is ${key in params ? show(params[key]) : 'absent'}`)
    return `the \`dispatch\` of ${code(name)} has no component where ${values.join(' and ')}, so the page is not found`
  }
  return null
}

function toRival(winner: Fit, loser: Fit): Rival {
  const rule = verdictOf(winner, loser)
  return {
    route: loser.route.name,
    lostTo: winner.route.name,
    rule,
    reason: `${code(winner.route.name)} ${DEFEATS[rule]}`,
  }
}

function toMiss({ route, reached, cause, reason }: RankedMiss): Miss {
  return { route, reached, cause, reason }
}

function missedPieces(path: string, nearest: Miss | undefined): UrlPiece[] {
  const reached = nearest?.reached ?? ''
  const pieces: UrlPiece[] = [
    { text: reached, kind: 'literal', ...(nearest && { route: nearest.route }) },
    { text: path.slice(reached.length), kind: 'unmatched' },
  ]
  return pieces.filter((piece) => piece.text)
}
