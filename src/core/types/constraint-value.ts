// What a constraint gives, at the type level.
import type { ListOf, RequiredOf, StandardSchema } from '../codecs.js'

/** What a schema takes and gives. */
type Sides<Schema extends StandardSchema> = NonNullable<Schema['~standard']['types']>
type InputOf<Schema extends StandardSchema> = Sides<Schema> extends { input: infer Input } ? Input : unknown
type OutputOf<Schema extends StandardSchema> = Sides<Schema>['output']

/** `list(int)` gives `number[]`. `Plain` is the type where there is no codec. */
export type ValueOf<C, Plain> = C extends string | RegExp
  ? Plain
  : C extends StandardSchema
    ? Exclude<OutputOf<C>, undefined>
    : C extends { parse(text: string): infer Value }
      ? Exclude<Value, undefined>
      : C extends ListOf<infer Item>
        ? number extends Plain
          ? readonly ValueOf<Item, Plain>[]
          : ValueOf<Item, Plain>[]
        : C extends
              | RequiredOf<infer Inner>
              | { readonly clearable: infer Inner }
              | readonly [infer Inner, ...unknown[]]
          ? ValueOf<Inner, Plain>
          : Plain

/** Whether `undefined` is among these. A schema that coerces takes `unknown`, which says nothing. */
type NamesUndefined<Input> = unknown extends Input ? false : undefined extends Input ? true : false

/** zod's `.default()` and `.catch()` show only in its definition, where `.transform()` and the like may wrap them. */
type ZodFills<Schema> = Schema extends { _zod: { def: infer Def } } | { _def: infer Def }
  ? Def extends { defaultValue: unknown } | { catchValue: unknown }
    ? true
    : Def extends { innerType: infer Inner } | { in: infer Inner } | { schema: infer Inner }
      ? ZodFills<Inner>
      : false
  : false

/** valibot's `fallback()`, or its `optional()` with a second argument. */
type ValibotFills<Schema> = Schema extends
  | { fallback: unknown }
  | { type: 'optional' | 'nullish' | 'exact_optional'; default: {} | null }
  ? true
  : false

/** Whether a pair or query key has a value when it is absent: `z.number().default(1)` gives `true`. */
export type FillsIn<C> = C extends StandardSchema
  ? NamesUndefined<OutputOf<C>> extends true
    ? false
    : true extends NamesUndefined<InputOf<C>> | ZodFills<C> | ValibotFills<C>
      ? true
      : false
  : C extends RequiredOf<infer Inner> | { readonly clearable: infer Inner }
    ? FillsIn<Inner>
    : // This is how arktype writes `.default()`.
      C extends readonly [unknown, '=', unknown]
      ? true
      : false

/** A schema for each key of an object that is only known by its two sides, as arktype's is. */
type KeySchemas<Input, Output> = {
  [Key in keyof Output]-?: {
    '~standard': {
      validate(value: unknown): unknown
      types: { input: Input[Key & keyof Input]; output: Output[Key] }
    }
  }
}

/** `z.object({ a })` gives `{ a }`. A plain object of constraints stays as it is. */
export type ByKey<Declared> = Declared extends StandardSchema
  ? Declared extends { shape: infer Keys extends object } | { entries: infer Keys extends object }
    ? Keys
    : KeySchemas<InputOf<Declared>, OutputOf<Declared>>
  : Declared
