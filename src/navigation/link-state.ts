import type { Route } from '../core/compile-route.js'
import { readingOf, type Built, type HrefOptions, type Proven, type Reading } from '../core/href.js'
import { parseQuery, valuesOf } from '../core/query.js'
import type { Table } from '../core/table.js'
import { same, type Params } from '../core/values.js'
import { toLocation } from './location.js'
import { EVERYTHING } from './subscribers.js'
import { buildTarget, toHref } from './target.js'
import type { Store, Visit } from './types.js'

/** Where a link leads. */
export interface LinkTarget extends HrefOptions {
  readonly to?: string | undefined
  readonly params?: Params | undefined
}

/** All that a link renders. */
export interface LinkState {
  /** The subscribers' channel on which this state can change. */
  readonly channel: string
  /** Absent if the href cannot be built; then `error` says why. */
  readonly built?: Built | undefined
  readonly href?: string | undefined
  readonly error?: unknown
  readonly isCurrent?: boolean
  readonly isActive?: boolean
  readonly isPending?: boolean
}

/**
 * Returns a function that gives a link's state, as the same object for as long as nothing in it changes.
 * A page may have thousands of links, so it builds the href again only if that depends on the page,
 * and compares params only if the link leads to a route that is being rendered.
 */
export function watchLink(store: Store, target: LinkTarget): () => LinkState {
  const { to } = target
  // By name, since the page on screen may still be that of an earlier table.
  const isTarget = (route: Route): boolean => route.name === to
  let channel = EVERYTHING
  let state: LinkState = { channel }
  let builtFor: Table | undefined
  let builtFrom: Visit | undefined
  let built: Proven | undefined
  let href: string | undefined
  let error: unknown

  return () => {
    const { table, page, navigation } = store
    if (builtFor !== table || (builtFrom && builtFrom !== page)) {
      builtFor = table
      builtFrom = to == null || table.routes.get(to)?.inherit.length ? page : undefined
      try {
        built = buildTarget(store, page, to, target.params, target)
        href = toHref(store, built)
        const { fit } = built
        // An href that reads back as the parent of its route is current while that parent is.
        channel = builtFrom ? EVERYTHING : fit && !fit.route.chain.some(isTarget) ? fit.route.name : to!
      } catch (thrown) {
        channel = EVERYTHING
        built = href = undefined
        error = thrown
      }
    }

    let isCurrent = false
    let isActive = false
    let isPending = false
    if (built && !built.origin) {
      const isInChain = to == null || page.chain.some(isTarget)
      if (isInChain || (built.fit && built.fit.route.name === page.route?.name)) {
        const reading = readingOf(built)
        const agrees = agreesWith(reading, target, page)
        isCurrent = agrees && pointsAt(reading, page) && hasQueryOf(built, target, page)
        // A link to this page that changes the query is active only when it is current.
        isActive = isCurrent || (agrees && isInChain && !(to == null && target.query))
      }
      isPending = navigation?.url === built.path
    }
    if (
      channel !== state.channel ||
      href !== state.href ||
      isCurrent !== state.isCurrent ||
      isActive !== state.isActive ||
      isPending !== state.isPending
    ) {
      state = { channel, built, href, error, isCurrent, isActive, isPending }
    }
    return state
  }
}

/** Whether the page has the params that the link was given. */
function agreesWith(reading: Reading, { params }: LinkTarget, page: Visit): boolean {
  return Object.keys(params ?? {}).every((name) => same(reading.params[name], page.params[name]))
}

function pointsAt({ route, params }: Reading, page: Visit): boolean {
  return route.name === page.route?.name && same(params, page.params)
}

/** Whether the page has the link's values for the query keys that the link names. */
function hasQueryOf({ path }: Built, { query }: LinkTarget, page: Visit): boolean {
  if (!query) return true
  const here = parseQuery(page.location.search.slice(1))
  const there = parseQuery(toLocation(path, null).search.slice(1))
  return Object.keys(query).every((key) => same(valuesOf(here, key), valuesOf(there, key)))
}
