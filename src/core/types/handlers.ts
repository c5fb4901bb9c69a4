// A guard or loader may be declared with the table's own types, as in `LoadArgs<RouteParams<'user'>>`. Looking at
// its parameter while the table is still being inferred would be a cycle, so nothing here does.

/** Any function. Having no signature, it is matched without a look at the parameters. */
// oxlint-disable-next-line typescript/no-unsafe-function-type
export type AnyFunction = Function

/**
 * `(a: A) => Promise<1>` gives `1`. `ReturnType` would compare the parameters; the intersection spares that while
 * `Result` is inferred, and `object` afterwards.
 */
export type ResultOf<Handler> = Handler extends undefined
  ? undefined
  : Handler & AnyFunction extends object | (() => infer Result)
    ? Awaited<Result>
    : never

/** What `redirect()` and `notFound()` give. The mark is only in the type, to tell it from an error that is data. */
type Signal = Error & { readonly '~signal': true }

/** What a guard may return. A signal that is returned counts as thrown. */
export type GuardResult = void | Signal

/** What a loader's data can be: `() => 1 | Signal` gives `1`, since a signal that is returned is obeyed. */
export type DataOf<Loader> = Exclude<ResultOf<Loader>, Signal>

/** `() => import('./page')` gives the data of that module's `loader`, or `undefined` if it has none. */
export type LazyData<Lazy> = LoaderDataOf<ResultOf<Lazy>>

type LoaderDataOf<Module> = Module extends AnyFunction
  ? undefined
  : 'loader' extends keyof Module
    ? DataOf<Module['loader']>
    : undefined
