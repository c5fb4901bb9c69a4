// Which modules a route's `lazy` imports cannot be read from its source, where it may be wrapped or come from a
// glob. So each `import()` of the app reports to this.
import { posix } from 'node:path'
import type { Plugin } from 'vite'

/** Vite's module runner hands each module this function, in place of `import()`. */
const DYNAMIC_IMPORT = '__vite_ssr_dynamic_import__'
const WRAP = 'pathpair:wrap-import'

type Import = (url: string, ...rest: unknown[]) => Promise<object>

export interface Imports {
  readonly plugin: Plugin
  /** The modules that a function asks for. None of them runs: its imports never settle. */
  askedBy(lazy: () => unknown): Promise<string[]>
  /** What some work gives, and the modules that it imports or, as `React.lazy` does at each render, reads. */
  usedBy<T>(work: () => Promise<T>): Promise<[T, string[]]>
}

export function watchImports(): Imports {
  let root = ''
  let noted = new Set<string>()
  let isHeld = false

  /** The runner's URLs start at the root, or have a prefix. */
  function idOf(url: string): string {
    if (url.startsWith('/@id/')) return url.slice(5).replace('__x00__', '\0')
    return url.startsWith('/@fs/') ? url.slice(4).replace(/^\/(?=\w:)/, '') : posix.join(root, url)
  }

  const wrap =
    (realImport: Import): Import =>
    async (url, ...rest) => {
      const id = idOf(url)
      noted.add(id)
      if (isHeld) return new Promise<never>(() => {})
      return new Proxy(await realImport(url, ...rest), {
        get: (module, key) => (noted.add(id), Reflect.get(module, key)),
      })
    }
  Object.assign(globalThis, { [Symbol.for(WRAP)]: wrap })

  async function usedBy<T>(work: () => Promise<T>): Promise<[T, string[]]> {
    noted = new Set()
    return [await work(), [...noted]]
  }

  return {
    plugin: {
      name: 'pathpair:imports',
      enforce: 'post',
      configResolved: (config) => void (root = config.root),
      transform(code) {
        if (!/\bimport\s*\(/.test(code)) return null
        // At the end, so that every line keeps its number.
        return {
          code: `${code}\n;${DYNAMIC_IMPORT} = globalThis[Symbol.for('${WRAP}')](${DYNAMIC_IMPORT})`,
          map: null,
        }
      },
    },
    usedBy,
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
