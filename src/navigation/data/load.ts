import type { LoadArgs, LoaderArgs, RouteLocation } from '../../core/definition.js'
import { fail } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import type { Route } from '../../core/table/compile-route.js'
import { isThenable } from '../base/drive.js'
import { runAppCode, unlessFailure } from '../base/signals.js'
import { checkModule, moduleOf, optionOf, type Modules } from './modules.js'
import { watchLocation, type ContextReads, type LocationPart } from './reads.js'

/** One run of a route's import and loader. */
export interface Load {
  readonly route: Route
  /** The router's `version` when it started. */
  readonly version: number
  /** By depth, the loads of its parent routes on the last page that used this load. */
  above: Loads
  /** By depth, those that its loader has asked `parent` for. */
  readonly seen: (Load | undefined)[]
  /** The location that its loader gets, and the parts of it that the loader has read. */
  readonly location: RouteLocation
  readonly read: Set<LocationPart>
  status: 'running' | 'done' | 'failed'
  /** When it started, and then when it ended. */
  time: number
  /** These settle with the import and with the whole load, and never reject. */
  imported?: Promise<unknown>
  ended?: Promise<void>
  /** What the loader returned, while that is being awaited. */
  result?: unknown
  /** The result of a `loader` that is in the route table, which may be ready before the `lazy` import is. */
  early?: Promise<unknown>
  data?: unknown
  error?: unknown
  /** What has failed, if `error` is set. */
  source: 'loader' | 'import'
  /** Whether it came back on screen older than its `staleTime`. */
  isOld?: boolean
  /** What components have read of it, which is all that a server may publish. */
  isRead?: boolean
  titleRead?: string | undefined
  /** Set if a server kept its data back. `read` suspends until the browser has loaded that. */
  withheld?: { readonly title: string | undefined; read(): unknown }
}

/** A load's data, for a component. */
export function readData(load: Load | undefined): unknown {
  if (load) load.isRead = true
  return load?.withheld ? load.withheld.read() : load?.data
}

/** By `lazy` function, the error for a style sheet that did not load. */
const unstyled = /* @__PURE__ */ new WeakMap<object, unknown>()

/** The loads of a page, by depth. A route with nothing to load has none. */
export type Loads = readonly (Load | undefined)[]

/** Runs a load, synchronously unless there is a promise to wait for. `given` is called instead of the loader. */
export function runLoad(
  load: Load,
  modules: Modules,
  args: Pick<LoadArgs, 'params' | 'signal' | 'isPreload'>,
  contextReads: ContextReads,
  given?: () => unknown,
): void {
  const { route } = load
  const { lazy, loader } = route.definition

  function finish(data: unknown): void {
    load.data = unlessFailure(data)
    load.status = 'done'
    load.time = Date.now()
  }
  function giveUp(error: unknown): void {
    load.error = error
    load.status = 'failed'
  }
  function callLoader(): unknown {
    checkModule(modules, route)
    const location = watchLocation(load.location, load.read)
    const all: LoaderArgs = {
      ...args,
      location,
      get context() {
        return contextReads.view()
      },
      get url() {
        // With a `loaderKey`, the URL is taken to be wanted for something other than the data, such as a redirect.
        const { pathname, search } = route.definition.loaderKey ? load.location : location
        return pathname + search
      },
      parent(name?: string) {
        const data = readParent(load, modules, name)
        // The loader may not await it until later, or at all, and the parent's failure is reported anyway.
        data.catch(() => {})
        return data
      },
    }
    return (load.result = runAppCode(() => (given ?? optionOf(modules, route, 'loader'))?.(all)))
  }
  async function importModule(): Promise<void> {
    try {
      if (unstyled.has(lazy!)) throw unstyled.get(lazy!)
      const module: object | undefined = await lazy!()
      // Vite gives this for a failed import, once the app has called `preventDefault()` on `vite:preloadError`.
      if (!module) fail('BAD_ROUTE', route.name, messageFor('lazy module has no default export'))
      modules.set(lazy!, module)
    } catch (error) {
      // Most versions of Vite never ask for it again, and would give the page without it. Only a new document helps.
      if (/preload CSS/.test(error as string)) unstyled.set(lazy!, error)
      load.source = 'import'
      throw error
    }
    checkModule(modules, route)
  }

  try {
    const needsImport = lazy && !moduleOf(modules, route)
    // A `loader` in the route table need not wait for the `lazy` module.
    let data = needsImport && !loader ? undefined : callLoader()
    if (needsImport) {
      const imported = importModule()
      load.imported = imported.catch(giveUp)
      data = loader
        ? Promise.all([(load.early = Promise.resolve(data).then(unlessFailure)), imported]).then(
            ([value]) => value,
          )
        : imported.then(() => (args.signal.aborted ? Promise.reject(args.signal.reason) : callLoader()))
    }
    if (isThenable(data)) load.ended = Promise.resolve(data).then(finish).catch(giveUp)
    else finish(data)
  } catch (error) {
    giveUp(error)
  }
}

/** A loader's `parent()`. It rejects with the parent load's own error object, so that the error is reported once. */
async function readParent(load: Load, modules: Modules, name: string | undefined): Promise<unknown> {
  const { chain } = load.route
  for (let depth = chain.length - 1; depth--;) {
    const route = chain[depth]!
    const hasLoader = (): unknown => optionOf(modules, route, 'loader')
    if (name === undefined) {
      // Only its module can tell whether a lazy route has a loader.
      if (route.definition.lazy && !hasLoader()) await load.above[depth]?.imported
      if (!hasLoader() && load.above[depth]?.status !== 'failed') continue
    } else if (route.name !== name) continue

    const parent = (load.seen[depth] ??= load.above[depth])
    if (parent?.early) return parent.early
    await parent?.ended
    if (parent?.status === 'failed') throw parent.error
    return parent?.data
  }
  return name === undefined
    ? undefined
    : fail('WRONG_ROUTE', load.route.name, messageFor('no parent named', name))
}

/** Whether `loads` has all the parent data that a loader has seen. */
export function fitsParents({ seen }: Load, loads: Loads): boolean {
  return seen.every((parent, depth) => !parent || parent === loads[depth])
}
