import type { Route } from '../table/compile-route.js'
import { hasLoneSurrogate } from '../encoding.js'
import { fail, RouteError, show } from '../errors.js'
import type { Rule } from '../table/rule.js'
import { sameInUrl } from '../values.js'

/** A value on its way into a URL. */
export interface Formatted {
  /** Its text, not yet encoded; one for each item of a list. */
  readonly texts: readonly string[]
  /** What those texts read back as. */
  readonly value: unknown
}

export function rejectValue(route: Route, name: string, value: unknown, need: string): never {
  return fail('BAD_PARAM', route.name, `"${name}" cannot be ${show(value)}. It must be ${need}`)
}

/** Formats a value, and proves that its rule reads it back. Throws `BAD_PARAM`. */
export function formatValue(route: Route, name: string, value: unknown, rule?: Rule): Formatted {
  if (rule?.list) {
    if (!Array.isArray(value)) rejectValue(route, name, value, 'an array')
    const items = Array.from(value, (item) => formatValue(route, name, item, { codec: rule.codec }))
    return { texts: items.map((item) => item.texts[0]!), value: items.map((item) => item.value) }
  }
  const codec = rule?.codec
  let text: unknown
  let back: unknown
  try {
    text = codec ? codec.format(value) : String(value)
    back = codec ? codec.parse(text as string) : text
  } catch (error) {
    if (error instanceof RouteError) throw error
  }
  if (back == null || typeof text !== 'string' || !sameInUrl(value, back)) {
    const need = codec ? 'a value that its codec reads back' : 'a string, number or boolean, or have a codec'
    rejectValue(route, name, value, codec?.expects ?? need)
  }
  if (!text || hasLoneSurrogate(text))
    rejectValue(route, name, value, 'non-empty text with no lone surrogate')
  return { texts: [text], value: back }
}
