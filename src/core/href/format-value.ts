import type { Route } from '../table/compile-route.js'
import { hasLoneSurrogate } from '../encoding.js'
import { fail, RouteError, show } from '../errors.js'
import { isSameValue } from '../identity.js'
import type { Fit } from '../match/fit.js'
import { ANY_TEXT, formatTexts, type Rule } from '../table/rule.js'
import { isAbsent, isObject, isScalar } from '../values.js'

/** A value on its way into a URL. */
export interface Formatted {
  readonly name: string
  /** Its text, not yet encoded; one for each item of a list. */
  readonly texts: readonly string[]
  /** What those texts read back as. */
  readonly value: unknown
  /** For a value that keeps the text it was read from, and cannot be compared: whether a match has that text. */
  readonly isReadBy?: (fit: Fit) => boolean
}

export function rejectValue(route: Route, name: string, value: unknown, need: string): never {
  return fail('BAD_PARAM', route.name, `"${name}" cannot be ${show(value)}. It must be ${need}`)
}

/** Formats a value, and proves that its rule reads it back. Throws `BAD_PARAM`. */
export function formatValue(route: Route, name: string, value: unknown, rule: Rule = ANY_TEXT): Formatted {
  if (rule.list) return formatList(route, name, value, rule)
  const formatted =
    typeof value === 'string' && !rule.codec
      ? { name, texts: [value], value }
      : formatAndRead(route, name, value, rule)
  if (!formatted.texts.every(isWritable))
    rejectValue(route, name, value, 'non-empty text with no lone surrogate')
  return formatted
}

function isWritable(text: string): boolean {
  return !!text && !hasLoneSurrogate(text)
}

function formatList(route: Route, name: string, value: unknown, { codec }: Rule): Formatted {
  if (!Array.isArray(value)) rejectValue(route, name, value, 'an array')
  const items = Array.from(value, (item) => formatValue(route, name, item, { codec }))
  return { name, texts: items.map((item) => item.texts[0]!), value: items.map((item) => item.value) }
}

function formatAndRead(route: Route, name: string, value: unknown, rule: Rule): Formatted {
  const { codec } = rule
  let texts: readonly string[] | undefined
  let back: unknown
  let readsBack = false
  try {
    texts = formatTexts(rule, value)
    back = codec ? (codec.parseAll ? codec.parseAll(texts) : codec.parse(texts[0]!)) : texts[0]
    readsBack = !isAbsent(back) && (back === value || isFaithful(rule, value, texts, back))
  } catch (error) {
    if (error instanceof RouteError) throw error
  }
  if (!readsBack) {
    const need = codec ? 'a value that its codec reads back' : 'a string, number or boolean, or have a codec'
    const reason = texts && codec?.reasonFor?.(texts, value)
    rejectValue(route, name, value, (codec?.expects ?? need) + (reason ? ` (${reason})` : ''))
  }
  return { name, texts: texts!, value: back }
}

/** Whether `back`, which was read from the `texts` of `value`, is that value again. */
function isFaithful(rule: Rule, value: unknown, texts: readonly string[], back: unknown): boolean {
  if (isLossy(value, back)) return false
  // The JSON of an array that a schema refuses may pass as one item, which has the same text.
  if (isObject(value) && rule.codec?.isSame) return rule.codec.isSame(value, back)
  return String(formatTexts(rule, back)) === String(texts)
}

/** Whether `read` will do for a value that was asked for. */
export function standsFor(route: Route, name: string, value: unknown, read: unknown): boolean {
  if (value === read) return true
  if (typeof value === 'string' && typeof read === 'string') return false
  // `String` makes the same text of an item and a list of it.
  return (
    !isLossy(value, read) &&
    !(isScalar(value) && Array.isArray(read)) &&
    isSameValue(route, name, value, read)
  )
}

/** Equal text is enough for an object, which cannot be seen into. A rounded number or a date cut short can. */
function isLossy(value: unknown, back: unknown): boolean {
  if (value instanceof Date) return !(back instanceof Date) || +value !== +back
  return isScalar(back) && !(isScalar(value) && String(value) === String(back))
}
