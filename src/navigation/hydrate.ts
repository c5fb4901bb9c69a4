// Starts a router from the data of a server or a build, and then checks that page for the real visitor.
import type { Route } from '../core/table/compile-route.js'
import type { ContextOptions } from './base/options.js'
import { hashOf, type Hydration, type ServerPage } from './data/hydration.js'
import type { Load } from './data/load.js'
import { connect } from './lifecycle.js'
import { startOver } from './navigate.js'
import { listOf, type Page, type Pages } from './page/page.js'
import { requestAt } from './page/request.js'
import { forgetUser, propsOf } from './props.js'
import { markStale, reload, stopReload } from './reload.js'
import type { Engine } from './state.js'

/** Says that the data is a build's, and so nobody's. */
export interface FromBuild {
  /** When its loaders ran. */
  readonly time: number
  /** Whether a loader has read a part of the location that is different for this visitor. */
  isElsewhere(load: Load): boolean
  /** React has the page, and the router is about to touch the document. */
  onHydrated(): void
}

/** Connects a router, whose first page runs no guard or loader until React has rendered it. */
export function connectHydrated(engine: Engine, hydration: Hydration, build?: FromBuild): void {
  const { data, stop, parents = [], read = {}, withheld = {}, key } = hydration
  const firstUser = engine.state.user
  /** The loads that were made from the data. */
  const served = new WeakSet<Load>()
  let lastProps: ContextOptions | undefined
  let hasHydrated = false
  let nextChange: Promise<void> | undefined

  const server: ServerPage = {
    stop: stop && { ...stop, error: new Error('The page failed on the server.') },
    loaded: stop && stop.depth + (stop.isImported ? 1 : 0),
    loaderFor: (route) => () => own(data, route),
    onLoad(load, depth) {
      served.add(load)
      for (const part of own(read, load.route) ?? []) load.read.add(part)
      for (const [child, parent] of parents) if (child === depth) load.seen[parent] = load.above[parent]
      const title = own(withheld, load.route)
      if (title !== undefined) load.withheld = { title: title ?? undefined, read: () => readLater(load) }
    },
  }

  /** The data that has taken the place of a withheld load. Until there is some, the component that asks suspends. */
  function readLater({ route }: Load): unknown {
    const { loads, failure } = engine.state.pages.base
    const load = loads.find((each) => each?.route.name === route.name)
    if (load && !load.withheld) return load.data
    if (failure && !engine.loading) throw failure.error
    // With no Suspense boundary around that component, React would never commit, and so nothing would load.
    queueMicrotask(() => hasHydrated || (lastProps && propsOf(engine).take(lastProps, undefined)))
    throw (nextChange ??= new Promise((resolve) => {
      const unsubscribe = engine.subscribe(() => resolve((nextChange = void unsubscribe())))
    }))
  }

  /** Whether the page still shows only what the build has published, which any user may see. */
  function isNobodys({ base, modal }: Pages): boolean {
    const isFirstPage = !modal && base.id === engine.state.hydrated?.base.id
    const hasOldUser = base.user === firstUser || !!base.failure
    return isFirstPage && hasOldUser && base.loads.every((load) => !load || served.has(load))
  }

  function isStale(load: Load): boolean {
    if (!build) return false
    // The visitor's clock may be behind the build's. The data keeps its age for a later visit.
    const age = Math.max(Date.now() - build.time, 0)
    load.time = Date.now() - age
    return (
      age >= (load.route.definition.staleTime ?? engine.options.staleTime ?? 0) || build.isElsewhere(load)
    )
  }

  function loadForVisitor(page: Page): void {
    const { options, pages, user } = engine.state
    const loads = page.loads.filter((load) => !!load)
    const isOtherUser = key !== undefined && 'contextKey' in options && key !== hashOf(user.key)
    const hasLeft = listOf(pages).at(-1)!.id !== page.id
    const stale = loads.filter((load) => served.has(load) && isStale(load)).map(({ route }) => route)
    const hasGuard = page.chain.some(({ definition }) => definition.guard)
    const isMissingData = loads.some((load) => load.withheld)

    if (
      isOtherUser ||
      stale.length > 0 ||
      ((build || 'context' in options) && (hasGuard || isMissingData || hasLeft))
    ) {
      stopReload(engine)
      markStale(engine, (route) => isOtherUser || hasLeft || stale.includes(route))
      if (isOtherUser && !build) forgetUser(engine)
      startOver(engine)
    } else if (isMissingData && !hasLeft && !engine.loading) {
      // With no `context` the guards could not work, so the server's word stands.
      reload(engine, page, requestAt(page.location, 'reload', { stop: server.stop, loaded: server.loaded }))
    }
  }

  engine.hooks.mounting = {
    isBuilt: !!build,
    suits(given, pages) {
      lastProps = given
      return (build && isNobodys(pages)) || undefined
    },
    onProps() {
      if (hasHydrated) return
      hasHydrated = true
      build?.onHydrated()
      // Which members of `context` the loaders read is not known, so a change to any makes their data stale.
      if (Object.keys(data).length > 0) Object.assign({}, engine.contextReads.view())
      // This is an insertion effect, where React allows no update.
      queueMicrotask(() => loadForVisitor(engine.state.hydrated?.base ?? engine.page))
    },
  }
  connect(engine, server)
}

/** A route's name may be that of something that every object inherits. */
function own<T>(byName: Readonly<Record<string, T>>, { name }: Route): T | undefined {
  return Object.hasOwn(byName, name) ? byName[name] : undefined
}
