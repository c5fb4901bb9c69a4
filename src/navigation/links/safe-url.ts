import { RouteError, show } from '../../core/errors.js'
import { isInBase } from '../../core/match/match.js'
import { NO_ORIGIN, urlOf } from '../address/location.js'
import type { Host } from '../stages/host.js'

/** The path, query and hash that an untrusted URL stands for. Throws `UNSAFE_URL` unless it is inside the app. */
export function safeUrl(host: Host, href: string): string {
  const url = typeof href === 'string' ? resolveInApp(host, href) : undefined
  // A path that starts with two slashes names another host once it is written anywhere.
  if (url === undefined || url.startsWith('//') || !isInBase(host.table, url)) {
    throw new RouteError(
      'UNSAFE_URL',
      `${show(href)} would leave the app. Pass a path inside it, or use a plain <a>.`,
    )
  }
  return url
}

function resolveInApp({ address, table }: Host, href: string): string | undefined {
  try {
    const home = new URL(table.options.origin ?? NO_ORIGIN)
    let wanted = href
    if (address.history.createHref('/').includes('#')) {
      // Hash history: `#/help`, alone or after the document's own URL, means `/help`.
      const [document, ...fragment] = new URL(href, window.location.href).href.split('#')
      if (document === window.location.href.split('#')[0] && fragment[0]?.[0] === '/')
        wanted = fragment.join('#')
    }
    // The browser's own parser decides, so tabs, backslashes and dot segments mean here what they would there.
    const url = new URL(wanted, `${home.protocol}//${home.host}${urlOf(address.entry.location)}`)
    return url.protocol === home.protocol && url.host === home.host ? urlOf(url) : undefined
  } catch {
    return undefined
  }
}
