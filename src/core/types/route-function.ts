import type {
  DraftTable,
  Handler,
  GuardArgs,
  LoadArgs,
  DraftDefinition,
  RouteHandlers,
  RouteSettings,
  Shape,
} from '../definition.js'
import type { ChildrenCheck, GuardCheck, LazyCheck, Mistake, PathCheck, TransparentCheck } from './checks.js'
import type { AnyFunction, DataOf, LazyData } from './handlers.js'
import type { ArgsBelow, DataOr, Parents } from './loader-args.js'
import type { Lost, SalvagedRoute, Sketch } from './salvage.js'
import type { LoaderParams, Output } from './scope-params.js'
import type { Below, Scope, TopScope } from './scope.js'

/**
 * The members of `T` that belong to a `Shape`. TypeScript infers `T` through this mapped type one member at
 * a time, so the path is known before the handlers beside it are checked.
 */
type ShapeMembers<T> = { [Key in keyof T & keyof Shape]: T[Key] }

/** What the route's own loader gives, or else that of its lazy module. */
type RouteData<Loader, Lazy> = [Loader] extends [undefined]
  ? LazyData<Lazy>
  : DataOf<Exclude<Loader, undefined>>

/** The loaders above the children of a route. `Keys` tells of a loader that is written after `children`, too late. */
interface ParentsBelow<Outer extends AnyParents, Loader, Lazy, Keys> {
  own: [Loader, 'loader'] extends [undefined, keyof Keys] ? unknown : RouteData<Loader, Lazy>
  nearest: DataOr<this['own'], Outer['nearest']>
  any: DataOr<this['own'], never> | Outer['any']
}

type AnyParents = Parents<unknown, unknown>

/** `Then`, if `Actual` is a `Wanted`. */
type IfFits<Actual, Wanted, Then> = [Actual] extends [Wanted] ? Then : never

/**
 * Types the argument of a function written in place. One declared elsewhere passes as itself, and the condition
 * keeps inference from comparing it with this.
 */
type InPlace<P, Args> = [P] extends [never] ? never : NoInfer<Handler<[args: Args], unknown>>

/** The options whose types depend on the params `P`. */
interface Handlers<P, Own, Outer extends AnyParents, Guard, Loader, Lazy, Title> extends Pick<
  RouteHandlers<P>,
  'redirect' | 'external'
> {
  /** Runs before any loader, parents first. Returns nothing to admit, and throws `redirect()` or `notFound()` to refuse. */
  guard?: Guard | InPlace<P, GuardArgs<P>>
  /** Fetches what `useLoaderData` reads. */
  loader?: Loader | InPlace<P, ArgsBelow<LoaderParams<P, Own>, Outer>>
  /** Loads the component on demand, or a module that has it as its default export and may export a `loader` and fallbacks. */
  lazy?: Lazy
  /** The document's title while this is the deepest route that has one. */
  title?:
    | string
    // A title that takes no data passes here, so the loader's result need not be known yet.
    | IfFits<Title, (params: P) => string, Title>
    | { call(params: P, data: RouteData<Loader, Lazy>): string }['call']
  /** The only params that the loader gets, and runs again for. */
  loaderKey?: readonly NoInfer<keyof P & string>[]
  /** The params whose change starts the component afresh. */
  remountOn?: readonly NoInfer<keyof P & string>[]
}

/**
 * The parameter of a handler in what `route()` returns. TypeScript works it out when the table is handed to a
 * router, and that is where one declared for other params is refused.
 */
type Accepted<Given, P, Extra> = [Given] extends [
  undefined | Handler<[args: LoadArgs<P>], unknown> | ((args: LoadArgs<P> & Extra) => unknown),
]
  ? unknown
  : Mistake<'This function is declared for other params than its route has'>

/** No table has this type. It types the functions of the children while a mistake keeps them from being inferred. */
type ChildContext = DraftTable & Mistake<never>

/** The `route` function, for routes below the params of `Above` and the loaders of `Outer`. */
export interface RouteFunction<Above extends Scope = TopScope, Outer extends AnyParents = Parents> {
  /** Not for calling. It keeps what is right in a route that has a mistake. */
  <const Own>(
    definition:
      | Sketch<Own>
      | (Omit<DraftDefinition, 'children' | 'guard' | 'loader' | 'title' | 'redirect' | 'external'> &
          NoInfer<
            Handlers<
              Output<Below<Above, SalvagedRoute<Own>>>,
              unknown,
              Outer,
              never,
              never,
              unknown,
              never
            > & {
              children?:
                | DraftTable
                | ((
                    route: RouteFunction<Below<Above, SalvagedRoute<Own>>, Parents<Lost, Lost>>,
                  ) => DraftTable)
            }
          >),
    notForCalling: never,
  ): SalvagedRoute<Own>
  <
    const Own extends Shape = Record<never, never>,
    const Children extends DraftTable = Record<never, never>,
    Loader extends AnyFunction | undefined = undefined,
    Guard extends AnyFunction | undefined = undefined,
    Lazy extends RouteSettings['lazy'] = undefined,
    Title extends AnyFunction = never,
    // Typing a `children` callback settles these two. `Loader` must stay open, as the loader may be written after it.
    LoaderSoFar extends AnyFunction | undefined = undefined,
    Keys = unknown,
  >(
    definition: ShapeMembers<Own> &
      Omit<RouteSettings, keyof Shape | 'lazy' | 'remountOn'> &
      Handlers<Output<Below<Above, Own>>, Own, Outer, Guard, Loader, Lazy, Title> & {
        [Key in keyof Keys & 'loader']: unknown
      } & {
        loader?: LoaderSoFar | AnyFunction
        children?:
          | Children
          | ChildContext
          | ((
              route: RouteFunction<Below<Above, Own>, ParentsBelow<Outer, LoaderSoFar, Lazy, Keys>>,
            ) => Children)
      } & NoInfer<{
        path?: PathCheck<Own['path']>
        guard?: GuardCheck<Guard>
        lazy?: LazyCheck<Lazy>
        transparent?: TransparentCheck<Own>
        children?: ChildrenCheck<Children>
      }>,
  ): NoInfer<
    { [Key in keyof Own & keyof Shape]: Own[Key] } & {
      children: Children
      guard?: (args?: Accepted<Guard, Output<Below<Above, Own>>, { name: string }>) => void
      loader?: (
        args?: Accepted<Loader, Output<Below<Above, Own>>, { parent: never }>,
      ) => RouteData<Loader, Lazy>
    }
  >
}
