import { decode } from '../encoding.js'

/** One `key=value` of a query string, decoded and as typed. */
export interface QueryEntry {
  readonly key: string
  readonly value: string
  readonly raw: string
}

/** Reads a query string that has no leading `?`. Here, unlike in a path, `+` is a space. */
export function parseQuery(query: string): QueryEntry[] {
  return query
    .split('&')
    .filter(Boolean)
    .map((raw) => {
      const [key = '', ...value] = raw.replaceAll('+', ' ').split('=')
      return { key: decode(key), value: decode(value.join('=')), raw }
    })
}

/** Every non-empty value of `key`. */
export function valuesOf(entries: readonly QueryEntry[], key: string): string[] {
  return entries.filter((entry) => entry.key === key && entry.value).map((entry) => entry.value)
}
