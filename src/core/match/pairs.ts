import type { Route, Wildcard } from '../table/compile-route.js'
import { parseTexts, type Budget } from '../table/rule.js'
import { indexOrEnd, type Subject } from '../url.js'

/** A key and its value, as found in a URL. */
export interface Pair {
  readonly key: string
  /** Empty if it has none. */
  readonly value: string
  readonly start: number
}

/** A param's name and value, and for a declared one the texts that it was read from. */
export type Entry = readonly [name: string, value: unknown, texts?: readonly string[]]

/** What a route's pairs came to. `refused` names a declared pair that failed its constraint. */
export interface PairReading {
  readonly values: readonly Entry[]
  readonly refused?: string
}

/** Cuts the end of a path into pairs. Empty pieces are skipped, unless they are the value of a key. */
export function splitPairs({ pair, keyValue }: Wildcard, { text, shape }: Subject, from: number): Pair[] {
  const pairs: Pair[] = []
  for (let start = from, end; start < shape.length; start = end + pair.length) {
    end = indexOrEnd(shape, pair, start)
    const keyEnd = pair === keyValue ? end : start + indexOrEnd(shape.slice(start, end), keyValue)
    if (keyEnd === start) continue
    if (pair === keyValue) end = indexOrEnd(shape, pair, end + pair.length)
    pairs.push({ key: text.slice(start, keyEnd), value: text.slice(keyEnd + keyValue.length, end), start })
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
    const treatment = treatmentOf(route, key)
    if (treatment === 'reject') return undefined
    if (treatment === 'keep' && value) values.push([key, value])
  }
  for (const param of route.pairs) {
    const { name } = param
    const texts: string[] = []
    for (const { key, value } of pairs) if (key === name && value) texts.push(value)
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
