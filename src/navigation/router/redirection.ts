import type { Built } from '../../core/href/href.js'
import { urlOf } from '../address/location.js'
import { visit } from './navigate.js'
import { isSamePage, topOf, type Page } from '../screen/page.js'
import { checkHops } from '../stages/halt.js'
import type { Store } from './store.js'

/** Sends the visitor from a page that renders `<Redirect>` to its target. */
export type Redirector = (page: Page, target: Built, state: unknown) => void

/**
 * Call the result whenever anything changes. It navigates once for each target, and again only if that came to
 * nothing: another navigation took over, or a guard refused, and the router is back on the same page.
 */
export function createRedirector(store: Store): Redirector {
  let sent: { readonly href: string; readonly from: Page; hasLeft?: boolean } | undefined

  return (page, target, state) => {
    const href = target.origin + target.path
    if (sent?.href === href) {
      sent.hasLeft ||= !isSamePage(sent.from, page) || urlOf(page.location) === href
      const isBack = page !== sent.from && page.location === topOf(store.page).location && !store.navigation
      if (sent.hasLeft || !isBack || target.origin) return
    }
    sent = { href, from: page }
    // A page that has come to rest is no part of a loop.
    const earlier = page === store.screen.rested ? [] : (page.navigation?.hops ?? [])
    const hops = [...earlier, urlOf(page.location)]
    checkHops(hops, href)
    visit(store, target, { replace: true, state }, { kind: 'redirect', hops })
  }
}
