import type { Register, RouteTable } from '../definition.js'
import type { Params } from '../values.js'
import type { Deferred, Plain } from './deferred.js'
import type { DataOf, LazyData } from './handlers.js'
import type { HasNoUrl, MatchesAlone, MayMatchAt } from './layouts.js'
import type { PrefixBelow } from './names.js'
import type { Lost } from './salvage.js'
import type { Changes, Declared, Flat, Input, LoaderParams, MustGive, Output } from './scope-params.js'
import type { Below, Option, Scope, TopScope } from './scope.js'

/** What may be given to a route, and the names that must be. */
interface Giving<S extends Scope, Supplied> {
  params: Input<S, Supplied>
  needed: MustGive<S, Supplied>
  /** The declared query keys, which are params and so have no place in the `query` option. */
  taken: keyof S['query']
}

/** What is known of one route. Its members are worked out only when a program uses them. */
interface Entry<S extends Scope, Route> {
  output: Output<S>
  forLoader: LoaderParams<Output<S>, Route>
  declared: Declared<S>
  changes: Changes<S>
  /** For the matcher, which has no current page. */
  input: Giving<S, never>
  /** For links, which inherit from the current page. */
  link: Giving<S, S['inherit']>
  data: 'loader' extends keyof Route
    ? DataOf<Option<Route, 'loader'>>
    : LazyData<Option<Route, 'lazy', undefined>>
  meta: Option<Route, 'meta', undefined>
}

/** A route with no URL of its own. It asks for what nobody can give, so that no link to it compiles. */
interface NoUrlEntry<S extends Scope, Route> extends Omit<Entry<S, Route>, 'input' | 'link'> {
  input: {
    params: { 'This route has no URL of its own. Link to one of its children': never }
    needed: 'params'
    taken: never
  }
  link: this['input']
}

/** A route whose name is only known at run time. */
interface LooseEntry {
  output: Readonly<Params>
  forLoader: Readonly<Params>
  declared: Record<never, never>
  changes: Readonly<Params>
  input: { params: Readonly<Params>; needed: never; taken: never }
  link: this['input']
  data: unknown
  meta: unknown
}

/** A route of a table whose type TypeScript has dropped. */
interface LostEntry extends Omit<LooseEntry, 'output' | 'declared' | 'changes' | 'data' | 'meta'> {
  output: Lost
  declared: Lost
  changes: Lost
  data: Lost
  meta: Lost
}

/** One route of a flattened table. */
interface Row<Name = string, Known = unknown> {
  name: Name
  entry: Known
}

/**
 * `{ a: { children: { b } } }` gives the rows of `'a'` and `'a/b'`, and gathers each scope on the way down.
 * `IsTaken` is whether a route above may match at the URL that these routes add to.
 */
type Rows<Routes, Prefix extends string, Above extends Scope, IsTaken> = string extends keyof Routes
  ? Row<`${Prefix}${string}`, LooseEntry>
  : {
      [Key in keyof Routes & (string | number)]: RowsFrom<
        Routes[Key],
        Prefix,
        `${Prefix}${Key}`,
        Below<Above, Routes[Key]>,
        IsTaken
      >
    }[keyof Routes & (string | number)]

/** The row of one route, and those below it. Most parents are no layout, and skip the look at their URL. */
type RowsFrom<Route, Prefix extends string, Name extends string, S extends Scope, IsTaken> = Route extends {
  children: infer Children
}
  ? Route extends MatchesAlone
    ? Row<Name, Entry<S, Route>> | Rows<Children, `${Name}/`, S, true>
    : | Row<Name, HasNoUrl<Route, IsTaken> extends true ? NoUrlEntry<S, Route> : Entry<S, Route>>
      | Rows<Children, PrefixBelow<Route, Prefix, Name>, S, MayMatchAt<Route, IsTaken>>
  : Row<Name, Entry<S, Route>>

/** The names are kept beside the entries because `keyof` would go through them all again for every link. */
interface MapOf<All extends Row> {
  names: All['name']
  anyEntry: All['entry']
  entries: { [Each in All as Each['name']]: Each['entry'] }
}

/** A table flattened once into its full names and their entries. Everything else indexes this. */
export type RouteMap<Routes> = MapOf<Rows<Routes, '', TopScope, false>>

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

/** The `query` option for a route. A key that it declares is a param, and is refused here. */
export type QueryOption<G> = QueryWithout<G['taken' & keyof G]>

type QueryWithout<Taken> = [Taken] extends [never]
  ? unknown
  : string extends Taken
    ? unknown
    : { query?: ({ readonly [Key in Taken & string]?: null | undefined } & Readonly<Params>) | undefined }

