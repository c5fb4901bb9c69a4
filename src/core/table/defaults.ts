import { isAbsent, isScalar, NOTHING, record, type Params } from '../values.js'
import type { Param } from './params.js'
import { formatTexts, parseTexts, type Rule } from './rule.js'
import { NONE, type Settings } from './settings.js'

/** A route's values for absent params. */
export interface Defaults {
  readonly defaults: Params
  /** The keys of `defaults`. Listing the keys of a null-prototype object is slow. */
  readonly defaulted: readonly string[]
}

/** A route's params, and those of them that are keys. */
interface Declared {
  readonly params: ReadonlyMap<string, Param>
  readonly pairs: readonly Param[]
  readonly query: readonly Param[]
}

const NO_DEFAULTS: Defaults = { defaults: NONE, defaulted: NOTHING }

/** A route's defaults: those that it declares or inherits, and for other keys what their schemas give. */
export function defaultsOf(
  written: Params,
  { params, pairs, query }: Declared,
  parent: (Declared & Defaults & { readonly settings: Settings }) | undefined,
): Defaults {
  const filled =
    pairs.some(hasFallback) || query.some(hasFallback) ? [...pairs, ...query].filter(hasFallback) : undefined
  if (!filled && written === NONE) return NO_DEFAULTS
  const isInherited = !filled && written === parent?.settings.defaults
  if (isInherited && parent.defaulted.every((name) => params.get(name) === parent.params.get(name)))
    return parent

  const defaults = record()
  for (const name of Object.keys(written)) {
    const rule = params.get(name)
    const value = written[name]
    if (!isAbsent(value)) defaults[name] = rule ? asRead(rule, value) : value
  }
  filled?.forEach((param) => (defaults[param.name] ??= asRead(param, param.codec!.fallback)))
  return { defaults, defaulted: Object.keys(defaults) }
}

/** Whether the schema of a pair or query key gives a value when the key is absent. */
function hasFallback({ codec, list }: Param): boolean {
  return !list && codec?.fallback !== undefined
}

/** What a URL that holds this value would give: `1` for `'1'` under `int`. One that no URL can hold stays. */
function asRead(rule: Rule, value: unknown): unknown {
  // Text that is read as text needs no trial.
  if (isAbsent(value) || (typeof value === 'string' && !rule.list && (!rule.codec || rule.codec.isPure)))
    return value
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
