import type { HrefOptions } from '../../core/href/href.js'
import type { ParamsArguments, Registered, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'

/** What `redirect()` returns. */
export class Redirection extends Error {
  declare readonly to: string
  declare readonly params: Params | undefined
  declare readonly options: HrefOptions | undefined

  constructor(to: string, params?: Params, options?: HrefOptions) {
    super(`Throw redirect("${to}") from a guard or loader, or render <Redirect>.`)
    Object.assign(this, { to, params, options })
  }
}

/** What `notFound()` returns. */
export class NotFound extends Error {}

// These two spell out the type `Signal`, so that an app's declaration files need no name for it.

/** Throw this from a guard or loader to go to another route instead. */
export function redirect<Name extends RouteName>(
  name: Name,
  ...rest: ParamsArguments<Registered, Name, 'link', HrefOptions>
): Error & { readonly '~signal': true }
export function redirect(name: string, params?: Params, options?: HrefOptions): Error {
  return new Redirection(name, params, options)
}

/** Throw this from a guard, loader or component to show the nearest `notFoundComponent`. */
export function notFound(): Error & { readonly '~signal': true } {
  return new NotFound('Not found') as never
}

/** Whether a value is what `redirect()` or `notFound()` gives. */
export function isSignal(value: unknown): boolean {
  return value instanceof Redirection || value instanceof NotFound
}

/** Passes a result through, but throws a signal that was returned: a forgotten `throw` must not open a guard. */
export function unlessSignal<T>(result: T): T {
  if (isSignal(result)) throw result
  return result
}
