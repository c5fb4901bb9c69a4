import type { Route, Wildcard } from '../table/compile-route.js'
import { parseTexts, type Budget } from '../table/rule.js'
import { split, type Piece, type Subject } from './url.js'

/** A key and its value, as found in a URL. */
export interface Pair {
  readonly key: Piece
  readonly value: Piece | undefined
}

/** A param's name and value, and for a declared one the texts that it was read from. */
export type Entry = readonly [name: string, value: unknown, texts?: readonly string[]]

/** What a route's pairs came to. `refused` names a declared pair that failed its constraint. */
export interface PairReading {
  readonly values: readonly Entry[]
  readonly refused?: string
}

/** Cuts the end of a path into pairs. Empty pieces are skipped, unless they are the value of a key. */
export function splitPairs({ pair, keyValue }: Wildcard, subject: Subject, start: number): Pair[] {
  const pieces = split(subject, pair, start)
  const pairs: Pair[] = []
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!
    if (pair === keyValue) {
      if (piece.text) pairs.push({ key: piece, value: pieces[++index] })
    } else {
      const key = split(subject, keyValue, piece.start, piece.end)[0]!
      const from = key.end + keyValue.length
      const value = { start: from, end: piece.end, text: subject.text.slice(from, piece.end) }
      if (key.text) pairs.push({ key, value: value.text ? value : undefined })
    }
  }
  return pairs
}

/** What a wildcard route does with a key. `taken` means the name belongs to another param or a fixed default. */
export function treatmentOf(route: Route, key: string): 'declared' | 'taken' | Wildcard['unknown'] {
  const place = route.params.get(key)?.place
  if (place === 'pairs') return 'declared'
  return place || key in route.defaults ? 'taken' : route.wildcard!.unknown
}

/** Whether a route has somewhere in its URL to put a param of this name. */
export function hasPlace(route: Route, name: string): boolean {
  return route.params.has(name) || (route.wildcard !== undefined && treatmentOf(route, name) === 'keep')
}

/** The values of the pairs, or `undefined` if a required one is missing or an unknown one is rejected. */
export function readPairs(route: Route, pairs: readonly Pair[], budget: Budget): PairReading | undefined {
  const values: Entry[] = []
  for (const { key, value } of pairs) {
    const treatment = treatmentOf(route, key.text)
    if (treatment === 'reject') return undefined
    if (treatment === 'keep' && value?.text) values.push([key.text, value.text])
  }
  for (const param of route.pairs) {
    const { name } = param
    const texts: string[] = []
    for (const { key, value } of pairs) if (key.text === name && value?.text) texts.push(value.text)
    if (texts.length > 0) {
      const value = parseTexts(param, texts, budget)
      if (value === undefined) return { values, refused: name }
      values.push([name, value, texts])
    } else if (param.required && !(name in route.defaults)) {
      return undefined
    }
  }
  return { values }
}
