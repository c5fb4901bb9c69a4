import { fail } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import { expectedValue } from '../../core/href/draft.js'
import { readingOf, type Built, type HrefOptions, type Reading } from '../../core/href/href.js'
import { identityOfAll, isSameValue } from '../../core/identity.js'
import { matchUrl } from '../../core/match/match.js'
import { parseQuery, valuesOf } from '../../core/match/query.js'
import { routeNamed, type Table } from '../../core/table/table.js'
import { pick, type Params } from '../../core/values.js'
import { toLocation } from '../address/location.js'
import { isEqual } from '../base/equality.js'
import { isWithin, type Destination, type Opening, type Page } from '../page/page.js'
import { linkedUrl } from './safe-url.js'
import { channelOf, EVERYTHING } from './subscribers.js'
import { buildTarget, toHref, type Site, type Target } from './target.js'

/** Where a link leads: to a route, or else to a URL, or else to this page. */
export interface LinkTarget extends HrefOptions {
  readonly to?: string | undefined
  readonly url?: string | undefined
  /** A route that this page must have. */
  readonly from?: string | undefined
  readonly params?: Params | undefined
}

/** A link's href, or the reason that it has none. */
interface Aim {
  /** The subscribers' channel on which the link's state can change. */
  readonly channel: string
  /** Absent if the href cannot be built; then `error` says why. */
  readonly built?: Target | undefined
  readonly href?: string | undefined
  readonly error?: unknown
  /** For a raw `url`: the equivalent `to` and `params`, which decide whether the link is active. */
  readonly equivalent?: LinkTarget | undefined
}

/** All that a link renders. */
export interface LinkState extends Aim {
  readonly isCurrent: boolean
  readonly isActive: boolean
  readonly isPending: boolean
}

/**
 * Returns a function that gives a link's state, as the same object for as long as nothing in it changes.
 * A page may have thousands of links, so it builds the href again only if that depends on the page.
 */
export function watchLink(
  site: Site & { readonly pending: Opening | undefined },
  source: { readonly page: Page },
  target: LinkTarget,
): () => LinkState {
  // A link that no navigation concerns is not read again for a long time. So it remembers only these parts of the
  // page: the page itself would keep its loader data alive.
  let { table } = site
  let { location, params, chain } = source.page
  let pendingUrl = site.pending?.request.url
  let aim = aimLink(site, source.page, target)
  let state = stateOf(source.page, pendingUrl, target, aim)

  return () => {
    const { page } = source
    const isNewPage = location !== page.location || params !== page.params || chain !== page.chain
    const url = site.pending?.request.url
    if (table === site.table && !isNewPage && pendingUrl === url) return state
    if (table !== site.table || (isNewPage && aim.channel === EVERYTHING && dependsOnPage(table, target)))
      aim = aimLink(site, page, target)
    ;({ table } = site)
    ;({ location, params, chain } = page)
    pendingUrl = url
    const next = stateOf(page, pendingUrl, target, aim)
    return looksAlike(next, state) ? state : (state = next)
  }
}

function looksAlike(a: LinkState, b: LinkState): boolean {
  return (
    a.channel === b.channel &&
    a.href === b.href &&
    a.isCurrent === b.isCurrent &&
    a.isActive === b.isActive &&
    a.isPending === b.isPending
  )
}

function dependsOnPage({ routes }: Table, { to, url }: LinkTarget): boolean {
  return to == null ? !/^(\/|\w+:\/\/)/.test(url!) : !!routes.get(to)?.inherit.length
}

function aimLink(site: Site, page: Page, target: LinkTarget): Aim {
  const { to, url, from } = target
  try {
    const isRaw = to == null && url !== undefined
    if (to == null && from != null && !isWithin(page, from)) {
      routeNamed(site.table, from)
      // A pending view sees no route whose guard still runs, which is no mistake.
      if (page.isPartial) return { channel: EVERYTHING }
      fail('WRONG_ROUTE', from, messageFor('not rendered at', page.location.pathname, 'link'))
    }
    const built = isRaw ? readUrl(site, page, url) : buildTarget(site, page, to, target.params, target)
    return {
      channel: dependsOnPage(site.table, target) ? EVERYTHING : channelOf(built),
      built,
      href: (isRaw && built.origin) || toHref(site, built),
      equivalent: isRaw ? equivalentOf(built) : undefined,
    }
  } catch (error) {
    return { channel: EVERYTHING, error }
  }
}

function readUrl(site: Site, page: Page, url: string): Target {
  const built = linkedUrl(site, url, page.location)
  return built.origin ? built : { ...built, fit: matchUrl(site.table, built.path) }
}

/**
 * The link by route name for a raw URL. It has the params that differ from their defaults, and the query keys that are
 * not params.
 */
function equivalentOf({ path, fit }: Target): LinkTarget {
  const keys = parseQuery(toLocation(path, null).search.slice(1)).filter(
    ({ key }) => !fit?.route.params.has(key),
  )
  return {
    to: fit?.route.name,
    params:
      fit &&
      pick(fit.params, (name, value) => !isSameValue(fit.route, name, value, fit.route.defaults[name])),
    query: Object.fromEntries(keys.map(({ key }) => [key, ''])),
  }
}

/** Compares params only if the link leads to a route that is being rendered. */
function stateOf(
  page: Page,
  pendingUrl: string | undefined,
  given: LinkTarget,
  { channel, built, href, error, equivalent: target = given }: Aim,
): LinkState {
  const { to } = target
  let isCurrent = false
  let isActive = false
  let isPending = false
  if (built && !built.origin) {
    // By name, since the page on screen may still be that of an earlier table.
    const isInChain = to == null || isWithin(page, to)
    if (isInChain || (built.fit && built.fit.route.name === page.route?.name)) {
      const agrees = agreesWith(built, target, page)
      const reading = agrees && (built.draft ? readingOf(built) : built.fit)
      isCurrent = agrees && (!reading || pointsAt(reading, page)) && hasQueryOf(built, target, page)
      // A link to this page that changes the query is active only when it is current.
      isActive = isCurrent || (agrees && isInChain && !(to == null && target.query))
    }
    isPending = pendingUrl === built.path
  }
  return { channel, built, href, error, isCurrent, isActive, isPending }
}

/** Whether the page has the params that the link was given, or for a link to no route, its path. */
function agreesWith({ draft, fit, path }: Target, { params }: LinkTarget, page: Destination): boolean {
  const route = (fit ?? draft)?.route
  if (!route) return toLocation(path, null).pathname === page.location.pathname
  return Object.keys(params ?? {}).every((name) =>
    isSameValue(route, name, fit ? fit.params[name] : expectedValue(draft!, name), page.params[name]),
  )
}

function pointsAt({ route, params }: Reading, page: Destination): boolean {
  return route.name === page.route?.name && identityOfAll(route, params) === identityOfAll(route, page.params)
}

/** Whether the page has the link's values for the query keys that the link names. */
function hasQueryOf({ path }: Built, { query }: LinkTarget, page: Destination): boolean {
  if (!query) return true
  const here = parseQuery(page.location.search.slice(1))
  const there = parseQuery(toLocation(path, null).search.slice(1))
  return Object.keys(query).every((key) => isEqual(valuesOf(here, key), valuesOf(there, key)))
}
