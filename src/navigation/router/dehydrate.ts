import { unicodeEscape } from '../../core/encoding.js'
import { fail } from '../../core/errors.js'
import { record } from '../../core/values.js'
import type { Hydration } from '../data/hydration.js'
import { findNonJson } from '../data/json-safety.js'
import { moduleOf } from '../data/modules.js'
import type { RouterInstance } from './router.js'
import { STORE } from './store-key.js'

/**
 * A ready router's loader data as JSON that is safe inside a `<script>` element, for the client's `hydrate`
 * option. Errors stay on the server. Throws `BAD_ROUTE` for data that JSON would change.
 */
export function dehydrate(router: RouterInstance): string {
  const { page, modules } = router[STORE]
  const { location, chain, loads, stop } = page
  // Nothing has loaded, so the client must run the loaders itself.
  if (stop?.kind === 'pending') return 'null'
  const data = record()
  for (const load of loads) {
    if (load?.data === undefined) continue
    const { name } = load.route
    const problem = findNonJson(load.data, 'data')
    if (problem)
      fail('BAD_ROUTE', name, `its loader data would change in JSON: ${problem}. Return plain data`)
    data[name] = load.data
  }
  const stopped = stop && chain[stop.depth]
  const parents = loads.flatMap(
    (load, child) => load?.seen.flatMap((seen, parent) => (seen ? [[child, parent] as const] : [])) ?? [],
  )
  const read = loads.flatMap((load) => (load?.read.size ? [[load.route.name, [...load.read]]] : []))
  const hydration: Hydration = {
    version: 1,
    url: location.pathname + location.search,
    data,
    parents: parents.length > 0 ? parents : undefined,
    read: read.length > 0 ? Object.fromEntries(read) : undefined,
    stop: stop && {
      kind: stop.kind,
      depth: stop.depth,
      isImported: stopped && moduleOf(modules, stopped) && true,
    },
  }
  return JSON.stringify(hydration).replace(/[<>&\u2028\u2029]/g, unicodeEscape)
}
