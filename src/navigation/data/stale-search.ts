// In development, finds the loaders that read the query string and do not run again when it changes. Bundlers drop
// what the test of `process.env` guards. With no bundler and no `process` it throws, and that is production.
import type { RouteLocation } from '../../core/definition.js'
import { warnOfRoute } from '../../core/mistakes/at-visit.js'
import type { Route } from '../../core/table/compile-route.js'

interface Reader {
  readonly route: Route
  readonly location: RouteLocation
  searchRead?: string
}

/** The location to hand to a loader. It is no proxy, so that it can still be cloned. */
export function watchSearch(load: Reader): RouteLocation {
  const { location } = load
  try {
    if (process.env.NODE_ENV !== 'production')
      return {
        ...location,
        get search() {
          return (load.searchRead = location.search)
        },
      }
  } catch {
    // This is production.
  }
  return location
}

/** Warns if a load that is on screen stays for a location with another query than it read. */
export function warnOfStaleSearch(load: Reader, location: RouteLocation): void {
  try {
    if (process.env.NODE_ENV !== 'production' && (load.searchRead ?? location.search) !== location.search)
      warnOfRoute(
        load.route,
        "its loader read the query string, which has changed, but it does not run again. Declare the keys in `query` and read `params`, or add `loaderKey: 'location'`. If the data does not depend on `url`, list its params in `loaderKey`.",
      )
  } catch {
    // This is production.
  }
}
