import type { Built } from '../../core/href/href.js'
import { urlOf } from '../address/location.js'
import { visit } from './visit.js'
import { isSamePage, type Page } from '../screen/page.js'
import { pagesOf } from '../screen/scene.js'
import { checkHops } from '../stages/halt.js'
import type { Store } from './store.js'

/** Sends the visitor from a page that renders `<Redirect>` to its target. */
export type Redirector = (page: Page, target: Built, state: unknown) => void

/**
 * Call the result after every render. It navigates once for each target, and again only if the visitor never got there:
 * another navigation took over, or a guard sent the visitor back to the same page.
 */
export function createRedirector(store: Store): Redirector {
  let sent: { readonly href: string; readonly from: Page; isDone?: boolean } | undefined

  return (page, target, state) => {
    const href = target.origin + target.path
    if (store.screen.standingOf(page) === 'left') return
    if (sent?.href === href) {
      const request = page.navigation?.request
      const isOwn = request?.kind === 'redirect' && request.url === href
      sent.isDone ||= (isOwn && !isSamePage(sent.from, page)) || urlOf(page.location) === href
      const hasSettled = page !== sent.from && page.location === store.page.location && !store.navigation
      if (sent.isDone || !hasSettled || target.origin) return
    }
    sent = { href, from: page }
    // Count redirects from zero once a page has been shown, or a later `<Redirect>` would look like a loop.
    const { rested } = store.rest
    const earlier = rested && pagesOf(rested).includes(page) ? [] : (page.navigation?.hops ?? [])
    const hops = [...earlier, urlOf(page.location)]
    checkHops(hops, href)
    visit(store, target, { replace: true, state }, { kind: 'redirect', hops })
  }
}
