import type { Address } from '../address/address.js'

/** A chunk that a deploy removed never comes back; only a new document knows the new chunks. */
export function reloadDocument({ inWindow }: Address): void {
  if (!inWindow || !navigator.onLine) return
  // WebKit remembers a failed preload even through a reload, until the file is asked for in another way.
  for (const { href } of document.querySelectorAll<HTMLLinkElement>('link[rel=modulepreload]'))
    fetch(href, { cache: 'no-cache' }).catch(() => {})
  window.location.reload()
}
