import type { Built, HrefOptions } from '../core/href.js'
import { parseQuery, valuesOf } from '../core/query.js'
import type { Table } from '../core/table.js'
import { same, type Params } from '../core/values.js'
import { toLocation, urlOf } from './location.js'
import { buildTarget, toHref } from './target.js'
import type { Store, Visit } from './types.js'

/** Where a link leads. */
export interface LinkTarget extends HrefOptions {
  readonly to?: string | undefined
  readonly params?: Params | undefined
}

/** All that a link renders. */
export interface LinkState {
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
 * It runs for every link on every navigation, so the href is built again only if it depends on the page.
 */
export function watchLink(store: Store, target: LinkTarget): () => LinkState {
  let state: LinkState = {}
  let builtFor: Table | undefined
  let builtFrom: Visit | undefined
  let built: Built | undefined
  let href: string | undefined
  let error: unknown

  function build(): void {
    const { table, page } = store
    builtFor = table
    const readsPage = target.to == null || !!table.routes.get(target.to)?.inherit.length
    builtFrom = readsPage ? page : undefined
    try {
      built = buildTarget(store, page, target.to, target.params, target)
      href = toHref(store, built)
      error = undefined
    } catch (thrown) {
      built = href = undefined
      error = thrown
    }
  }

  return () => {
    const { table, page, navigation } = store
    if (builtFor !== table || (builtFrom && builtFrom !== page)) build()
    const local = built?.origin ? undefined : built
    const isCurrent = !!local && pointsAt(local, target, page)
    const isActive = isCurrent || (!!local && isInChain(local, target, page))
    const isPending = !!local && !!navigation && navigation.url === urlOf(toLocation(local.path, null))
    if (
      href !== state.href ||
      isCurrent !== state.isCurrent ||
      isActive !== state.isActive ||
      isPending !== state.isPending
    ) {
      state = { built, href, error, isCurrent, isActive, isPending }
    }
    return state
  }
}

/** The same route and params, and the same values for the query keys that the link names. */
function pointsAt({ fit }: Built, { query }: LinkTarget, page: Visit): boolean {
  if (fit.route.name !== page.route?.name || !same(fit.params, page.params)) return false
  const here = parseQuery(page.location.search.slice(1))
  const there = parseQuery(fit.url.query)
  return Object.keys(query ?? {}).every((key) => same(valuesOf(here, key), valuesOf(there, key)))
}

function isInChain({ fit }: Built, { to, params = {}, query }: LinkTarget, page: Visit): boolean {
  // A link to this page that only changes the query is active when it is current, and not otherwise.
  if (to == null ? query : !page.chain.some((route) => route.name === to)) return false
  return Object.keys(params).every((name) => same(fit.params[name], page.params[name]))
}
