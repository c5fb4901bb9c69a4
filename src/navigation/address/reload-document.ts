import type { Address } from './address.js'

/**
 * Reloads the document after a failed import. A deploy may have removed the chunk, and only new HTML names the new
 * ones.
 */
export function reloadDocument({ inWindow }: Address): void {
  if (!inWindow || !navigator.onLine) return
  // WebKit remembers a failed preload even through a reload, until the file is asked for in another way.
  for (const { href } of document.querySelectorAll<HTMLLinkElement>('link[rel=modulepreload]'))
    fetch(href, { cache: 'no-cache' }).catch(() => {})
  window.location.reload()
}
