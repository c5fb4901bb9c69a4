import { decode } from '../../core/encoding.js'
import type { AppDom } from './app-dom.js'
import type { ShownPage } from './shown-page.js'

/** The element that a URL's fragment names. As in a browser, whatever keeps it folded away is opened. */
export function revealFragment(dom: AppDom, { location }: ShownPage): HTMLElement | undefined {
  const name = location.hash.slice(1)
  const target = name ? (dom.findNamed(decode(name)) ?? dom.findNamed(name)) : undefined
  for (let element = target; element; element = element.parentElement ?? undefined) {
    if (element.getAttribute('hidden') === 'until-found') {
      element.dispatchEvent(new Event('beforematch', { bubbles: true }))
      element.removeAttribute('hidden')
    }
    // The summary shows while its <details> is closed.
    if (element.matches('details:not([open]) > :not(summary)'))
      element.parentElement!.setAttribute('open', '')
  }
  return target
}
