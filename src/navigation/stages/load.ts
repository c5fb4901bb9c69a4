import { identityOfAll } from '../../core/identity.js'
import type { Route } from '../../core/table/compile-route.js'
import { pick } from '../../core/values.js'
import type { Need } from '../data/cache.js'
import { ownParams } from '../screen/chain.js'
import type { Load } from '../data/load.js'
import { fitsLocation } from '../data/reads.js'
import type { Navigation, Visit } from '../screen/page.js'
import type { Stage } from './drive.js'
import { halt } from './halt.js'
import type { Host } from './host.js'
import { serverPageOf } from './request.js'

/** Stage 3: starts the loaders and imports of the chain together. The failure nearest the top decides. */
export function* load(host: Host, navigation: Navigation): Stage {
  const { visit, request, signal } = navigation
  const server = serverPageOf(request)
  const purpose = request.kind
  const { chain, location, loads, stop } = visit
  if (visit.redirect) return

  chain.slice(0, server ? server.loaded : stop?.depth).forEach((route, depth) => {
    const { loader, lazy } = route.definition
    // A loader above may have navigated.
    if (signal.aborted || !(loader || lazy)) return
    const given = server && (() => server.dataOf(route))
    const above = loads.slice(0, depth)
    const obtain = (): Load =>
      host.cache.obtain({ ...inputOf(route, visit), route, location, above, purpose, given })
    loads[depth] = (purpose !== 'preload' && host.extensions.blocking?.exempt(obtain)) || obtain()
    server?.noteReads(loads[depth], depth)
  })

  for (const [depth, each] of loads.entries()) {
    // Wait for the import separately, since the module may export a `pendingComponent` to show while the loader runs.
    if (each?.status === 'running') yield Promise.race([each.imported ?? each.ended, each.ended])
    if (each?.status === 'running') yield each.ended
    // A load that began for another location may only now have read a part that differs.
    if (each && !fitsLocation(each, location)) return yield* load(host, navigation)
    if (each?.status !== 'failed') continue
    // After a failed refresh, drop the old data too: the record may be deleted, or the visitor may have lost access.
    if (purpose === 'refresh') host.cache.drop(({ name }) => name === each.route.name)
    return halt(host, navigation, depth, each.error, each.importFailed)
  }
}

/** The params that a route's loader gets, and a text that changes when it has to run again. */
function inputOf(route: Route, visit: Visit): Pick<Need, 'params' | 'key'> {
  const { loaderKey } = route.definition
  const own = ownParams(route, visit.params)
  const params = Array.isArray(loaderKey) ? pick(own, (name) => loaderKey.includes(name)) : own
  return { params, key: route.name + identityOfAll(visit.chain.at(-1)!, params) }
}
