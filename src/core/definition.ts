import type { Constraint, StandardSchema } from './codecs.js'
import type { AnyFunction, GuardResult } from './types/handlers.js'
import type { Params } from './values.js'

/**
 * Declare the app's table here once, and every link and hook is typed by it:
 * `declare module 'pathpair' { interface Register { routes: typeof routes } }`.
 * A `context` member types what guards and loaders receive, and a `state` member the state of history entries.
 */
export interface Register {}

/** The type of the router's `context` option. */
export type RouterContext = Register extends { context: infer Context } ? Context : unknown

/** What the app stores with a history entry: the `state` of `Register`, or `unknown` if it has none. */
export type RouteState = Register extends { state: infer State } ? State : unknown

/** An app's own kind of path, for URLs that the pattern grammar cannot express. */
export interface CustomPath<P extends object = Record<string, string | undefined>> {
  /** The names of its params. */
  readonly names: readonly string[]
  /** Literal text that it always starts with, which spares trying it on other URLs. */
  readonly prefix?: string
  /**
   * The params in `text`, or `undefined` unless the whole of it fits. The text is decoded, starts with a
   * slash if it starts a segment, and has no doubled or trailing slash.
   */
  parse(text: string): P | undefined
  /** The text for these params, not encoded. */
  format(params: P): string
}

/** A history entry. `pathname` includes the basename. */
export interface RouteLocation {
  readonly pathname: string
  readonly search: string
  readonly hash: string
  /** Absent on an entry that was given none, such as a URL that was typed. */
  readonly state: RouteState | null | undefined
  readonly key: string
}

/** What both a guard and a loader are called with. */
export interface LoadArgs<P = Params> {
  readonly params: P
  /** Where the navigation is going. */
  readonly location: RouteLocation
  /** The path and query of `location` as one text, with no fragment. */
  readonly url: string
  readonly context: RouterContext
  /** Aborts when the result is no longer wanted. */
  readonly signal: AbortSignal
  /** Whether it runs ahead of a visit that may never come. */
  readonly isPreload?: boolean
}

/** All that a guard is called with. */
export interface GuardArgs<P = Params> extends LoadArgs<P> {
  /** The full name of the route being opened, which may be below the guard's own. */
  readonly name: string
}

/** All that a loader is called with. `Parent` is the data of the nearest loader above. */
export interface LoaderArgs<P = Params, Parent = unknown> extends LoadArgs<P> {
  /** The data of the nearest loader above, or of the route above that has this name. */
  readonly parent: { (): Promise<Parent>; (name: string): Promise<unknown> }
}

/** A route name, alone or with params, that a `redirect` function returns. */
export type RedirectTarget = string | { readonly to: string; readonly params?: object | undefined }

/**
 * A React component, described without React. It returns `void` so that TypeScript never has to look into
 * the body, which may use types that come from the table.
 */
export type View<Props = Record<never, never>> = ((props: Props) => void) | (new (props: Props) => object)

/** The props of an `errorComponent`. */
export interface ErrorProps {
  readonly error: unknown
  /** Tries the failed guard, loader, import or render again. */
  readonly retry: () => void
}

/**
 * A view that needs no props. One whose props are all optional has none in common with `ErrorProps`, so TypeScript
 * refuses it as a `View` of those. With two signatures, this has no say in the props of a view written in place.
 */
type ViewWithoutProps =
  | { (props: Record<never, never>): void; <_>(props: Record<never, never>): void }
  | (new (props: Record<never, never>) => object)

/** The components that stand in for a page. The nearest one at or above the page is used. */
export interface Fallbacks {
  errorComponent?: View<ErrorProps> | ViewWithoutProps
  notFoundComponent?: View
  pendingComponent?: View
}

/** When a pending view replaces the old page, and for how long. */
export interface PendingTimes {
  /** How many milliseconds the old page stays first. Default 200. With `Infinity` it stays to the end. */
  pendingAfter?: number
  /** How many milliseconds the pending view then stays at least. Default 300. */
  pendingAtLeast?: number
}

/** The options of a route that do not change the types of its params. */
export interface RouteSettings extends Fallbacks, PendingTimes {
  /** Matches only under this scheme, such as `https`. */
  scheme?: string
  /** What to do with a pair that `pairs` does not declare. Default `'keep'`. */
  unknownPairs?: 'keep' | 'ignore' | 'reject'
  /** What separates pairs, and a key from its value. Both `/` by default. */
  delimiters?: { pair?: string; keyValue?: string }
  /** Among siblings that match, the highest wins. Default 0. */
  priority?: number
  /** `true`: wins over its children whenever it takes the whole URL. `false`: never matches alone. */
  mayTerminate?: boolean
  /** On a route with no path: its name is left out of its children's names, so wrapping routes renames no link. */
  transparent?: boolean
  /** Whether this route's hrefs end in a slash. Default: the matcher's option. */
  trailingSlash?: 'never' | 'always'
  /** Another route, or several, with the same URLs. An href to this one may read back as that one, with the same params. */
  sameAs?: string | readonly string[]
  /** Reads a `+` in a path param or pair as a space, as Zend Framework 1 wrote it. Passes down to children. */
  plusAsSpace?: boolean
  /** Writes hrefs as Laminas does, with every slash and every optional part of a parent. Passes down to children. */
  verbatim?: boolean
  component?: View
  /** Loads the component on demand, or a module that has it as its default export and may export a `loader` and fallbacks. */
  lazy?: () => Promise<object>
  /** For how many milliseconds the data of a page that was left is shown again without loading. */
  staleTime?: number
  /** The only params that the loader gets, and runs again for. */
  loaderKey?: readonly string[]
  /** `false`: neither this route nor its children are ever preloaded. */
  preload?: false
  /** The params whose change starts the component afresh. */
  remountOn?: readonly string[]
}

