// `redirect()` for guards, loaders and actions, and what `<Redirect>` does.
import type { RouteLocation } from '../../core/definition.js'
import type { Built, HrefOptions } from '../../core/href/href.js'
import type { ParamsArguments, Registered, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import { urlOf } from '../address/location.js'
import { noteSignal, Redirection } from '../base/signals.js'
import { redirectedUrl } from '../links/safe-url.js'
import type { Site } from '../links/target.js'
import { goTo } from '../navigate.js'
import { checkHops } from '../open.js'
import { listOf, type Page } from '../page/page.js'
import type { Engine } from '../state.js'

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
  return noteSignal(new Redirection(name, params, options))
}

function toUrl(href: string, options?: { external?: boolean | undefined }): Error {
  return Object.assign(toRoute(href), {
    locate: (site: Site, from: RouteLocation) => redirectedUrl(site, href, from, options?.external),
  })
}

/** Sends the visitor from a page that renders `<Redirect>` to its target. */
export type Redirector = (page: Page, target: Built, state: unknown) => void

/**
 * Call the result after every render. It navigates once for each target, and again only if the visitor never got there:
 * another navigation took over, or a guard sent the visitor back to the same page.
 */
export function createRedirector(engine: Engine): Redirector {
  let sent: { readonly href: string; readonly from: Page; isDone?: boolean } | undefined

  return (page, target, state) => {
    const href = target.origin + target.path
    if (engine.display.standingOf(page) === 'left') return
    if (sent?.href === href) {
      const { request } = page
      const isOwn = request?.cause === 'redirect' && request.url === href
      sent.isDone ||= (isOwn && sent.from.key !== page.key) || urlOf(page.location) === href
      const hasSettled = page !== sent.from && page.location === engine.page.location && !engine.loading
      if (sent.isDone || !hasSettled || target.origin) return
    }
    sent = { href, from: page }
    // Count redirects from zero once a page has been shown, or a later `<Redirect>` would look like a loop.
    const { settled } = engine.display
    const earlier = settled && listOf(settled).includes(page) ? [] : page.hops
    const hops = [...earlier, urlOf(page.location)]
    checkHops(hops, href)
    goTo(engine, target, { replace: true, state }, { cause: 'redirect', hops })
  }
}
