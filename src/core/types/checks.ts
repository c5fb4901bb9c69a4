// The mistakes in a table that its plain type lets through. Each check is `unknown` where all is well, and
// otherwise a type that nothing fits, whose text TypeScript shows at the option at fault.
import type { RouteDefinition } from '../definition.js'
import type { AnyFunction, GuardResult, ResultOf } from './handlers.js'
import type { IsMisspelt, RaisedKeys, TakenBeside } from './names.js'
import type { ForeignSyntax, MaybeForeign } from './pattern-names.js'
import type { Option } from './scope.js'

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

/** `() => boolean` gives `'yes'`. `() => void` and `() => any` give `'no'`. */
type ReturnsValue<Guard> = Guard extends unknown
  ? [ResultOf<Guard>] extends [GuardResult]
    ? 'no'
    : 'yes'
  : never

/** For the `guard` of a route. */
export type GuardCheck<Guard> = When<
  ReturnsValue<Guard>,
  Mistake<'A guard returns nothing. To refuse, write if (!allowed) throw redirect(…) or notFound()'>
>

/** What a `lazy` resolves to. `ResultOf` would also work out what the page and its loader return, which is a cycle. */
type ModuleOf<Lazy> = Lazy extends () => Promise<infer Module> ? Module : never

/** `{ Page }` gives `'yes'`. A component has no need of a default export, and of `object` nothing is known. */
type LacksPage<Module> = Module extends AnyFunction
  ? 'no'
  : [keyof Module] extends [never]
    ? 'no'
    : [keyof Module & ('default' | '$$typeof')] extends [never]
      ? 'yes'
      : 'no'

/** Guards run before any import, so one that only the module has would never run. */
type HidesGuard<Module, Guard> = [Guard] extends [undefined]
  ? Module extends { guard: AnyFunction }
    ? unknown extends Module
      ? 'no'
      : 'yes'
    : 'no'
  : 'no'

/** For the `lazy` of a route. */
export type LazyCheck<Lazy> = When<
  LacksPage<ModuleOf<Lazy>>,
  Mistake<'This module has no default export. Add one, or resolve to the component with .then()'>
>

/** Not for `route()`, which checks its argument once before it knows of a guard that is written in place. */
type LazyGuardCheck<Lazy, Guard> = When<
  HidesGuard<ModuleOf<Lazy>, Guard>,
  Mistake<'This module exports a guard, which would never run. Move it to the table'>
>

type IsTransparentPath<Route> = Route extends { transparent: true }
  ? [Exclude<Option<Route, 'path'>, ''>] extends [never]
    ? 'no'
    : 'yes'
  : 'no'

/** For the `transparent` of a route. */
export type TransparentCheck<Route> = When<
  IsTransparentPath<Route>,
  Mistake<'Only a route with no path can be transparent'>
>

type HasClash<Route, Routes, Name> = Route extends unknown
  ? [RaisedKeys<Route>] extends [never]
    ? 'no'
    : [RaisedKeys<Route> & TakenBeside<Routes, Name>] extends [never]
      ? 'no'
      : 'yes'
  : never

/** For the route `Name` among `Routes`. */
type ClashCheck<Routes, Name extends keyof Routes> = When<
  HasClash<Routes[Name], Routes, Name>,
  {
    transparent: Mistake<`Two routes would be named ${RaisedKeys<Routes[Name]> & TakenBeside<Routes, Name> & string}. Rename one`>
  }
>

/** `Whole` is the table that a redirect is looked up in. */
type OptionCheck<Route, Key extends keyof Route, Whole> = Key extends 'children'
  ? EachRouteCheck<Route[Key], Whole>
  : Key extends 'path'
    ? PathCheck<Route[Key]>
    : Key extends 'guard'
      ? GuardCheck<Route[Key]>
      : Key extends 'lazy'
        ? LazyCheck<Route[Key]> & LazyGuardCheck<Route[Key], Option<Route, 'guard', undefined>>
        : Key extends 'redirect'
          ? When<IsMisspelt<Route[Key], Whole>, Mistake<'No route has this name. Check its spelling'>>
          : Key extends 'transparent'
            ? TransparentCheck<Route>
            : Key extends keyof RouteDefinition | symbol
              ? unknown
              : UnknownOption<Key>

type IsSuspect<Route> = Route extends unknown ? ([Suspects<Route>] extends [never] ? 'no' : 'yes') : never
type HasSuspect<Routes> = Routes extends unknown ? IsSuspect<{ children: Routes }> : never

type RouteCheck<Route, Whole> = When<
  IsSuspect<Route>,
  { [Key in keyof Route]: OptionCheck<Route, Key, Whole> }
>
type EachRouteCheck<Routes, Whole> = When<
  HasSuspect<Routes>,
  {
    [Name in keyof Routes]: RouteCheck<Routes[Name], Whole> & ClashCheck<Routes, Name>
  }
>

/** Anything but `never` if one of these routes, or one below them, may have a mistake. Far cheaper than saying where. */
type Suspects<Route> = Route extends NeedsLook
  ? UnknownKeys<Route> | Extract<Verdicts<Route>, 'yes'> | SuspectsIn<Route['children' & keyof Route]>
  : keyof Route extends Exclude<keyof RouteDefinition, 'children'>
    ? never
    : UnknownKeys<Route> | SuspectsIn<Route['children' & keyof Route]>

type Verdicts<Route> =
  | IsForeign<Route['path' & keyof Route]>
  | ReturnsValue<Route['guard' & keyof Route]>
  | LacksPage<ModuleOf<Route['lazy' & keyof Route]>>
  | HidesGuard<ModuleOf<Route['lazy' & keyof Route]>, Option<Route, 'guard', undefined>>
  // These are judged beside other routes.
  | (Route extends { redirect: string } | { transparent: true } ? 'yes' : never)

/** Most routes are none of these, and need only a look at their keys. */
type NeedsLook =
  | { guard: unknown }
  | { path: MaybeForeign }
  | { lazy: unknown }
  | { redirect: unknown }
  | { transparent: true }

type SuspectsIn<Routes> = string extends keyof Routes ? never : Suspects<Routes[keyof Routes]>

/** What a table must be besides a `RouteTable`: `unknown` for a right one. */
export type TableCheck<Routes> = [SuspectsIn<Routes>] extends [never]
  ? unknown
  : EachRouteCheck<Routes, Routes>

/** The same for the `children` of `route()`, which may be a callback. They do not know the table's names. */
export type ChildrenCheck<Routes> = [SuspectsIn<Routes>] extends [never]
  ? unknown
  : EachRouteCheck<Routes, unknown> | ((route: never) => EachRouteCheck<Routes, unknown>)
