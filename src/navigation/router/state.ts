import type { RegexPath } from '../../core/regex.js'
import type { Route } from '../../core/table/compile-route.js'
import { STARTS_SEGMENT } from '../../core/table/pattern.js'
import type { RouterState } from '../options.js'
import { placeOf, type Page, type Visit } from '../screen/page.js'
import type { Host } from '../stages/host.js'

/** Returns a function that gives the router's public state, as the same object until something in it changes. */
export function watchState(host: Host): () => RouterState {
  let page: Page | undefined
  let pending: Visit | undefined
  let state: RouterState
  return () => {
    if (page === host.page && pending === host.navigation?.visit) return state
    page = host.page
    pending = host.navigation?.visit
    const { location, route, params, title, stop, redirect } = page
    return (state = {
      status: stop?.kind ?? 'ok',
      location,
      name: route?.name ?? null,
      pattern: route ? patternOf(route) : null,
      params,
      title,
      error: stop?.error,
      redirect,
      pending: pending ? placeOf(pending) : null,
    })
  }
}

/** The paths of a route's chain as they were written, joined as the matcher joins them. */
function patternOf({ chain }: Route): string {
  const parts = chain.map(({ definition: { path } }) => {
    if (typeof path === 'string') return STARTS_SEGMENT.test(path) ? `/${path}` : path
    return path && ((path as Partial<RegexPath>).spec ?? `${path.prefix ?? '/'}(${path.names})`)
  })
  return `/${parts.join('')}`.replace(/\/+(?=\[?\/)/g, '').replace(/(.)\/$/, '$1')
}
