// Whether a route has a URL. An href may open a parent or child of its route, so a layout has one if any of those
// can match where it ends. Wherever that is in doubt, it is taken to have one.
import type { Option } from './scope.js'
import type { Letter } from './pattern-names.js'

/** Whether a path cannot do without a segment: `'/users[/:id]'` and `':id'` give `true`, `'/'` and `'[/:id]'` `false`. */
type AddsSegment<Path> = [Path] extends [never]
  ? false
  : [Path] extends [`${'/' | ''}${Letter | ':'}${string}`]
    ? true
    : false

/** A route that is plainly no layout. */
export interface MatchesAlone {
  path: unknown
  mayTerminate?: true
  transparent?: false
}

/** A layout, or a route with `mayTerminate: false`. */
type NeverMatchesAlone<Route> = 'mayTerminate' extends keyof Route
  ? [Route['mayTerminate']] extends [false]
    ? true
    : false
  : 'path' extends keyof Route
    ? false
    : [keyof Option<Route, 'children', unknown>] extends [never]
      ? false
      : true

/** Whether one of these routes, or one below them, may match at the URL of its parent. */
type MayBeIndex<Routes> = string extends keyof Routes ? true : EachMayBeIndex<Routes[keyof Routes]>

type EachMayBeIndex<Route> = Route extends unknown
  ? AddsSegment<Option<Route, 'path'>> extends true
    ? false
    : NeverMatchesAlone<Route> extends true
      ? MayBeIndex<Option<Route, 'children', unknown>>
      : true
  : never

/** Whether a route, or one above it, may match at its URL. `IsTaken` says the same of its parent. */
export type MayMatchAt<Route, IsTaken> =
  NeverMatchesAlone<Route> extends false
    ? true
    : Option<Route, 'path', ''> extends `${string}${'[' | '*'}${string}` | object
      ? true
      : AddsSegment<Option<Route, 'path'>> extends true
        ? false
        : IsTaken

/** `{ children: { a: { path: '/a' } } }` at the top of a table gives `true`. */
export type HasNoUrl<Route, IsTaken> = 'sameAs' extends keyof Route
  ? false
  : true extends MayMatchAt<Route, IsTaken> | MayBeIndex<Option<Route, 'children', unknown>>
    ? false
    : true
