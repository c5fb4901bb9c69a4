import type { Register, RouteTable } from '../definition.js'
import type { Params } from '../values.js'
import type { Below, Input, MustGive, Option, Output, Scope, TopScope } from './scope.js'

/** What may be given to a route, and the names that must be. */
interface Giving<S extends Scope, Supplied> {
  params: Input<S, Supplied>
  needed: MustGive<S, Supplied>
}

/** What is known of one route. Its members are worked out only for the routes that a program names. */
interface Entry<S extends Scope, Route> {
  output: Output<S>
  /** For the matcher, which has no current page. */
  input: Giving<S, never>
  /** For links, which inherit from the current page. */
  link: Giving<S, S['inherit']>
  data: Option<Route, 'loader', () => undefined> extends (...args: never) => infer Data
    ? Awaited<Data>
    : never
  meta: Option<Route, 'meta', undefined>
}

/** A route whose name is only known at run time. */
interface LooseEntry {
  output: Readonly<Params>
  input: { params: Readonly<Params>; needed: never }
  link: this['input']
  data: unknown
  meta: unknown
}

/** `{ a: { children: { b } } }` gives `'a' | 'a/b'`. */
type Names<Routes> = string extends keyof Routes
  ? string
  : {
      [Key in keyof Routes & (string | number)]:
        | `${Key}`
        | (Routes[Key] extends { children: infer Children } ? `${Key}/${Names<Children>}` : never)
    }[keyof Routes & (string | number)]

/** `Child<{ a: A }, 'a'>` gives `A`. Indexing would miss a name such as `404`, whose key is a number. */
type Child<Routes, Key extends string> = Routes extends Record<Key, infer Route> ? Route : never

/** `EntryAt<Routes, 'a/b'>` follows the name down the table, and gathers the scope on the way. */
type EntryAt<Routes, Name extends string, Above extends Scope> = string extends keyof Routes
  ? LooseEntry
  : Name extends `${infer Key}/${infer Rest}`
    ? EntryAt<Option<Child<Routes, Key>, 'children'>, Rest, Below<Above, Child<Routes, Key>>>
    : Entry<Below<Above, Child<Routes, Name>>, Child<Routes, Name>>

/**
 * A table flattened once into its full names and their entries. Everything else indexes this.
 * The names are kept beside the entries because `keyof` would go through them all again for every link.
 */
export interface RouteMap<Routes> {
  names: Names<Routes>
  entries: { [Name in Names<Routes>]: EntryAt<Routes, Name, TopScope> }
}

/** What every `RouteMap` has. */
interface AnyMap {
  names: string
  entries: Record<string, unknown>
}

export type NameIn<Map extends AnyMap> = Map['names']

/**
 * `Lookup<Map, 'a/b', 'output'>` gives the params read at `a/b`. The brackets and `infer` keep TypeScript from
 * working it out for every route while it is still inferring `Name`.
 */
export type Lookup<Map extends AnyMap, Name, Member extends keyof LooseEntry> = [Name] extends [Map['names']]
  ? [Map['entries'][Name]] extends [infer Found]
    ? Found[Member & keyof Found]
    : never
  : never

/** `{ name, params }` for each route, as a union. */
export type MatchOf<Map extends AnyMap> = {
  [Name in NameIn<Map>]: { readonly name: Name; readonly params: Lookup<Map, Name, 'output'> }
}[NameIn<Map>]

/** `'a' | 'b'` gives `true`, and `'a'` gives `false`. */
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/**
 * What may be given to the route `Name`. After a wrong name TypeScript carries on with every name at once;
 * any params then pass, so that the one error reported is about the name.
 */
export type Given<Map extends AnyMap, Name, Kind extends 'input' | 'link'> = [NameIn<Map>] extends [Name]
  ? true extends IsUnion<Name>
    ? LooseEntry['input']
    : Lookup<Map, Name, Kind>
  : Lookup<Map, Name, Kind>

export type ParamsOf<G> = G['params' & keyof G]

/** Whether `params` may be left out. */
export type NeedsNothing<G> = [G['needed' & keyof G]] extends [never] ? true : false

/** The arguments after a route's name: `params` is required only if the route needs some. */
export type ParamsArguments<Map extends AnyMap, Name, Kind extends 'input' | 'link', Options> =
  NeedsNothing<Given<Map, Name, Kind>> extends true
    ? [params?: ParamsOf<Given<Map, Name, Kind>>, options?: Options]
    : [params: ParamsOf<Given<Map, Name, Kind>>, options?: Options]

/** The table declared in `Register`, flattened. */
export type Registered = RouteMap<Register extends { routes: infer Routes } ? Routes : RouteTable>

/** The full name of a registered route; any string if none are registered. */
export type RouteName = NameIn<Registered>

/** The params that a registered route reads. */
export type RouteParams<Name extends RouteName> = Lookup<Registered, Name, 'output'>
