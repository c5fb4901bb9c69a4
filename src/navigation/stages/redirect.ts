import type { HrefOptions } from '../../core/href/href.js'
import type { ParamsArguments, Registered, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import { redirectedUrl } from '../links/safe-url.js'
import type { UrlRedirection } from './halt.js'
import { Redirection } from './signals.js'

// The type `Signal` is spelt out, so that an app's declaration files need no name for it.

/** Throw this from a guard or loader to go to another route instead. */
export const redirect = /* @__PURE__ */ Object.assign(toRoute, { url: toUrl }) as {
  /** Throw this from a guard or loader to go to another route instead. */
  <Name extends RouteName>(
    name: Name,
    ...rest: ParamsArguments<Registered, Name, 'link', HrefOptions>
  ): Error & { readonly '~signal': true }
  /**
   * Throw this from a guard or loader to go to a raw URL, which may be untrusted. A URL that would leave the app fails
   * with `UNSAFE_URL`, unless `external` allows it.
   */
  url(href: string, options?: { external?: boolean | undefined }): Error & { readonly '~signal': true }
}

function toRoute(name: string, params?: Params, options?: HrefOptions): Error {
  return new Redirection(name, params, options)
}

function toUrl(href: string, options?: { external?: boolean | undefined }): Error {
  return Object.assign<Redirection, UrlRedirection>(new Redirection(href), {
    locate: (host, from) => redirectedUrl(host, href, from.location, options?.external),
  })
}
