import type { RouteLocation } from '../../core/definition.js'
import type { Built, HrefOptions } from '../../core/href/href.js'
import type { Params } from '../../core/values.js'
import { noteSignal } from './running.js'

/** What `redirect()` and `redirect.url()` return. */
export class Redirection extends Error {
  /** Set by `redirect.url()`. As a function on the object, its checks are bundled only by apps that use it. */
  declare readonly locate?: (site: never, from: RouteLocation) => Built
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

// The type `Signal` is spelt out, so that an app's declaration files need no name for it.

/** Throw this from a guard, loader or component to show the nearest `notFoundComponent`. */
export function notFound(): Error & { readonly '~signal': true } {
  return noteSignal(new NotFound('Not found')) as never
}

/** Whether a value is what `redirect()` or `notFound()` gives. */
export function isSignal(value: unknown): boolean {
  return value instanceof Redirection || value instanceof NotFound
}

/**
 * Passes the result of a guard, loader or action through, unless it stands for a failure: a `redirect()` or `notFound()`
 * that was returned instead of thrown, or a `Response` of any realm that is not `ok`.
 */
export function unlessFailure<T>(result: T): T {
  if (isSignal(result)) throw result
  const response = result as Partial<Response> | null | undefined
  if (response?.ok === false && typeof response.headers?.get === 'function')
    throw new Error(`The server answered ${response.status}.`, { cause: response })
  return result
}