/** The functions of a route, given the types of its params and loader data. */
export interface RouteHandlers<P = Params, Data = unknown> {
  /** Where to go instead. Params that have a place there carry over, and so do the query and hash. */
  redirect?: string | Handler<[params: P], RedirectTarget>
  /** Whether another app serves this page, so that going there loads a new document. Passes down to children. */
  external?: boolean | Handler<[params: P], boolean>
  /** Runs before any loader, parents first. Returns nothing to admit, and throws `redirect()` or `notFound()` to refuse. */
  guard?: Stage<GuardArgs<P>, P, GuardResult | PromiseLike<GuardResult>>
  /** Fetches what `useLoaderData` reads. */
  loader?: Stage<LoaderArgs<P>, P, Data>
  /** The document's title while this is the deepest route that has one. */
  title?: string | Handler<[params: P, data: Awaited<Data>], string>
}

/** Declared as a method, so that a handler for narrower params still fits a table of any routes. */
export type Handler<Args extends unknown[], Result> = { call(...args: Args): Result }['call']

/**
 * A guard or loader. The second form takes one that asks for narrower params and fewer members, as
 * `LoadArgs<{ id: number }>` does. With two signatures, it has no say in the argument of one written in place.
 */
type Stage<Args, P, Result> =
  | Handler<[args: Args], Result>
  | { call(args: LoadArgs<P>): Result; call<_>(args: LoadArgs<P>): Result }['call']

export type Constraints = Readonly<Record<string, Constraint>>

/** One route of a table. */
export interface RouteDefinition extends RouteSettings, RouteHandlers {
  /** A pattern, appended to the parent's. Without one the route is a layout or an index route. */
  path?: string | CustomPath<object>
  /** A pattern for the host name, with dots as separators. */
  host?: string
  /** What each path or host param must be. */
  constraints?: Constraints
  /** Values for absent params. One with no place in the URL is fixed. */
  defaults?: Readonly<Params>
  /** The pairs that a wildcard knows, key by key or as one object schema. */
  pairs?: Constraints | StandardSchema<object>
  /** The query keys that are params, key by key or as one object schema. */
  query?: Constraints | StandardSchema<object>
  /** Params that links to this route, or below it, take from the current page unless given. */
  inherit?: readonly string[]
  /** Anything; `useMatches` hands it back. */
  meta?: unknown
  children?: RouteTable
}

/** The options of a route that decide the types of its names, params and links. */
export type Shape = Pick<
  RouteDefinition,
  | 'path'
  | 'host'
  | 'constraints'
  | 'defaults'
  | 'pairs'
  | 'query'
  | 'unknownPairs'
  | 'inherit'
  | 'meta'
  | 'transparent'
  | 'mayTerminate'
  | 'sameAs'
  | 'loaderKey'
>

/** Routes by name. */
export type RouteTable = Readonly<Record<string, RouteDefinition>>

/**
 * A route while its table is being inferred. Any function passes as its guard or loader, which may therefore be
 * declared with the table's own types. They are checked where the table is used as a `RouteTable`.
 */
export interface DraftDefinition extends Omit<RouteDefinition, 'guard' | 'loader' | 'children'> {
  /** Runs before any loader, parents first. Returns nothing to admit, and throws `redirect()` or `notFound()` to refuse. */
  guard?: AnyFunction | Handler<[args: GuardArgs], unknown>
  /** Fetches what `useLoaderData` reads. */
  loader?: AnyFunction | Handler<[args: LoaderArgs], unknown>
  children?: DraftTable
}

/** Routes by name, while their types are being inferred. */
export type DraftTable = Readonly<Record<string, DraftDefinition>>

/** Settings for a whole table. */
export interface MatcherOptions {
  /** The path that the app is served under. */
  basename?: string
  /** Whether literals must match in letter case. Default `false`. */
  caseSensitive?: boolean
  /** Whether hrefs end in a slash. Default `'never'`. Either form matches. */
  trailingSlash?: 'never' | 'always'
  /** The longest path that can match. Default 8,192. */
  maxLength?: number
  /** Where the app runs, such as `https://example.com`, for routes with a `host` or `scheme`. */
  origin?: string
  /** The text of each `{key}` by locale. A key with no translation stands for itself. */
  translations?: Readonly<Record<string, Readonly<Record<string, string>>>>
  /** The param that holds the locale. Default `'lang'`. */
  localeParam?: string
}
