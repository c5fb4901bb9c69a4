import { decode } from '../encoding.js'
import { indexOrEnd } from '../url.js'

/** One `key=value` of a query string, decoded and as typed. */
export interface QueryEntry {
  readonly key: string
  readonly value: string
  readonly raw: string
}

/** Reads a query string that has no leading `?`. Here, unlike in a path, `+` is a space. */
export function parseQuery(query: string): QueryEntry[] {
  const entries: QueryEntry[] = []
  for (let start = 0; start < query.length;) {
    const raw = query.slice(start, indexOrEnd(query, '&', start))
    const spaced = raw.includes('+') ? raw.replaceAll('+', ' ') : raw
    const end = indexOrEnd(raw, '=')
    if (raw) entries.push({ key: decode(spaced.slice(0, end)), value: decode(spaced.slice(end + 1)), raw })
    start += raw.length + 1
  }
  return entries
}

/** Every non-empty value of `key`. */
export function valuesOf(entries: readonly QueryEntry[], key: string): string[] {
  return entries.filter((entry) => entry.key === key && entry.value).map((entry) => entry.value)
}
