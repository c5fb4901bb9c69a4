import { ownParams } from '../screen/chain.js'
import type { Load } from '../data/load.js'
import { keyAt, type Navigation } from '../screen/page.js'
import type { Stage } from './drive.js'
import { halt } from './halt.js'
import type { Host } from './host.js'
import { hydrationOf } from './request.js'

/** Stage 3: starts the loaders and imports of the chain together. The failure nearest the top decides. */
export function* load(host: Host, navigation: Navigation): Stage {
  const { visit, request, signal } = navigation
  const hydration = hydrationOf(request)
  const purpose = request.kind
  const { chain, params, location, loads, stop } = visit
  if (visit.redirect) return

  const routes = chain.slice(0, stop && stop.depth + (hydration?.stop?.isImported ? 1 : 0))
  routes.forEach((route, depth) => {
    const { loader, lazy } = route.definition
    // A loader above may have navigated.
    if (signal.aborted || !(loader || lazy)) return
    const given = hydration && (() => Object.getOwnPropertyDescriptor(hydration.data, route.name)?.value)
    const key = keyAt(visit, depth)
    const obtain = (): Load =>
      host.cache.obtain({ route, params: ownParams(route, params), key, location, purpose, given })
    loads[depth] = (purpose !== 'preload' && host.extensions.blocking?.exempt(obtain)) || obtain()
  })

  for (const [depth, each] of loads.entries()) {
    // A wait of its own, since the module may bring a pending view for the rest of the load.
    if (each?.status === 'running') yield Promise.race([each.imported ?? each.ended, each.ended])
    if (each?.status === 'running') yield each.ended
    if (each?.status !== 'failed') continue
    // The old data may be of something that is gone, or no longer the visitor's to see.
    if (purpose === 'refresh') host.cache.drop(({ name }) => name === each.route.name)
    return halt(host, navigation, depth, each.error, each.importFailed)
  }
}
