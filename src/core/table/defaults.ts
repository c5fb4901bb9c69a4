import { sortedJson } from '../json.js'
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

/** How often `renewDefaults` has been called for a table. */
export interface Renewals {
  count: number
}

/** What a param's schema gave when it was last asked, and the default that was made of it. */
interface Answer {
  count?: number
  given?: unknown
  value?: unknown
}

const answers = new WeakMap<Param, Answer>()

/** A route's defaults: those that it declares or inherits, and for other keys what their schemas give. */
export function defaultsOf(
  written: Params,
  { params, pairs, query }: Declared,
  parent: (Declared & Defaults & { readonly settings: Settings }) | undefined,
  renewals: Renewals = { count: 0 },
): Defaults {
  const filled =
    pairs.some(hasSchemaDefault) || query.some(hasSchemaDefault)
      ? [...pairs, ...query].filter(hasSchemaDefault)
      : undefined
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
  // A schema's default may be a function, such as today's date. It is asked for only when it is read.
  for (const param of filled ?? NOTHING) {
    if (!(param.name in defaults))
      Object.defineProperty(defaults, param.name, { enumerable: true, get: getterOf(param, renewals) })
  }
  return { defaults, defaulted: Object.keys(defaults) }
}

/** Whether the schema of a pair or query key gives a value when the key is absent. */
export function hasSchemaDefault({ codec, list, repeats }: Rule): boolean {
  return !!repeats && !list && !!codec?.askDefault
}

/** Asks once for each renewal. A default that stays equal stays the same object, so that plans keep holding. */
function getterOf(param: Param, renewals: Renewals): () => unknown {
  const last = answers.get(param) ?? {}
  answers.set(param, last)
  return () => {
    if (last.count !== renewals.count) {
      const given = param.codec!.askDefault!()
      // An instance, such as a set, cannot be seen into.
      const isData = isAbsent(given) || given === last.given || sortedJson(given, String)
      if (!isData || !param.codec!.isSame!(last.given, given))
        Object.assign(last, { given, value: asRead(param, given) })
      last.count = renewals.count
    }
    return last.value
  }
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
    // As text, `false` and `0` would be truthy, and a date or a function would be of no use.
    const isSpoilt = value === false ? read : value === 0 ? read === '0' : isScalar(read) && !isScalar(value)
    return isAbsent(read) || !isSame || isSpoilt ? value : read
  } catch {
    // A codec for objects cannot format text, but may well read it.
    return (typeof value === 'string' ? parseTexts(rule, [value]) : undefined) ?? value
  }
}
