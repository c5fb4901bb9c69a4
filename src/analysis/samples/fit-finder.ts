import type { Fit } from '../../core/match/fit.js'
import { candidatesFor, findFits } from '../../core/match/match.js'
import { parseUrl, segmentsOf } from '../../core/url.js'
import type { RegexPath } from '../../core/regex.js'
import type { Route } from '../../core/table/compile-route.js'
import { outerPositions } from '../../core/table/pattern.js'
import { addToIndex, createIndex } from '../../core/table/route-index.js'
import type { Table } from '../../core/table/table.js'
import { addTo } from '../../core/values.js'
import { isAssertion, literalOf, parseRegex, type Node } from './regex-tree.js'

// The matcher's index knows only the text that a regex path starts with. That will do for one URL, but a tool tries
// several for each route, and would take time that grows with the square of their number. So here a regex route
// is tried only on URLs that hold its rarest word.

/** Puts many URLs to one table. */
export interface FitFinder {
  /** What `findFits` gives. */
  readonly fits: (url: string) => Fit[]
  /** How many routes that would try. */
  readonly cost: (url: string) => number
}

export function createFitFinder(table: Table): FitFinder {
  const words = new Map([...table.routes.values()].map((route) => [route, wordsOf(route)]))
  const users = new Map<string, Route[]>()
  for (const [route, own] of words) for (const word of own) addTo(users, word, route)

  const others: Table = { ...table, index: createIndex() }
  const byWord = new Map<string, Route[]>()
  for (const [route, own] of words) {
    const [rarest] = own.toSorted(
      (a, b) => users.get(a)!.length - users.get(b)!.length || b.length - a.length,
    )
    if (rarest) addTo(byWord, rarest, route)
    else addToIndex(others.index, route)
  }
  const lengths = new Set([...byWord.keys()].map((word) => word.length))

  function regexRoutesFor(source: string): Route[] {
    const path = lengths.size > 0 ? (parseUrl(source, table.maxLength, undefined)?.path.text ?? '') : ''
    const found = new Set<string>()
    for (const length of lengths)
      for (let at = 0; at + length <= path.length; at++) found.add(path.slice(at, at + length).toLowerCase())
    return [...found].flatMap((word) => byWord.get(word) ?? [])
  }

  return {
    fits(url) {
      if (byWord.size === 0) return findFits(table, url)
      const index = createIndex()
      for (const route of regexRoutesFor(url)) addToIndex(index, route)
      const fits = [...findFits(others, url), ...findFits({ ...table, index }, url)]
      return fits.sort((a, b) => a.route.order - b.route.order)
    },
    cost(source) {
      const url = parseUrl(source, table.maxLength, table.origin)
      return url
        ? candidatesFor(others, url.origin, segmentsOf(url.path)).length + regexRoutesFor(source).length
        : 0
    },
  }
}

/** The words that every path of a regex route holds, in lower case. Other routes get none. */
function wordsOf({ steps, translated }: Route): string[] {
  const patterns = steps.flatMap((step) => (step.kind === 'custom' && (step.path as RegexPath).pattern) || [])
  if (translated || !patterns.some((pattern) => pattern instanceof RegExp)) return []
  const texts = [
    ...outerPositions(steps)
      .map((index) => steps[index]!)
      .map((step) => (step.kind === 'text' ? step.text : '')),
    ...patterns.map(({ source, flags }) => requiredText(parseRegex(source, flags))),
  ]
  return [
    ...new Set(
      texts
        .join('/')
        .toLowerCase()
        .match(/[\w.,~-]+/g),
    ),
  ]
}

/** The text that every match holds, with a slash for each stretch that varies. */
function requiredText(node: Node): string {
  const [only, other] = node.branches
  if (!only) return literalOf(node) ?? '/'
  if (other || node.min === 0 || isAssertion(node)) return '/'
  const inside = only.map(requiredText).join('')
  return node.max > 1 ? `/${inside}/` : inside
}
