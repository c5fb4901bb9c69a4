import type { LoadArgs, RouteLocation } from '../../core/definition.js'
import type { Route } from '../../core/table/compile-route.js'
import { isThenable } from '../report.js'
import { unlessSignal } from '../stages/signals.js'
import { checkModule, moduleOf, optionOf, type Modules } from './modules.js'

/** One run of a route's import and loader. */
export interface Load {
  readonly route: Route
  /** Where it is for: the location of the last visit that took it. */
  location: RouteLocation
  /** Whether the loader has looked at `location`. If not, its data cannot depend on it. */
  hasReadLocation?: boolean
  status: 'running' | 'done' | 'failed'
  /** When it started, and then when it ended. */
  time: number
  /** These settle with the import and with the whole load, and never reject. */
  imported?: Promise<unknown>
  ended?: Promise<void>
  /** What the loader returned, while that is being awaited. */
  result?: unknown
  data?: unknown
  error?: unknown
  importFailed?: boolean
}

/** Runs a load. It ends synchronously unless there is a promise to wait for. `given` stands in for the loader. */
export function runLoad(
  load: Load,
  modules: Modules,
  args: Omit<LoadArgs, 'location'>,
  given?: () => unknown,
): void {
  const { route } = load
  const { lazy, loader } = route.definition

  function finish(data: unknown): void {
    load.data = unlessSignal(data)
    load.status = 'done'
    load.time = Date.now()
  }
  function giveUp(error: unknown): void {
    load.error = error
    load.status = 'failed'
  }
  function callLoader(): unknown {
    checkModule(modules, route)
    return (load.result = (given ?? optionOf(modules, route, 'loader'))?.({
      ...args,
      get location() {
        load.hasReadLocation = true
        return load.location
      },
    }))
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
    // A loader in the table need not wait for the module.
    let data = needsImport && !loader ? undefined : callLoader()
    if (needsImport) {
      const imported = importModule()
      load.imported = imported.catch(giveUp)
      data = loader
        ? Promise.all([Promise.resolve(data).then(unlessSignal), imported]).then(([value]) => value)
        : imported.then(() => args.signal.aborted || callLoader())
    }
    if (isThenable(data)) load.ended = Promise.resolve(data).then(finish).catch(giveUp)
    else finish(data)
  } catch (error) {
    giveUp(error)
  }
}
