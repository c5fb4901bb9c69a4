import { createRequire } from 'node:module'
import { compileFunction } from 'node:vm'
import type { Params } from '../../core/values.js'

// Node finds the named exports of CommonJS by reading it, and misses many. Vite's loader does no better, and
// cannot run an app's own CommonJS files. So each is required, and an ES module stands in for it.

/** What only a bundler can import, and no table depends on. */
export const ASSET = /\.(css|less|s[ac]ss|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf|eot)$/i

const require = createRequire(import.meta.url)

/** Whether a file is CommonJS: it speaks of its exports or requires, and compiles without being a module. */
export function isCommonJs(file: string, source: string): boolean {
  if (file.endsWith('.cjs')) return true
  if (!file.endsWith('.js') || !/\b(exports|require)\b/.test(source)) return false
  try {
    compileFunction(source.replace(/^#!/, '//'))
    return true
  } catch {
    return false
  }
}

/** Runs a CommonJS file, and gives the source of an ES module that exports the same. */
export function standInFor(file: string): string {
  const names = namesOf(requireWithAssets(file))
  return [
    `import { createRequire } from 'node:module'`,
    `const all = createRequire(${JSON.stringify(file)})(${JSON.stringify(file)})`,
    `export default ${shareWithDefault(require(file), names) ? 'all.default' : 'all'}`,
    ...names.map((name, index) => {
      // A getter may throw, as for an optional peer that is not installed.
      const read = `let _${index}; try { _${index} = all[${JSON.stringify(name)}] } catch {}`
      return `${read}\nexport { _${index} as ${/^[\w$]+$/.test(name) && !/^\d/.test(name) ? name : JSON.stringify(name)} }`
    }),
  ].join('\n')
}

function requireWithAssets(file: string): unknown {
  // Node runs a file of an unknown kind as a script.
  const runScript = require.extensions['.js']
  require.extensions['.js'] = (module, name) =>
    ASSET.test(name) ? (module.exports = name) : runScript(module, name)
  try {
    return require(file)
  } finally {
    require.extensions['.js'] = runScript
  }
}

/** The members of what a module exports, inherited ones included. */
function namesOf(exported: unknown): string[] {
  const names = new Set<string>()
  const common: unknown[] = [Object.prototype, Function.prototype, Array.prototype]
  for (
    let each = exported;
    Object(each) === each && !common.includes(each);
    each = Object.getPrototypeOf(each)
  ) {
    for (const name of Object.getOwnPropertyNames(each)) names.add(name)
  }
  return [...names].filter((name) => !/^(default|__esModule|__proto__|constructor)$/.test(name))
}

/**
 * Whether this was compiled from an ES module with a default export. Some bundlers give a default import that
 * export, and others the whole module, as Node does. The export gets the module's members, so both uses work.
 */
function shareWithDefault(all: Params | undefined, names: readonly string[]): boolean {
  if (!all?.__esModule || all.default === undefined) return false
  const value = all.default as object
  if (!Object.isExtensible(value)) return true
  for (const name of ['default', ...names].filter((each) => !(each in value))) {
    Object.defineProperty(value, name, {
      configurable: true,
      get: () => all[name],
      set(given) {
        Object.defineProperty(value, name, { value: given, writable: true, enumerable: true })
      },
    })
  }
  return true
}
