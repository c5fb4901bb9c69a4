import { isPlain, parseJson } from './json.js'
import { isObject, type Params } from './values.js'

/** Turns a param's text into a value and back. */
export interface Codec<T> {
  /** The value, or `undefined` to refuse the text. */
  parse(text: string): T | undefined
  format(value: T): string
  /** What it accepts, for messages: "must be `expects`". */
  readonly expects?: string
}

/** A codec with all that pathpair's own may tell the matcher and the devtools. */
export interface KnownCodec<T = unknown> extends Codec<T> {
  readonly values?: readonly T[]
  readonly pattern?: RegExp
  /** Whether a refusal takes far longer than testing a regex does. */
  readonly isCostly?: boolean
  /** Whether it is known to have no state, and so always says the same of a text. */
  readonly isPure?: boolean
  /** Asks a schema what it gives for an absent key. Only a schema that has a default has this. */
  readonly askDefault?: (() => T | undefined) | undefined
  /** As `parse` and `format`, for a key that may be repeated. */
  parseAll?(texts: readonly string[]): T | undefined
  formatAll?(value: T): readonly string[]
  /** Whether two objects are equal. Without it, equal text has to do. */
  isSame?(a: T, b: T): boolean
  /** A schema's own words for why it refuses these texts, or the value that they were written for. */
  reasonFor?(texts: readonly string[], value?: T): string | undefined
}

/** The part of the Standard Schema interface (zod, valibot and others) that pathpair uses. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': {
    readonly vendor?: string
    readonly validate: (value: unknown) => unknown
    readonly types?: { readonly output: T } | undefined
  }
}

/** A constraint on one value: a regex, its source, a codec or a synchronous Standard Schema. */
export type ValueConstraint = RegExp | string | Codec<unknown> | StandardSchema

// `list`, `required` and `clearable` spell these out, so that an app's declaration files need no name for them.

/** What `list()` returns. */
export interface ListOf<C> {
  readonly list: C
}

/** What `required()` returns. */
export interface RequiredOf<C> {
  readonly required: C
}

/** What `clearable()` returns. */
export interface ClearableOf<C> {
  readonly clearable: C
}

/** Anything that may stand in `constraints`, `pairs` or `query`. */
export type Constraint =
  | ValueConstraint
  | ListOf<ValueConstraint>
  | RequiredOf<ValueConstraint | ListOf<ValueConstraint>>
  | ClearableOf<ValueConstraint | ListOf<ValueConstraint>>

/** Any text. */
export const text: Codec<string> = { expects: 'text', parse: (value) => value, format: String }

/** A safe integer in plain digits, with an optional minus sign. */
export const int: Codec<number> = {
  expects: 'an integer',
  // Adding zero turns -0 into 0.
  parse: (value) => (/^-?\d+$/.test(value) && Number.isSafeInteger(+value) ? +value + 0 : undefined),
  format: String,
}

/** A finite number in plain digits, such as `-1.5`. */
export const decimal: Codec<number> = {
  expects: 'a decimal number',
  parse: (value) => (/^-?\d+(\.\d+)?$/.test(value) && Number.isFinite(+value) ? +value + 0 : undefined),
  // `String` writes very large and very small numbers with an exponent.
  format: (value) =>
    String(value).includes('e')
      ? value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 })
      : String(value),
}

/** `true` or `1`, `false` or `0`. Written as `true` and `false`. */
export const bool: Codec<boolean> = {
  expects: 'true or false',
  parse: (value) => (/^(true|false|1|0)$/.test(value) ? value === 'true' || value === '1' : undefined),
  format: String,
}

/** Exactly one of the given values. */
export function oneOf<const T extends readonly (string | number)[]>(...values: T): Codec<T[number]> {
  const codec: KnownCodec<T[number]> = {
    values,
    expects: `one of ${values.join(', ')}`,
    parse: (value) => values.find((known) => String(known) === value),
    format: String,
  }
  return codec
}

/** Any JSON value. `T` is taken on trust: a URL can hold any JSON, so check its shape before use. */
export function json<T = unknown>(): Codec<T> {
  const codec: KnownCodec<T> = {
    expects: 'plain JSON data, at most 100 levels deep',
    parse: (value) => parseJson(value) as T | undefined,
    format: (value) => JSON.stringify(value, keepWhole),
    isCostly: true,
  }
  return codec
}

/** A replacer that throws where JSON would drop or change a value without a word. */
function keepWhole(this: Params, key: string, written: unknown): unknown {
  const value = this[key]
  const isWhole = isObject(value)
    ? Array.isArray(value) ||
      isPlain(value) ||
      // An instance passes for the data in its public fields, if it has any.
      (value === written && !(Symbol.iterator in value) && Object.keys(value).length > 0)
    : !/^(null|undefined)$/.test(JSON.stringify(value)) ||
      value === null ||
      (value === undefined && !Array.isArray(this))
  if (!isWhole) throw new TypeError(`JSON cannot hold the value of "${key}".`)
  return written
}

/** An array: the segments of a `*name` param, or every value of a repeated pair or query key. */
export function list<C extends ValueConstraint = Codec<string>>(item?: C): { readonly list: NoInfer<C> } {
  return { list: item ?? (text as C) }
}

/** A pair or query param without which the route does not match. */
export function required<C extends ValueConstraint | ListOf<ValueConstraint> = Codec<string>>(
  constraint?: C,
): { readonly required: NoInfer<C> } {
  return { required: constraint ?? (text as C) }
}

/** A query param with a default that can be emptied: `''` or `[]` is written as `?key=`, and reads back as that. */
export function clearable<C extends ValueConstraint | ListOf<ValueConstraint> = Codec<string>>(
  constraint?: C,
): { readonly clearable: NoInfer<C> } {
  return { clearable: constraint ?? (text as C) }
}
