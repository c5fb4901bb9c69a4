import { warnOfIdleRefusal } from '../../core/mistakes/at-visit.js'
import type { Navigation } from '../screen/page.js'
import { unlessSignal } from './signals.js'
import type { Stage } from './drive.js'
import { followRedirect, halt } from './halt.js'
import type { Host } from './host.js'
import { serverPageOf } from './request.js'

/** Stage 2: runs the guards one by one, parents first, then follows the matched route's `redirect`. */
export function* guard(host: Host, navigation: Navigation): Stage {
  const { visit, signal, request, hops } = navigation
  const server = serverPageOf(request)
  const { chain, params, location } = visit
  // Skip the guards if they have just run: for the page being refreshed, or on the server, whose HTML the first render
  // must match.
  if (server || (request.kind === 'refresh' && hops.length === 0)) visit.guarded = chain.length
  if (server) visit.stop = server.stop

  // A page that is not found is still guarded, so that a stranger cannot probe for what exists.
  for (; visit.guarded < chain.length; visit.guarded++) {
    const route = chain[visit.guarded]!
    try {
      const { guard: own } = route.definition
      const isPreload = request.kind === 'preload'
      const args = {
        name: chain.at(-1)!.name,
        params,
        location,
        url: location.pathname + location.search,
        context: host.options.context!,
        signal,
        isPreload,
      }
      const call = (): unknown => own?.(args)
      const blocking = own && !isPreload && host.extensions.blocking
      const result = unlessSignal(yield blocking ? blocking.exempt(call) : call())
      warnOfIdleRefusal(route, 'guard', result)
      if (route === visit.route && route.definition.redirect) return followRedirect(host, navigation, route)
    } catch (thrown) {
      return halt(host, navigation, Math.min(visit.guarded, visit.stop?.depth ?? Infinity), thrown)
    }
  }
}
