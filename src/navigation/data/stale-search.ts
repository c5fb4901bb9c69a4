// In development, finds the loaders that read the query string and do not run again when it changes. Bundlers drop the
// code behind the `process.env` check. With no bundler and no `process` the check throws, which counts as production.
import type { LoaderArgs, RouteLocation } from '../../core/definition.js'
import { warnOfRoute } from '../../core/mistakes/at-visit.js'
import type { Route } from '../../core/table/compile-route.js'

/** A load, with the query string that its loader has read, from `location` or as a part of `url`. */
export interface SearchReader {
  readonly route: Route
  readonly location: RouteLocation
  searchRead?: string
  searchInUrl?: string | undefined
}

/** The argument to hand to a loader. Its `location` is no proxy, so that it can still be cloned. */
export function watchSearch(load: SearchReader, args: LoaderArgs): LoaderArgs {
  try {
    if (process.env.NODE_ENV !== 'production') return watched(load, args)
  } catch {
    // This is production.
  }
  return args
}

function watched(load: SearchReader, args: LoaderArgs): LoaderArgs {
  const getters = {
    get location() {
      const { location } = args
      return {
        ...location,
        get search() {
          return (load.searchRead = location.search)
        },
      }
    },
    get url() {
      // A loader that lists its params wants the URL for something else, such as a redirect.
      if (!load.route.definition.loaderKey) load.searchInUrl = load.location.search
      return args.url
    },
    // Only a spread such as `{ ...args }` reads this getter, and reads it last. A spread does not count as using `url`.
    get [Symbol('copied')]() {
      return (load.searchInUrl = undefined)
    },
  }
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(args),
    ...Object.getOwnPropertyDescriptors(getters),
  }
  return Object.defineProperties({} as LoaderArgs, descriptors)
}

/** Warns if data on screen is reused although the query string that its loader read has changed. */
export function warnOfStaleSearch(load: SearchReader, location: RouteLocation): void {
  try {
    if (
      process.env.NODE_ENV !== 'production' &&
      (load.searchRead ?? load.searchInUrl ?? location.search) !== location.search
    )
      warnOfRoute(
        load.route,
        "its loader read the query string, which has changed, but it does not run again. Declare the keys in `query` and read `params`, or add `loaderKey: 'location'`. If the data does not depend on `url`, list its params in `loaderKey`.",
      )
  } catch {
    // This is production.
  }
}
