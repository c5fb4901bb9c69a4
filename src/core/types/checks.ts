// The mistakes in a table that its plain type lets through. Each check is `unknown` where all is well, and
// otherwise a type that nothing fits, whose text TypeScript shows at the option at fault.
import type { RouteDefinition } from '../definition.js'
import type { ResultOf } from './handlers.js'
import type { ForeignSyntax, MaybeForeign } from './pattern-names.js'

/** No value has this type. */
export interface Mistake<Text> {
  readonly mistake: Text
}

/**
 * `Then` if `Found` is `'yes'`. A conditional type would refuse every argument of a generic type, as in an app's own
 * helper around `defineRoutes`. With an index, TypeScript judges those by their constraints.
 */
type When<Found extends 'yes' | 'no', Then> = { yes: Then; no: unknown }[Found]

/** Our names for the options of other routers. */
interface OurNames {
  beforeLoad: 'guard'
  beforeEnter: 'guard'
  middleware: 'guard'
  element: 'component'
  Component: 'component'
  errorElement: 'errorComponent'
  ErrorBoundary: 'errorComponent'
  HydrateFallback: 'pendingComponent'
  hydrateFallbackElement: 'pendingComponent'
  validateSearch: 'query'
  handle: 'meta'
  staticData: 'meta'
  remountDeps: 'remountOn'
}

type UnknownOption<Key> = Key extends keyof OurNames
  ? Mistake<`${Key} is not a route option. Use ${OurNames[Key]}`>
  : Mistake<`${Key & (string | number)} is not a route option. Check its spelling, or move it into meta`>

/** `{ gaurd: 1 }` gives `'gaurd'`. */
type UnknownKeys<Route> = Exclude<keyof Route, keyof RouteDefinition | symbol>

type IsForeign<Path> = Path extends string ? (true extends ForeignSyntax<Path> ? 'yes' : 'no') : 'no'

/** For the `path` of a route. */
export type PathCheck<Path> = When<
  IsForeign<Path>,
  Mistake<'This is the syntax of another router. Write :name, [optional] or *rest, or escape it with a backslash'>
>

/** `ok || redirect('login')` is a right guard: its `true` or `false` only means that there is no signal. */
type IsVerdict<Result> = unknown extends Result
  ? 'no'
  : boolean extends Extract<Result, boolean>
    ? 'yes'
    : [Extract<Result, boolean>] extends [never]
      ? 'no'
      : [Extract<Result, Error>] extends [never]
        ? 'yes'
        : 'no'

type ReturnsBoolean<Guard> = Guard extends unknown ? IsVerdict<ResultOf<Guard>> : never

/** For the `guard` of a route. */
export type GuardCheck<Guard> = When<
  ReturnsBoolean<Guard>,
  Mistake<'A guard that returns false still opens the page. Throw redirect() or notFound() instead'>
>

type OptionCheck<Key, Value> = Key extends 'children'
  ? EachRouteCheck<Value>
  : Key extends 'path'
    ? PathCheck<Value>
    : Key extends 'guard'
      ? GuardCheck<Value>
      : Key extends keyof RouteDefinition | symbol
        ? unknown
        : UnknownOption<Key>

type IsSuspect<Route> = Route extends unknown ? ([Suspects<Route>] extends [never] ? 'no' : 'yes') : never
type HasSuspect<Routes> = Routes extends unknown ? IsSuspect<{ children: Routes }> : never

type RouteCheck<Route> = When<IsSuspect<Route>, { [Key in keyof Route]: OptionCheck<Key, Route[Key]> }>
type EachRouteCheck<Routes> = When<HasSuspect<Routes>, { [Name in keyof Routes]: RouteCheck<Routes[Name]> }>

/** Anything but `never` if one of these routes, or one below them, has a mistake. Far cheaper than saying where. */
type Suspects<Route> = Route extends NeedsLook
  ? | UnknownKeys<Route>
    | Extract<IsForeign<Route['path' & keyof Route]> | ReturnsBoolean<Route['guard' & keyof Route]>, 'yes'>
    | SuspectsIn<Route['children' & keyof Route]>
  : keyof Route extends Exclude<keyof RouteDefinition, 'children'>
    ? never
    : UnknownKeys<Route> | SuspectsIn<Route['children' & keyof Route]>

/** Most routes are none of these, and need only a look at their keys. */
type NeedsLook = { guard: unknown } | { path: MaybeForeign }

type SuspectsIn<Routes> = string extends keyof Routes ? never : Suspects<Routes[keyof Routes]>

/** What a table must be besides a `RouteTable`: `unknown` for a right one. */
export type TableCheck<Routes> = [SuspectsIn<Routes>] extends [never] ? unknown : EachRouteCheck<Routes>

/** The same for the `children` of `route()`, which may be a callback. */
export type ChildrenCheck<Routes> = [SuspectsIn<Routes>] extends [never]
  ? unknown
  : EachRouteCheck<Routes> | ((route: never) => EachRouteCheck<Routes>)
