import { unicodeEscape } from '../../core/encoding.js'
import { fail } from '../../core/errors.js'
import { record, same } from '../../core/values.js'
import type { RouterInstance } from '../router.js'
import { STORE } from '../store-key.js'
import type { Hydration } from '../types.js'

/**
 * A ready router's loader data as JSON that is safe inside a `<script>` element, for the client's `hydrate`
 * option. Errors stay on the server. Throws `BAD_ROUTE` for data that JSON would change.
 */
export function dehydrate(router: RouterInstance): string {
  const { location, loads, stop } = router[STORE].page
  // Nothing has loaded, so the client has to.
  if (stop?.kind === 'pending') return 'null'
  const data = record()
  for (const load of loads) {
    if (load?.data === undefined) continue
    if (!survivesJson(load.data))
      fail('BAD_ROUTE', load.route.name, 'its loader data would change in JSON. Return plain data')
    data[load.route.name] = load.data
  }
  const hydration: Hydration = {
    version: 1,
    url: location.pathname + location.search,
    data,
    stop: stop && { kind: stop.kind, depth: stop.depth },
  }
  return JSON.stringify(hydration).replace(/[<>&\u2028\u2029]/g, unicodeEscape)
}

function survivesJson(value: unknown): boolean {
  try {
    return same(value, JSON.parse(JSON.stringify(value)))
  } catch {
    return false
  }
}