/** The arguments after a route's name: `params` is required only if the route needs some. */
export type ParamsArguments<Map extends AnyMap, Name, Kind extends 'input' | 'link', Options> =
  NeedsNothing<Given<Map, Name, Kind>> extends true
    ? [params?: ParamsOf<Given<Map, Name, Kind>>, options?: OptionsFor<Given<Map, Name, Kind>, Options>]
    : [params: ParamsOf<Given<Map, Name, Kind>>, options?: OptionsFor<Given<Map, Name, Kind>, Options>]

type OptionsFor<G, Options> = 'query' extends keyof Options ? Options & QueryOption<G> : Options

/**
 * The table in `R`. TypeScript drops a table whose type depends on itself. Every name and param then passes, so the
 * mistake is not reported at each use. It also drops each alias that it was working out, unless that takes an argument.
 */
type MapIn<R> = R extends { routes: infer Routes }
  ? [Routes] extends [Dropped]
    ? { names: string; anyEntry: LostEntry; entries: Record<string, LostEntry> }
    : RouteMap<Routes>
  : RouteMap<RouteTable>

/** No table fits this, but the `any` that stands for a dropped one does. */
type Dropped = 0

/** The table declared in `Register`. */
export type RegisteredRoutes = Register extends { routes: infer Routes } ? Routes : RouteTable

/** That table, flattened. */
export type Registered = MapIn<Register>

/** The full name of a registered route; any string if none are registered. */
export type RouteName = NameIn<Registered>

/** Any name, since to check one would be a look at the table. For `''`, it has the names that an editor offers. */
export type NameToOffer<Name> = (string & {}) | keyof EntriesIfEmpty<Register, Name>

type EntriesIfEmpty<R, Name> = Name extends '' ? MapIn<R>['entries'] : unknown

/** The params of the route `Name`. A wrong name is reported where a param is read. */
type ParamsIn<R, Name, Member extends Reading> = R extends { routes: Dropped }
  ? Record<string, Lost>
  : Name extends NameIn<MapIn<R>>
    ? Lookup<MapIn<R>, Name, Member> & object
    : Record<`No route is named ${Name & string}`, never>

type Reading = 'output' | 'forLoader'

type DeferredParams<Name, Member extends Reading> = Deferred<ParamsIn<Register, Name, Member>>

/** The params of a registered route, with no look at the table until one is read. */
export type ParamsLater<Name, Member extends Reading> = Name extends unknown
  ? Plain<DeferredParams<Name, Member>>
  : never

/** The params that a registered route reads. */
export type RouteParams<Name extends NameToOffer<Name>> = ParamsLater<Name, 'output'>

/** `RouteParams` for what a hook gives, which need not be put off. */
export type ParamsAt<Name extends string> = [Lookup<Registered, Name, 'output'>] extends [
  infer Found extends WhileGeneric<Name>,
]
  ? Found
  : never

/** Anything once `Name` is known. Until then it is `RouteParams<Name>`, so an app's generic hook may return that. */
type WhileGeneric<Name extends string> = [Name] extends [string] ? Lost : RouteParams<Name>

/** Some params of a registered route, to change on the current page. `null` removes one that the URL can do without. */
export type ParamChanges<Name extends RouteName> = Lookup<Registered, Name, 'changes'>

type KeysOfAny<Each> = Each extends unknown ? keyof Each : never
type MemberOfAny<Each, Key> = Each extends unknown ? Each[Key & keyof Each] : never

/** `{ a: string } | { a: number; b: true }` gives `{ a?: string | number; b?: true }`. */
type Merged<Each> = Flat<{ readonly [Key in KeysOfAny<Each>]?: MemberOfAny<Each, Key> }>

type DeclaredBy<Each> = Each extends unknown ? Each['declared' & keyof Each] : never

/**
 * The params of whichever page is shown: each param of any registered route, and any other key as text. With no
 * table registered a codec may have made anything of a param, so all are `unknown`.
 */
export type AnyRouteParams = string extends RouteName
  ? Readonly<Params>
  : Merged<DeclaredBy<Registered['anyEntry']>> & { readonly [other: string]: string | undefined }

/** Changes to whichever page is shown: the params of any registered route, or any key if one takes unknown pairs. */
export type AnyChanges = ChangesNamed<KeysOfAny<Registered['anyEntry']['changes']>>

type ChangesNamed<Names> = string extends Names
  ? Readonly<Params>
  : { readonly [Name in Names & string]?: unknown }
