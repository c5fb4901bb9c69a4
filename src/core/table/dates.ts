import { isObject } from '../values.js'

/** What any text that holds a date has in it. */
export const DAY = /\d{4}-\d\d-\d\d/

/**
 * Data with dates in place of its ISO texts: all of them, or only those at or below the `places`, each of which
 * is written as `/range/from`. Where nothing changes, it gives the very same data.
 */
export function withDates(data: unknown, places?: ReadonlySet<string>, place = ''): unknown {
  const below = places?.has(place) ? undefined : places
  if (typeof data === 'string' && !below && DAY.test(data)) {
    const date = new Date(data)
    // Engines also read other forms, in local time, and make March of 31 February.
    return date.toJSON()?.startsWith(data.replace(/Z$/, '')) && /^[^T]+$|Z$/.test(data) ? date : data
  }
  if (!isObject(data) || data instanceof Date) return data
  const entries = Object.keys(data).map(
    (key) => [key, withDates(data[key], below, `${place}/${key}`)] as const,
  )
  if (entries.every(([key, item]) => item === data[key])) return data
  return Array.isArray(data) ? entries.map(([, item]) => item) : Object.fromEntries(entries)
}
