import type { ByKey } from './constraint-value.js'
import type { AllNames, EndsInWildcard, RequiredNames } from './pattern-names.js'

export type Nothing = Record<never, never>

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

/** The same for `pairs` and `query`, which may be one schema of an object. */
type OverrideKeys<Above, Route, Key> = Key extends keyof Route
  ? Omit<Above, keyof ByKey<Route[Key]>> & ByKey<Route[Key]>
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
  OverrideKeys<S['pairs'], Route, 'pairs'>,
  OverrideKeys<S['query'], Route, 'query'>,
  S['inherit'] | (Option<Route, 'inherit', []> extends readonly (infer Name)[] ? Name : never)
>

/** The scope of a route below `Above`. Most routes have only a path, and skip the rest. */
export type Below<Above extends Scope, Route> = WithPattern<
  [keyof Route & keyof Scope] extends [never] ? Above : WithOptions<Above, Route>,
  Dynamic<Option<Route, 'path' | 'host'>>
>
