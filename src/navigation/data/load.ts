import type { LoadArgs, LoaderArgs, RouteLocation } from '../../core/definition.js'
import { warnOfIdleRefusal } from '../../core/mistakes/at-visit.js'
import { isThenable } from '../report.js'
import { unlessSignal } from '../stages/signals.js'
import { checkModule, moduleOf, optionOf, type Modules } from './modules.js'
import { readParent, type Child } from './parent.js'
import { watchLocation, type LocationPart } from './reads.js'

/** One run of a route's import and loader. */
export interface Load extends Child<Load> {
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
  importFailed?: boolean
}

/** Runs a load, synchronously unless there is a promise to wait for. `given` is called instead of the loader. */
export function runLoad(
  load: Load,
  modules: Modules,
  args: Omit<LoadArgs, 'location' | 'url'>,
  given?: () => unknown,
): void {
  const { route } = load
  const { lazy, loader } = route.definition

  function finish(data: unknown): void {
    load.data = unlessSignal(data)
    warnOfIdleRefusal(route, 'loader', data)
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
    return (load.result = (given ?? optionOf(modules, route, 'loader'))?.(all))
  }
  async function importModule(): Promise<void> {
    try {
      modules.set(lazy!, await lazy!())
    } catch (error) {
      load.importFailed = true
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
        ? Promise.all([(load.early = Promise.resolve(data).then(unlessSignal)), imported]).then(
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
