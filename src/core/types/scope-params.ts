// The params of a scope: as they are read, and as they are given.
import type { RequiredOf, StandardSchema } from '../codecs.js'
import type { FillsIn, ValueOf } from './constraint-value.js'
import type { Nothing, Option, Scope } from './scope.js'

/** What may be given where there is no codec. The index keeps this name out of tooltips. */
type Scalar = [string | number | boolean][0]

/** The pairs and query params, by name. Pairs count only on a wildcard route. */
type Keyed<S extends Scope> = S['wildcard'] extends true ? S['pairs'] & S['query'] : S['query']

type Placed<S extends Scope> = (S['names'] | keyof Keyed<S>) & string

/** The names in `defaults`. A default of `null` or `''` is none. */
type WrittenDefaults<S extends Scope> = keyof {
  [
    Name in keyof S['defaults'] as S['defaults'][Name] extends null | undefined | '' | readonly []
      ? never
      : Name
  ]: 0
}

/** The pairs and query params whose schema gives a value for an absent key. */
type SchemaDefaults<Keys> = {
  [Name in keyof Keys]-?: true extends FillsIn<Keys[Name]> ? Name : never
}[keyof Keys]

type Defaulted<S extends Scope> = (WrittenDefaults<S> | SchemaDefaults<Keyed<S>>) & string

/** The names without which the route does not match. */
type Needed<S extends Scope> = (
  | S['needed']
  | keyof {
      [
        Name in keyof Keyed<S> as Keyed<S>[Name] extends RequiredOf<object | string>
          ? Keyed<S>[Name] extends StandardSchema
            ? never
            : Name
          : never
      ]: 0
    }
) &
  string

/** The type of one param: from its constraint if it has a place, or else its fixed default. */
type TypeOf<S extends Scope, Name, Plain> = Name extends keyof Keyed<S>
  ? ValueOf<Keyed<S>[Name], Plain>
  : Name extends S['names']
    ? ValueOf<Option<S['constraints'], Name, string>, Plain>
    : Option<S['defaults'], Name>

/**
 * What a default adds to the type `Value` of its param. `'1'` under `int` and `1` under `text` give `never`, as they
 * are read like a URL's text. `false`, `0` and a default that the constraint may refuse stay.
 */
type OtherDefault<Default, Value> =
  Default extends Readonly<Value>
    ? never
    : [Default, number] extends [`${number}`, Value]
      ? never
      : [Default, string] extends [number | boolean, Value]
        ? FalsyIn<Default>
        : Default

/** `number` gives `0`, and `1` gives `never`. */
type FalsyIn<Default> = Default & (0 | false)

type TakesAnyPair<S extends Scope> = [S['wildcard'], S['unknownPairs']] extends [true, 'keep'] ? true : false

/** Shows an intersection as one object in tooltips and errors. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {}

type KnownOutput<S extends Scope> = Flat<
  {
    // Under a name of its own, this union would show by that name in a tooltip.
    readonly [Name in Needed<S> | Defaulted<S>]:
      | TypeOf<S, Name, string>
      | OtherDefault<Option<S['defaults'], Name>, TypeOf<S, Name, string>>
  } & {
    readonly [Name in Exclude<Placed<S>, Needed<S> | Defaulted<S>>]?: TypeOf<S, Name, string>
  }
>

/** The params that a route names itself, without the pairs that a wildcard takes besides. */
export type Declared<S extends Scope> = string extends S['names'] ? Nothing : KnownOutput<S>

/** The params as they are read: `'/:a[/:b]'` gives `{ a: string; b?: string }`. */
export type Output<S extends Scope> = string extends S['names']
  ? Readonly<Record<string, unknown>>
  : TakesAnyPair<S> extends true
    ? KnownOutput<S> & { readonly [pair: string]: string | undefined }
    : KnownOutput<S>

/** `{ a: 1; b: 2 }` with `{ loaderKey: ['a'] }` gives `{ a: 1 }`. */
export type LoaderParams<P, Route> = Route extends { loaderKey: readonly (infer Name)[] }
  ? Flat<Pick<P, Name & keyof P>>
  : P

/** The names that must be given, apart from those in `Supplied`. */
export type MustGive<S extends Scope, Supplied> = Exclude<Needed<S>, Defaulted<S> | Supplied>

type KnownInput<S extends Scope, Supplied> = { [Name in MustGive<S, Supplied>]: TypeOf<S, Name, Scalar> } & {
  [Name in Exclude<Placed<S> | Defaulted<S>, MustGive<S, Supplied>>]?:
    | TypeOf<S, Name, Scalar>
    | null
    | undefined
}

/** TypeScript lets any object pass for `{}`, so a route with no params needs a member to refuse them. */
type NoParams = {
  'this route has no params'?: never
}

/** `Known`, with any other pair if the route takes them. */
type Taking<S extends Scope, Known> =
  TakesAnyPair<S> extends true
    ? // The index signature also has to admit the declared params, which are checked by the other half.
      Flat<Known> & {
        [pair: string]: Scalar | null | undefined | TypeOf<S, Placed<S> | Defaulted<S>, Scalar>
      }
    : [Placed<S> | Defaulted<S>] extends [never]
      ? NoParams
      : Flat<Known>

/** The params as they are given: `'/:a[/:b]'` gives `{ a: Scalar; b?: Scalar | null }`. */
export type Input<S extends Scope, Supplied = never> = string extends S['names']
  ? Readonly<Record<string, unknown>>
  : Taking<S, KnownInput<S, Supplied>>

/** Some of the params, to change on the current page: `'/:a[/:b]'` gives `{ a?: Scalar; b?: Scalar | null }`. */
export type Changes<S extends Scope> = string extends S['names']
  ? Readonly<Record<string, unknown>>
  : Taking<S, { [Name in keyof KnownInput<S, never>]?: KnownInput<S, never>[Name] | undefined }>
