import type { RouteLocation } from '../../core/definition.js'
import { RouteError, show } from '../../core/errors.js'
import type { Built } from '../../core/href/href.js'
import { isInBase, matchUrl } from '../../core/match/match.js'
import { NO_ORIGIN, rootOf, toLocation, urlOf } from '../address/location.js'
import type { Site } from './target.js'

/** The path, query and hash that an untrusted URL stands for. Throws `UNSAFE_URL` unless it is inside the app. */
export function safeUrl(site: Site, href: string, base = site.address.entry.location): string {
  const path = pathOnSite(site, href, base)
  return path && isInBase(site.table, path) ? path : refuse(href, 'a path inside it, or use a plain <a>')
}

/**
 * Where a link to an untrusted URL leads from `base`. For one outside the app, `origin` is the whole href.
 * Throws `UNSAFE_URL` unless that is a path of this site, or spells out a harmless scheme.
 */
export function linkedUrl(
  site: Site,
  href: string,
  base: RouteLocation,
  schemes = ['http', 'https', 'mailto', 'tel'],
): Built {
  const path = pathOnSite(site, href, base)
  const url = parse(href)?.href ?? ''
  // With hash history, a whole URL with no route in its fragment is another document of the site.
  if (path && !(url && site.address.isHash && !url.endsWith(`#${path}`)))
    return isInBase(site.table, path) ? { origin: '', path } : { origin: path, path: '' }
  return path || schemes.includes(url.split(':')[0]!)
    ? { origin: url, path: '' }
    : refuse(href, `a path, or a whole URL with one of the schemes ${schemes.join(', ')}`)
}

/**
 * Where a redirect to an untrusted URL leads from `base`. Throws `UNSAFE_URL` if it leaves the app without `external`.
 */
export function redirectedUrl(
  site: Site,
  href: string,
  base: RouteLocation,
  isExternal: boolean | undefined,
): Built {
  if (isExternal !== true) return { origin: '', path: safeUrl(site, href, base) }
  const { origin, path } = linkedUrl(site, href, base, ['http', 'https'])
  // An app at the root of its site shares it with the server's own pages, such as `/auth/start`.
  const isServers = path && !site.address.isHash && !matchUrl(site.table, path)
  return isServers ? { origin: path, path: '' } : { origin, path }
}

function refuse(href: unknown, mend: string): never {
  throw new RouteError('UNSAFE_URL', `${show(href)} would leave the app. Pass ${mend}.`)
}

/** The browser's own parser decides, so tabs, backslashes and dot segments mean here what they would there. */
function parse(href: unknown, base?: string): URL | undefined {
  try {
    return typeof href === 'string' ? new URL(href, base) : undefined
  } catch {
    return undefined
  }
}

/** The path, query and hash of a URL on the app's own host. It starts with just one slash. */
function pathOnSite(site: Site, href: string, base: RouteLocation): string | undefined {
  const { table } = site
  if (typeof href !== 'string') return undefined
  const root = rootOf(new URL(table.options.origin || NO_ORIGIN))
  let wanted = href
  if (site.address.isHash) {
    // Hash history: `#/help`, alone or after the document's own URL, means `/help`.
    const [document, ...fragment] = parse(href, window.location.href)?.href.split('#') ?? []
    if (document === window.location.href.split('#')[0] && fragment[0]?.[0] === '/')
      wanted = fragment.join('#')
  }
  const url = parse(wanted, root + urlOf(base))
  const path =
    url && rootOf(url) === root
      ? // Under a shell's own scheme, a bare host has an empty path.
        (url.pathname ? '' : '/') + urlOf(url)
      : wanted.startsWith('//')
        ? `/${urlOf(toLocation(wanted, null))}`
        : undefined
  if (!path?.startsWith('//')) return path

  // A path that starts with `//` would be read as another host. `//account` is taken as a typo for `/account` if that
  // matches a route; `//a.example` is not.
  const single = path.replace(/^\/+/, '/')
  return /^\/[^/?#]*[.:]/.test(single) || !matchUrl(table, single) ? undefined : single
}
