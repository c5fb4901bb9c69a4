import type { ListOf, RequiredOf, StandardSchema } from '../codecs.js'
import type { AllNames, EndsInWildcard, RequiredNames } from './pattern-names.js'

type Nothing = Record<never, never>

/** All that a route and its parents say about params. */
export interface Scope {
  /** The names in the path and host, and those of them outside every group. */
  names: unknown
  needed: unknown
  wildcard: boolean
  unknownPairs: unknown
  constraints: unknown
  defaults: unknown
  pairs: unknown
  query: unknown
  inherit: unknown
}

/** `Option<{ path: '/a' }, 'path'>` gives `'/a'`. */
export type Option<Route, Key, Otherwise = never> = Key extends keyof Route
  ? Exclude<Route[Key], undefined>
  : Otherwise

/** `{ a: 1, b: 1 }` under `{ b: 2 }` gives `{ a: 1, b: 2 }`. */
type Override<Above, Route, Key> = Key extends keyof Route
  ? Omit<Above, keyof Route[Key]> & Route[Key]
  : Above

/** The params of a custom path. */
type CustomParams<Path> = Path extends { parse(text: string): infer P } ? NonNullable<P> : never

/** `{ a: string, b?: string }` gives `'a'`. */
type RequiredKeys<P> = keyof { [Key in keyof P as undefined extends P[Key] ? never : Key]: 0 }

/** A pattern that is only known as `string` may have any param. */
type NamesIn<Path> = string extends Path
  ? string
  : Path extends string
    ? AllNames<Path>
    : keyof CustomParams<Path>
type NeededIn<Path> = Path extends string ? RequiredNames<Path> : RequiredKeys<CustomParams<Path>>

/**
 * A scope made of its members. TypeScript remembers what it worked out for given type arguments, so all routes
 * that declare the same params share one `Input` and one `Output`. That holds only where this stands in a branch
 * of a conditional type: as the whole body of another alias, it is a new type for each use.
 */
type ScopeOf<
  Names,
  Needed,
  Wildcard extends boolean,
  UnknownPairs,
  Constraints,
  Defaults,
  Pairs,
  Query,
  Inherit,
> = {
  names: Names
  needed: Needed
  wildcard: Wildcard
  unknownPairs: UnknownPairs
  constraints: Constraints
  defaults: Defaults
  pairs: Pairs
  query: Query
  inherit: Inherit
}

/** The scope above a top-level route. */
export type TopScope = ScopeOf<never, never, false, 'keep', Nothing, Nothing, Nothing, Nothing, never>

/** `{ a: 1; [key: string]: 2 }` gives `{ a: 1 }`. */
type Named<P> = { [Key in keyof P as string extends Key ? never : Key]: P[Key] }

/** The scope of a route that reads these params: `{ a: number }` gives that of `'/:a'` with `int`. */
export type ScopeReading<P> = ScopeOf<
  keyof Named<P>,
  RequiredKeys<Named<P>>,
  string extends keyof P ? true : false,
  'keep',
  { [Name in keyof Named<P>]-?: { parse(text: string): Named<P>[Name] } },
  Nothing,
  Nothing,
  Nothing,
  never
>

/** `'/a' | '/:b'` gives `'/:b'`: the patterns that may have a param or a wildcard. */
type Dynamic<Pattern> = Pattern extends `${string}${':' | '*'}${string}` | object
  ? Pattern
  : string extends Pattern
    ? Pattern
    : never

/** `WithPattern<S, '/:a'>` is `S` with `a` among its names. */
type WithPattern<S extends Scope, Pattern> = [Pattern] extends [never]
  ? S
  : ScopeOf<
      S['names'] | NamesIn<Pattern>,
      S['needed'] | NeededIn<Pattern>,
      S['wildcard'] extends true ? true : true extends EndsInWildcard<Pattern> ? true : false,
      S['unknownPairs'],
      S['constraints'],
      S['defaults'],
      S['pairs'],
      S['query'],
      S['inherit']
    >

/** `WithOptions<S, { defaults: { a: 1 } }>` is `S` with that default. */
type WithOptions<S extends Scope, Route> = ScopeOf<
  S['names'],
  S['needed'],
  S['wildcard'],
  Option<Route, 'unknownPairs', S['unknownPairs']>,
  Override<S['constraints'], Route, 'constraints'>,
  Override<S['defaults'], Route, 'defaults'>,
  Override<S['pairs'], Route, 'pairs'>,
  Override<S['query'], Route, 'query'>,
  S['inherit'] | (Option<Route, 'inherit', []> extends readonly (infer Name)[] ? Name : never)
>

/** The scope of a route below `Above`. Most routes have only a path, and skip the rest. */
export type Below<Above extends Scope, Route> = WithPattern<
  [keyof Route & keyof Scope] extends [never] ? Above : WithOptions<Above, Route>,
  Dynamic<Option<Route, 'path' | 'host'>>
>

/** What may be given where there is no codec. */
type Scalar = string | number | boolean

/** `list(int)` gives `number[]`. `Plain` is the type where there is no codec. */
type ValueOf<C, Plain> = C extends string | RegExp
  ? Plain
  : C extends StandardSchema
    ? NonNullable<C['~standard']['types']>['output']
    : C extends { parse(text: string): infer Value }
      ? Exclude<Value, undefined>
      : C extends ListOf<infer Item>
        ? string extends Plain
          ? number extends Plain
            ? readonly ValueOf<Item, Plain>[]
            : ValueOf<Item, Plain>[]
          : never
        : C extends RequiredOf<infer Inner>
          ? ValueOf<Inner, Plain>
          : Plain

/** The pairs and query params, by name. Pairs count only on a wildcard route. */
type Keyed<S extends Scope> = S['wildcard'] extends true ? S['pairs'] & S['query'] : S['query']

type Placed<S extends Scope> = (S['names'] | keyof Keyed<S>) & string

/** The names with a default. A default of `null` or `''` is none. */
type Defaulted<S extends Scope> = keyof {
  [
    Name in keyof S['defaults'] as S['defaults'][Name] extends null | undefined | '' | readonly []
      ? never
      : Name
  ]: 0
} &
  string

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

/** A default is read as it was written, so `page: 1` with no codec makes `page` a `string | 1`. */
type ReadType<S extends Scope, Name> =
  Option<S['defaults'], Name> extends Readonly<TypeOf<S, Name, string>>
    ? TypeOf<S, Name, string>
    : TypeOf<S, Name, string> | Option<S['defaults'], Name>

type TakesAnyPair<S extends Scope> = [S['wildcard'], S['unknownPairs']] extends [true, 'keep'] ? true : false

/** Shows an intersection as one object in tooltips and errors. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {}

type KnownOutput<S extends Scope> = Flat<
  { readonly [Name in Needed<S> | Defaulted<S>]: ReadType<S, Name> } & {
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

/** The names that must be given, apart from those in `Supplied`. */
export type MustGive<S extends Scope, Supplied> = Exclude<Needed<S>, Defaulted<S> | Supplied>

type KnownInput<S extends Scope, Supplied> = { [Name in MustGive<S, Supplied>]: TypeOf<S, Name, Scalar> } & {
  [Name in Exclude<Placed<S> | Defaulted<S>, MustGive<S, Supplied>>]?:
    | TypeOf<S, Name, Scalar>
    | null
    | undefined
}

/** TypeScript lets any object pass for `{}`, so a route with no params needs a member to refuse them. */
interface NoParams {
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
