import type { SyntheticEvent } from 'react'
import type { RouteName } from '../../core/types/route-map.js'

// An app that emits declarations cannot name these types. They are aliases, which the compiler inlines unless exported.

/** Any function that `useAction` takes. */
export type Work = (input: never) => unknown

/** The options of `useAction`. */
export type ActionOptions = {
  /** Marks only the data of this route and those below it stale, or with `false` none. Default: all data. */
  reload?: RouteName | false | undefined
  /** Whether its redirect replaces the history entry, as after a delete. */
  replace?: boolean | undefined
  /** Starts each call at once, as for uploads. By default a call waits for the hook's earlier ones. */
  parallel?: boolean | undefined
}

/** `InputOf<(id: number) => void>` is `number`, and that of a function with no parameter is `undefined`. */
export type InputOf<W extends Work> = Parameters<W> extends [] ? undefined : Parameters<W>[0]

/** What `invalid()` gives. */
type Refusal<Problems = unknown> = { readonly '~problems': Problems }

/**
 * `ProblemsIn<User | Refusal<{ name: string }>>` is `{ name: string }`. A thrown `invalid()` has no type, so gives
 * `unknown`.
 */
type ProblemsIn<Returned> = [Extract<Returned, Refusal>] extends [never]
  ? unknown
  : Extract<Returned, Refusal>['~problems']

/** Each member of a union gets the keys that only the others have, so `problems?.name` compiles for `{ name } | { email }`. */
type Merged<Each, All = Each> = Each extends object
  ? Each & { [Key in Exclude<All extends object ? keyof All : never, keyof Each>]?: undefined }
  : Each

/** The `save` of a function that takes a form's data. The second signature is only for React 19's `<form action>`. */
type SaveForm<Input> = {
  (input: Input | SyntheticEvent<HTMLFormElement> | SubmitEvent): Promise<boolean>
  (form: FormData): Promise<void>
}

/** The `save` of a function with no parameter, which may be handed to any event, and to `<form action>` too. */
type SaveNothing = {
  (): Promise<boolean>
  (form: FormData): Promise<void>
}

/** `save` takes what the work takes, and a submit event too if that is a form's data. */
type Save<W extends Work> =
  Parameters<W> extends []
    ? SaveNothing
    : FormData extends InputOf<W>
      ? SaveForm<InputOf<W>>
      : (...input: Parameters<W>) => Promise<boolean>

/** The state of an action. `Returned` is what its work resolves to. */
type State<Input, Returned> = {
  /** `true` from the call of `save` until the reload after it has ended. */
  readonly pending: boolean
  /** What the newest call was given, until it fails or fresh data is on screen. */
  readonly input: Input | undefined
  /** What the newest call returned, unless that was a redirect. */
  readonly result: Exclude<Returned, Refusal | { readonly '~signal': true }> | undefined
  /** What a call gave to `invalid()`. */
  readonly problems: Merged<ProblemsIn<Returned>> | undefined
  /** What a call threw. */
  readonly error: unknown
  /** Forgets `result`, `problems` and `error`. */
  readonly reset: () => void
}

/**
 * What `useAction` returns. The condition is always true: it makes TypeScript inline the tuple, not refer to `Action`.
 */
export type Action<W extends Work> = [W] extends [unknown]
  ? [save: Save<W>, state: State<InputOf<W>, Awaited<ReturnType<W>>>]
  : never
