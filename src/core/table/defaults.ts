import { isAbsent, isScalar, record, type Params } from '../values.js'
import { formatTexts, parseTexts, type Rule } from './rule.js'

/** A route's defaults: those that it declares or inherits, and for other keys what their schemas give. */
export function compileDefaults(declared: Params, params: ReadonlyMap<string, Rule>): Params {
  const defaults = record()
  for (const name of Object.keys(declared)) {
    const rule = params.get(name)
    const value = declared[name]
    if (!isAbsent(value)) defaults[name] = rule ? asRead(rule, value) : value
  }
  for (const [name, rule] of params) {
    const fallback = fallbackOf(rule)
    if (fallback !== undefined) defaults[name] ??= asRead(rule, fallback)
  }
  return defaults
}

export function hasFallback(rule: Rule): boolean {
  return fallbackOf(rule) !== undefined
}

/** What the schema of a pair or query key gives when the key is absent. */
function fallbackOf({ codec, list, repeats }: Rule): unknown {
  return repeats && !list ? codec?.fallback : undefined
}

/** What a URL that holds this value would give: `1` for `'1'` under `int`. One that no URL can hold stays. */
function asRead(rule: Rule, value: unknown): unknown {
  if (isAbsent(value)) return value
  try {
    const texts = formatTexts(rule, value)
    const read = parseTexts(rule, texts)
    // A transform, such as one that doubles a number, must not be applied to what it has already given.
    const isSame = typeof read !== typeof value || String(formatTexts(rule, read)) === String(texts)
    // As text, `false` would be truthy, and a date or a function would be of no use.
    const isSpoilt = value === false ? read : isScalar(read) && !isScalar(value)
    return isAbsent(read) || !isSame || isSpoilt ? value : read
  } catch {
    // A codec for objects cannot format text, but may well read it.
    return (typeof value === 'string' ? parseTexts(rule, [value]) : undefined) ?? value
  }
}
