import type { RouteLocation } from '../../core/definition.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Params } from '../../core/values.js'
import type { RouterOptions } from '../base/options.js'
import { fitsParents, runLoad, type Load, type Loads } from './load.js'
import type { Modules } from './modules.js'
import { fitsLocation, type ContextReads } from './reads.js'

/** How long a load stays in the cache: after a preload, and after its page was left. */
const MAX_AGE_MS = { preloaded: 30_000, kept: 30 * 60_000 }
/** How many of each of these two kinds are held. */
const MAX_HELD = 30

/** What a page needs of one route. */
export interface Need {
  readonly route: Route
  /** The params that the loader gets. `key` is made of them and the route's name. */
  readonly params: Params
  readonly key: string
  readonly location: RouteLocation
  /** The page's loads above the route. */
  readonly above: Loads
  /** Why it is needed. A `'refresh'` loads again what is older than its `staleTime`. */
  readonly purpose: string
  /** The router's, when the page was asked for. */
  readonly version: number
  /** Gives the data in place of the loader. */
  readonly given?: (() => unknown) | undefined
}

/** A load in the cache. Once dropped it is never reused, though its data may stay on screen until replaced. */
interface Cached extends Load {
  readonly key: string
  /** Removed once it has aborted: the stack of its error would keep later pages and their data in memory. */
  controller?: AbortController | undefined
  use: 'preloaded' | 'awaited' | 'shown' | 'kept'
  /** When it was preloaded, or left. */
  since: number
}

/** All of a router's loads: those on screen, under way, preloaded, and kept from pages that were left. */
export interface Cache {
  /** A cached load that can be reused for `need`, or else a new one. */
  obtain(need: Need): Load
  /** Drops the loads that are not in use, except recent preloads and data that is kept for a `staleTime`. */
  sweep(): void
  /** React has rendered these loads, so they are not aborted until the result is called. */
  hold(loads: Loads): () => void
  /** Drops and aborts all loads, as when the router is unmounted. */
  clear(): void
  /** Drops the loads that pass `test`. Each is aborted once it is neither awaited nor on screen. */
  drop(test: (route: Route, isShown: boolean) => boolean): void
}

/** What the cache needs of its router. */
interface Source {
  readonly modules: Modules
  readonly contextReads: ContextReads
  options(): RouterOptions
  /** The loads of the router's pages, and those that a navigation or reload is waiting for. */
  inUse(): { readonly shown: Loads; readonly awaited: Loads }
}

export function createCache({ modules, contextReads, options, inUse }: Source): Cache {
  /** Least recently used first. */
  let loads: Cached[] = []
  /** Those that were dropped while in use. Their data may hold promises or streams that still use the `signal`. */
  let dropped: Cached[] = []
  const held = new Set<Loads>()

  const staleTimeOf = ({ route }: Load): number | undefined =>
    route.definition.staleTime ?? options().staleTime
  const hasExpired = ({ use, since }: Cached): boolean =>
    Date.now() - since >= MAX_AGE_MS[use as keyof typeof MAX_AGE_MS]

  /** The one rule for whether a cached load may be reused. */
  function serves(load: Cached, { route, key, location, above, purpose }: Need): boolean {
    const { loader, lazy } = load.route.definition
    // Routes are compared by name, `loader` and `lazy`, not by identity, so that loads survive `setRoutes`.
    if (load.key !== key || loader !== route.definition.loader || lazy !== route.definition.lazy) return false
    if (load.status === 'failed' || load.withheld || (load.isOld && purpose === 'refresh')) return false
    return fitsParents(load, above) && fitsLocation(load, location) && !hasExpired(load)
  }

  function start({ route, params, key, location, above, purpose, version, given }: Need): Cached {
    const controller = new AbortController()
    const isPreload = purpose === 'preload'
    const time = Date.now()
    const load: Cached = {
      route,
      key,
      location,
      above,
      version,
      seen: [],
      read: new Set(),
      controller,
      status: 'running',
      source: 'loader',
      use: isPreload ? 'preloaded' : 'awaited',
      time,
      since: time,
    }
    // Before the loader runs, since it may itself navigate or reload.
    loads.push(load)
    // Limit the preloads here, not with `sweep`: a loader may preload before its navigation has recorded the loader's
    // own load, which `sweep` would then drop.
    let preloads = 0
    dropWhere(({ use }) => use === 'preloaded' && ++preloads > MAX_HELD)
    runLoad(load, modules, { params, isPreload, signal: controller.signal }, contextReads, given)
    return load
  }

  /** Drops the loads that pass `test`, and aborts the dropped ones that are not `used` or held. */
  function dropWhere(test: (load: Cached) => boolean, used: Loads = allInUse()): void {
    const unwanted = [...dropped, ...[...loads].reverse().filter(test)]
    const spared = [used, ...held].flat()
    loads = loads.filter((load) => !unwanted.includes(load))
    dropped = unwanted.filter((load) => spared.includes(load))
    for (const load of unwanted) if (!spared.includes(load)) load.controller = void load.controller?.abort()
  }

  /** A loader that has only just been called is not yet among its navigation's loads, so that is counted too. */
  function allInUse(): Loads {
    const { shown, awaited } = inUse()
    return [...shown, ...awaited, ...[...loads, ...dropped].filter(({ use }) => use === 'awaited')]
  }

  return {
    obtain(need) {
      const load = loads.findLast((each) => serves(each, need))
      if (!load) return start(need)
      if (need.purpose !== 'preload') {
        loads = [...loads.filter((other) => other !== load), load]
        load.above = need.above
        if (load.use === 'preloaded') load.use = 'awaited'
      }
      return load
    },
    sweep() {
      const { shown, awaited } = inUse()
      let kept = 0
      for (const load of shown as (Cached | undefined)[]) {
        if (load?.use === 'kept') load.isOld = Date.now() - load.time >= staleTimeOf(load)!
        if (load) load.use = 'shown'
      }
      dropWhere(
        (load) => {
          if (shown.includes(load) || awaited.includes(load)) return false
          // Newer data for the same params and location is on screen.
          if (
            shown.some((other) => (other as Cached)?.key === load.key && fitsLocation(load, other!.location))
          )
            return true
          if (load.use === 'shown') {
            if (staleTimeOf(load) === undefined) return true
            load.use = 'kept'
            load.since = Date.now()
          }
          return load.use === 'awaited' || hasExpired(load) || (load.use === 'kept' && ++kept > MAX_HELD)
        },
        [...shown, ...awaited],
      )
    },
    hold(rendered) {
      held.add(rendered)
      return () => {
        held.delete(rendered)
        // The render that takes its place holds its own loads later in the same commit.
        if (dropped.length > 0) queueMicrotask(() => dropWhere(() => false))
      }
    },
    clear: () => dropWhere(() => true, []),
    drop: (test) => dropWhere(({ route, use }) => test(route, use === 'shown')),
  }
}
