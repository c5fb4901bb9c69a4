/** Turns a param's text into a value and back. */
export interface Codec<T> {
  /** The value, or `undefined` to refuse the text. */
  parse(text: string): T | undefined
  format(value: T): string
  /** What it accepts, for messages: "must be `expects`". */
  readonly expects?: string
}

/** A codec that also tells the devtools what it accepts. */
export interface KnownCodec<T = unknown> extends Codec<T> {
  readonly values?: readonly T[]
  readonly pattern?: RegExp
}

/** The part of the Standard Schema interface (zod, valibot and others) that pathpair uses. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown
    readonly types?: { readonly output: T } | undefined
  }
}

/** A constraint on one value: a regex, its source, a codec or a synchronous Standard Schema. */
export type ValueConstraint = RegExp | string | Codec<unknown> | StandardSchema

// `list` and `required` spell these out, so that an app's declaration files need no name for them.

/** What `list()` returns. */
export interface ListOf<C> {
  readonly list: C
}

/** What `required()` returns. */
export interface RequiredOf<C> {
  readonly required: C
}

/** Anything that may stand in `constraints`, `pairs` or `query`. */
export type Constraint =
  | ValueConstraint
  | ListOf<ValueConstraint>
  | RequiredOf<ValueConstraint | ListOf<ValueConstraint>>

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
  return {
    expects: 'plain JSON data',
    parse(value) {
      try {
        return JSON.parse(value) as T
      } catch {
        return undefined
      }
    },
    format: (value) => JSON.stringify(value),
  }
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
