import type { Route } from '../../core/table/compile-route.js'
import type { View } from '../../core/definition.js'
import { fail } from '../../core/errors.js'
import { same } from '../../core/values.js'
import { ownParams } from '../chain.js'
import { isThenable, type Stage } from './drive.js'
import { unlessSignal } from '../signals.js'
import type { Load, Navigation, Store, Visit } from '../types.js'
import { halt } from './halt.js'

/** How long a preloaded result may be used, and how many are kept. */
const PRELOAD_MAX_AGE_MS = 30_000
const MAX_PRELOADS = 30

/** Stage 3: starts the loaders and imports of the chain together. The failure nearest the top decides. */
export function* load(store: Store, navigation: Navigation): Stage {
  const { visit } = navigation
  if (visit.redirect) return
  const routes = visit.chain.slice(0, visit.stop?.depth)
  routes.forEach((_, depth) => (visit.loads[depth] = obtainLoad(store, navigation, depth)))

  for (const [depth, each] of visit.loads.entries()) {
    if (each?.status === 'running') yield each.promise
    if (each?.status === 'failed') return halt(store, navigation, depth, each.error, each.importFailed)
  }
}

/** Whether a route has a loader, or an import that has not been made yet. */
export function hasWork(store: Pick<Store, 'components'>, { definition }: Route): boolean {
  return !!(definition.loader || (definition.lazy && !store.components.has(definition.lazy)))
}

/** Whether a load is good for the route at `depth` of a visit. Routes are compared by name, to outlive `setRoutes`. */
function serves(each: Load | undefined, { chain, params }: Visit, depth: number): each is Load {
  const route = chain[depth]!
  return (
    each?.route.name === route.name &&
    each.status !== 'failed' &&
    each.route.definition.loader === route.definition.loader &&
    each.route.definition.lazy === route.definition.lazy &&
    same(each.params, ownParams(route, params))
  )
}

/** The finished load of the page on screen, if the visit can keep it. */
export function shownLoad(
  { page }: Store,
  { visit, staleFrom = Infinity }: Navigation,
  depth: number,
): Load | undefined {
  const shown = page.loads[depth]
  return depth < staleFrom && serves(shown, visit, depth) && shown.status === 'done' ? shown : undefined
}

function obtainLoad(store: Store, navigation: Navigation, depth: number): Load {
  const { visit, isPreload } = navigation
  const shown = shownLoad(store, navigation, depth)
  if (shown) return shown

  keepPreloads(store, (each) => Date.now() - each.startedAt < PRELOAD_MAX_AGE_MS)
  const underWay = isPreload ? (store.navigation?.visit.loads ?? []) : []
  const early = [...store.preloads, ...underWay].find((each) => serves(each, visit, depth))
  if (early) {
    // A navigation takes the result over, so it serves one click only.
    if (!isPreload) store.preloads = store.preloads.filter((each) => each !== early)
    return early
  }
  const started = startLoad(store, navigation, visit.chain[depth]!)
  if (isPreload && started.controller) {
    store.preloads.push(started)
    keepPreloads(store, (_, index) => index >= store.preloads.length - MAX_PRELOADS)
  }
  return started
}

/** Drops and aborts the preloads that do not pass `keep`. */
export function keepPreloads(store: Store, keep: (each: Load, index: number) => boolean): void {
  store.preloads = store.preloads.filter((each, index) => keep(each, index) || each.controller?.abort())
}

/** Aborts the loads of a visit that the page on screen has no use for. */
export function abortUnused({ page }: Store, { loads }: Visit): void {
  for (const each of loads) if (!page.loads.includes(each)) each?.controller?.abort()
}

function startLoad(store: Store, { visit, hydration }: Navigation, route: Route): Load {
  const params = ownParams(route, visit.params)
  const startedAt = Date.now()
  if (!hasWork(store, route)) return { route, params, startedAt, status: 'done' }

  const controller = new AbortController()
  const started: Load = { route, params, startedAt, controller, status: 'running' }
  function finish(data: unknown): void {
    started.data = data
    started.status = 'done'
  }
  function giveUp(error: unknown): void {
    started.error = error
    started.status = 'failed'
  }
  try {
    const args = {
      params,
      location: visit.location,
      context: store.options.context!,
      signal: controller.signal,
    }
    const data = hydration ? hydration.data[route.name] : unlessSignal(route.definition.loader?.(args))
    const imported = importComponent(store, started)
    if (!imported && !isThenable(data)) finish(data)
    else
      started.promise = Promise.all([Promise.resolve(data).then(unlessSignal), imported]).then(
        ([value]) => finish(value),
        giveUp,
      )
  } catch (error) {
    giveUp(error)
  }
  return started
}

function importComponent({ components }: Store, started: Load): Promise<void> | undefined {
  const { name, definition } = started.route
  const { lazy } = definition
  if (!lazy || components.has(lazy)) return undefined
  return lazy().then(
    (module: { default?: View }) => {
      components.set(
        lazy,
        module.default ?? fail('BAD_ROUTE', name, 'its lazy module has no default export. Add one'),
      )
    },
    (error: unknown) => {
      started.importFailed = true
      throw error
    },
  )
}
