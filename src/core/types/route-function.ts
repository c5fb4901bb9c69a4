import type {
  DraftTable,
  Handler,
  LoadArgs,
  RouteDefinition,
  RouteHandlers,
  RouteSettings,
} from '../definition.js'
import type { ChildrenCheck, GuardCheck, Mistake, PathCheck } from './checks.js'
import type { AnyFunction, LazyData, ResultOf } from './handlers.js'
import type { Output } from './scope-params.js'
import type { Below, Scope, TopScope } from './scope.js'

/** The options of a route that decide the types of its params. */
type Shape = Pick<
  RouteDefinition,
  'path' | 'host' | 'constraints' | 'defaults' | 'pairs' | 'query' | 'unknownPairs' | 'inherit' | 'meta'
>

/**
 * The members of `T` that belong to a `Shape`. TypeScript infers `T` through this mapped type one member at
 * a time, so the path is known before the handlers beside it are checked.
 */
type ShapeMembers<T> = { [Key in keyof T & keyof Shape]: T[Key] }

/** What the route's own loader gives, or else that of its lazy module. */
type DataOf<Loader, Lazy> = [Loader] extends [undefined]
  ? LazyData<Lazy>
  : ResultOf<Exclude<Loader, undefined>>

/** `Then`, if `Actual` is a `Wanted`. */
type IfFits<Actual, Wanted, Then> = [Actual] extends [Wanted] ? Then : never

/**
 * Types the argument of a function written in place. One declared elsewhere passes as itself, and the condition
 * keeps inference from comparing it with this.
 */
type InPlace<P> = [P] extends [never] ? never : NoInfer<Handler<[args: LoadArgs<P>], unknown>>

/** The options whose types depend on the params `P`. */
interface Handlers<P, Guard, Loader, Lazy, Title> extends Pick<RouteHandlers<P>, 'redirect'> {
  /** Runs before any loader, parents first. May throw `redirect()` or `notFound()`. */
  guard?: Guard | InPlace<P>
  /** Fetches what `useLoaderData` reads. */
  loader?: Loader | InPlace<P>
  /** Loads a module on demand: its default export is the component, and it may export a `loader` and fallbacks. */
  lazy?: Lazy
  /** The document's title while this is the deepest route that has one. */
  title?:
    | string
    // A title that takes no data passes here, so the loader's result need not be known yet.
    | IfFits<Title, (params: P) => string, Title>
    | { call(params: P, data: DataOf<Loader, Lazy>): string }['call']
  /** The params whose change starts the component afresh. */
  remountOn?: readonly NoInfer<keyof P & string>[]
}

/**
 * The parameter of a handler in what `route()` returns. TypeScript works it out when the table is handed to a
 * router, and that is where one declared for other params is refused.
 */
type Accepted<Given, P> = [Given] extends [undefined | Handler<[args: LoadArgs<P>], unknown>]
  ? unknown
  : Mistake<'This function is declared for other params than its route has'>

/** The `route` function, for routes below `Above`. */
export interface RouteFunction<Above extends Scope = TopScope> {
  <
    const Own extends Shape = Record<never, never>,
    const Children extends DraftTable = Record<never, never>,
    Loader extends AnyFunction | undefined = undefined,
    Guard extends AnyFunction | undefined = undefined,
    Lazy extends RouteSettings['lazy'] = undefined,
    Title extends AnyFunction = never,
  >(
    definition: ShapeMembers<Own> &
      Omit<RouteSettings, keyof Shape | 'lazy' | 'remountOn'> &
      Handlers<Output<Below<Above, Own>>, Guard, Loader, Lazy, Title> & {
        children?: Children | ((route: RouteFunction<Below<Above, Own>>) => Children)
      } & NoInfer<{
        path?: PathCheck<Own['path']>
        guard?: GuardCheck<Guard>
        children?: ChildrenCheck<Children>
      }>,
  ): NoInfer<
    { [Key in keyof Own & keyof Shape]: Own[Key] } & {
      children: Children
      guard?: (args?: Accepted<Guard, Output<Below<Above, Own>>>) => void
      loader?: (args?: Accepted<Loader, Output<Below<Above, Own>>>) => DataOf<Loader, Lazy>
    }
  >
}
