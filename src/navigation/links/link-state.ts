import { readingOf, type Built, type HrefOptions, type Proven, type Reading } from '../../core/href/href.js'
import { identityOfAll, isSameValue } from '../../core/identity.js'
import { parseQuery, valuesOf } from '../../core/match/query.js'
import type { Table } from '../../core/table/table.js'
import type { Params } from '../../core/values.js'
import { toLocation } from '../address/location.js'
import { EVERYTHING } from '../subscribers.js'
import { buildTarget, toHref } from './target.js'
import { isEqual } from '../equality.js'
import type { Navigation, Page, Visit } from '../page.js'
import type { Host } from '../stages/host.js'

/** Where a link leads. */
export interface LinkTarget extends HrefOptions {
  readonly to?: string | undefined
  readonly params?: Params | undefined
}

/** A link's href, or the reason that it has none. */
interface Aim {
  /** The subscribers' channel on which the link's state can change. */
  readonly channel: string
  /** Absent if the href cannot be built; then `error` says why. */
  readonly built?: Proven | undefined
  readonly href?: string | undefined
  readonly error?: unknown
}

/** All that a link renders. */
export interface LinkState extends Aim {
  readonly isCurrent: boolean
  readonly isActive: boolean
  readonly isPending: boolean
}

const RENDERED = ['channel', 'href', 'isCurrent', 'isActive', 'isPending'] as const

/**
 * Returns a function that gives a link's state, as the same object for as long as nothing in it changes.
 * A page may have thousands of links, so it builds the href again only if that depends on the page.
 */
export function watchLink(host: Host, source: { readonly page: Page }, target: LinkTarget): () => LinkState {
  let { table, heading } = host
  let { page } = source
  let aim = aimLink(host, page, target)
  let state = stateOf(page, heading, target, aim)

  return () => {
    if (table === host.table && page === source.page && heading === host.heading) return state
    if (table !== host.table || (page !== source.page && dependsOnPage(table, target)))
      aim = aimLink(host, source.page, target)
    ;({ table, heading } = host)
    page = source.page
    const next = stateOf(page, heading, target, aim)
    if (RENDERED.some((key) => next[key] !== state[key])) state = next
    return state
  }
}

function dependsOnPage({ routes }: Table, { to }: LinkTarget): boolean {
  return to == null || !!routes.get(to)?.inherit.length
}

function aimLink(host: Host, page: Page, target: LinkTarget): Aim {
  try {
    const built = buildTarget(host, page, target.to, target.params, target)
    const { draft, fit } = built
    // An href that reads back as the parent of its route is current while that parent is.
    const { name } = fit && !fit.route.chain.includes(draft.route) ? fit.route : draft.route
    const channel = dependsOnPage(host.table, target) ? EVERYTHING : name
    return { channel, built, href: toHref(host, built) }
  } catch (error) {
    return { channel: EVERYTHING, error }
  }
}

/** Compares params only if the link leads to a route that is being rendered. */
function stateOf(
  page: Page,
  heading: Navigation | undefined,
  target: LinkTarget,
  { channel, built, href, error }: Aim,
): LinkState {
  const { to } = target
  let isCurrent = false
  let isActive = false
  let isPending = false
  if (built && !built.origin) {
    // By name, since the page on screen may still be that of an earlier table.
    const isInChain = to == null || page.chain.some((route) => route.name === to)
    if (isInChain || (built.fit && built.fit.route.name === page.route?.name)) {
      const reading = readingOf(built)
      const agrees = agreesWith(reading, target, page)
      isCurrent = agrees && pointsAt(reading, page) && hasQueryOf(built, target, page)
      // A link to this page that changes the query is active only when it is current.
      isActive = isCurrent || (agrees && isInChain && !(to == null && target.query))
    }
    isPending = heading?.url === built.path
  }
  return { channel, built, href, error, isCurrent, isActive, isPending }
}

/** Whether the page has the params that the link was given. */
function agreesWith(reading: Reading, { params }: LinkTarget, page: Visit): boolean {
  return Object.keys(params ?? {}).every((name) =>
    isSameValue(reading.route, name, reading.params[name], page.params[name]),
  )
}

function pointsAt({ route, params }: Reading, page: Visit): boolean {
  return route.name === page.route?.name && identityOfAll(route, params) === identityOfAll(route, page.params)
}

/** Whether the page has the link's values for the query keys that the link names. */
function hasQueryOf({ path }: Built, { query }: LinkTarget, page: Visit): boolean {
  if (!query) return true
  const here = parseQuery(page.location.search.slice(1))
  const there = parseQuery(toLocation(path, null).search.slice(1))
  return Object.keys(query).every((key) => isEqual(valuesOf(here, key), valuesOf(there, key)))
}
