// Which modules a route's `lazy` imports cannot be read from its source, where it may be wrapped or come from a
// glob. So each `import()` of the built app reports to this.
import { IMPORT_HOOK, type ImportHook } from '../../cli/load/rewrite-modules.js'

/** Tells which modules the app imports on demand. */
export interface Imports {
  /** The modules that a function asks for. None of them runs: its imports never settle. */
  askedBy(lazy: () => unknown): Promise<string[]>
  /** What some work gives, and the modules that it imports or, as `React.lazy` does at each render, reads. */
  usedBy<T>(work: () => Promise<T>): Promise<[T, string[]]>
}

/** Starts to watch, for the rest of the process. */
export function watchImports(): Imports {
  let noted = new Set<string>()
  let isHeld = false

  const hook: ImportHook = async (id, load) => {
    noted.add(id)
    if (isHeld) return new Promise<never>(() => {})
    return new Proxy(await load(), { get: (module, key) => (noted.add(id), Reflect.get(module, key)) })
  }
  Object.assign(globalThis, { [IMPORT_HOOK]: hook })

  return {
    async usedBy(work) {
      noted = new Set()
      return [await work(), [...noted]]
    },
    async askedBy(lazy) {
      isHeld = true
      // One that fails here is left without a hint, and fails again where that can be shown.
      new Promise((resolve) => ((noted = new Set()), resolve(lazy()))).catch(() => {})
      await new Promise(setImmediate)
      isHeld = false
      return [...noted]
    },
  }
}
