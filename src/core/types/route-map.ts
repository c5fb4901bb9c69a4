import type { Register, RouteTable } from '../definition.js'
import type { Params } from '../values.js'
import type { Below, Input, MustGive, Option, Output, Scope, TopScope } from './scope.js'

/** What is known of one route. Its members are worked out only for the routes that a program names. */
interface Entry<Name, S extends Scope, Route> {
  name: Name
  output: Output<S>
  /** For the matcher, which has no current page. */
  input: { params: Input<S>; needed: MustGive<S, never> }
  /** For links, which inherit from the current page. */
  link: { params: Input<S, S['inherit']>; needed: MustGive<S, S['inherit']> }
  data: Option<Route, 'loader', () => undefined> extends (...args: never) => infer Data
    ? Awaited<Data>
    : never
  meta: Option<Route, 'meta', undefined>
}

/** A route whose name is only known at run time. */
interface LooseEntry<Name = string> {
  name: Name
  output: Readonly<Params>
  input: { params: Readonly<Params>; needed: never }
  link: this['input']
  data: unknown
  meta: unknown
}

/** `{ a: { children: { b } } }` gives the entries `'a'` and `'a/b'`, as a union. */
type Entries<Routes, Prefix extends string, Above extends Scope> = string extends keyof Routes
  ? LooseEntry<`${Prefix}${string}`>
  : {
      [Key in keyof Routes & (string | number)]:
        | Entry<`${Prefix}${Key}`, Below<Above, Routes[Key]>, Routes[Key]>
        | (Routes[Key] extends { children: infer Children }
            ? Entries<Children, `${Prefix}${Key}/`, Below<Above, Routes[Key]>>
            : never)
    }[keyof Routes & (string | number)]

/** A table flattened once into entries by full name. Everything else indexes this. */
export type RouteMap<Routes> = ByName<Entries<Routes, '', TopScope>>

type ByName<All> = { [Each in All as Each extends { name: infer Name extends string } ? Name : never]: Each }

export type NameIn<Map> = keyof Map & string

/** `Lookup<Map, 'a/b', 'output'>` gives the params read at `a/b`. */
export type Lookup<Map, Name, Member extends keyof LooseEntry> = Map[Name & keyof Map][Member &
  keyof Map[Name & keyof Map]]

/** `{ name, params }` for each route, as a union. */
export type MatchOf<Map> = {
  [Name in keyof Map]: { readonly name: Name; readonly params: Lookup<Map, Name, 'output'> }
}[NameIn<Map>]

/** `'a' | 'b'` gives `true`, and `'a'` gives `false`. */
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/**
 * What may be given to the route `Name`. After a wrong name TypeScript carries on with every name at once;
 * any params then pass, so that the one error reported is about the name.
 */
export type Given<Map, Name, Kind extends 'input' | 'link'> = [NameIn<Map>] extends [Name]
  ? true extends IsUnion<Name>
    ? LooseEntry['input']
    : Lookup<Map, Name, Kind>
  : Lookup<Map, Name, Kind>

export type ParamsOf<G> = G['params' & keyof G]

/** Whether `params` may be left out. */
export type NeedsNothing<G> = [G['needed' & keyof G]] extends [never] ? true : false

/** The arguments after a route's name: `params` is required only if the route needs some. */
export type ParamsArguments<Map, Name, Kind extends 'input' | 'link', Options> =
  NeedsNothing<Given<Map, Name, Kind>> extends true
    ? [params?: ParamsOf<Given<Map, Name, Kind>>, options?: Options]
    : [params: ParamsOf<Given<Map, Name, Kind>>, options?: Options]

/** The table declared in `Register`, flattened. */
export type Registered = RouteMap<Register extends { routes: infer Routes } ? Routes : RouteTable>

/** The full name of a registered route; any string if none are registered. */
export type RouteName = NameIn<Registered>

/** The params that a registered route reads. */
export type RouteParams<Name extends RouteName> = Lookup<Registered, Name, 'output'>
