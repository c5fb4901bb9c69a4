// What a loader's `params` and `parent` are. The data of the routes above is worked out only where `parent` is
// called: their loaders may use the table's own types, and to look at their results any earlier would be a cycle.
import type { LoadArgs } from '../definition.js'
import type { PrefixBelow } from './names.js'
import type { Lookup, NameToOffer, ParamsLater, Registered, RegisteredRoutes } from './route-map.js'

/** What is known of the loaders above a route, inside a table that is still being inferred. */
export interface Parents<Nearest = unknown, Any = never> {
  nearest: Nearest
  /** The data of any of them. A route does not know the key that it will stand under, so names tell nothing. */
  any: Any
}

/** `Data`, or `Otherwise` if it is that of a route with no loader. */
export type DataOr<Data, Otherwise> = unknown extends Data
  ? Data
  : [Data] extends [undefined]
    ? Otherwise
    : Data

/** What a loader gets that is written in `route()`. */
export interface ArgsBelow<P, Above extends Parents<unknown, unknown>> extends LoadArgs<P> {
  /** The data of the nearest loader above, or of the route above that has this name. */
  readonly parent: {
    (): Promise<Above['nearest']>
    (name: string): Promise<[Above['any']] extends [never] ? unknown : Above['any']>
  }
}

/** `{ a: { children: { b } } }` and `'a/b'` give `['a']`: the names of the routes above, the nearest first. */
type Find<Routes, Name, Prefix extends string, Names extends string[]> = string extends keyof Routes
  ? string[]
  : {
      [Key in keyof Routes & (string | number)]: `${Prefix}${Key}` extends Name
        ? Names
        : FindBelow<
            Routes[Key],
            Name,
            PrefixBelow<Routes[Key], Prefix, `${Prefix}${Key}`>,
            [`${Prefix}${Key}`, ...Names]
          >
    }[keyof Routes & (string | number)]

type FindBelow<Route, Name, Prefix extends string, Names extends string[]> = Name extends `${Prefix}${string}`
  ? Route extends { children: infer Children }
    ? Find<Children, Name, Prefix, Names>
    : never
  : never

/** The names above a registered route. Of a name that no route has, nothing is known. */
type NamesAbove<Name> =
  Find<RegisteredRoutes, Name, '', []> extends infer Names
    ? [Names] extends [never]
      ? string[]
      : Names
    : never

/** `['a/b', 'a']` gives the data of `a/b`, or that of `a` if `a/b` has no loader. */
type NearestData<Names> = Names extends [infer First, ...infer Rest]
  ? DataOr<Lookup<Registered, First, 'data'>, NearestData<Rest>>
  : Names extends []
    ? undefined
    : unknown

type NameAmong<Names> = Names extends (infer Name)[] ? Name : never

/** All that the loader of a registered route is called with, for a loader in its page's own file. */
export interface LoaderArgsOf<Name extends NameToOffer<Name>> extends Omit<LoadArgs, 'params'> {
  readonly params: ParamsLater<Name, 'forLoader'>
  /** The data of the nearest loader above, or of the route above that has this name. */
  readonly parent: {
    (): Promise<NearestData<NamesAbove<Name>>>
    <Above extends NameAmong<NamesAbove<Name>>>(name: Above): Promise<Lookup<Registered, Above, 'data'>>
  }
}
