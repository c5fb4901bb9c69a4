import { fileURLToPath } from 'node:url'
import { normalizePath, type ResolvedConfig } from 'vite'

const CLIENT = normalizePath(fileURLToPath(new URL('./client.js', import.meta.url)))

/** `const router = createRouter(`, at the top level. */
const OWN_ROUTER = /^((?:export (?:default )?)?(?:(?:const|let|var) [\w$]+ = )?)createRouter\(/m

/** The table's module, made to accept edits to itself and to what it imports. Every line keeps its number. */
export function acceptEdits(code: string, id: string, { plugins }: ResolvedConfig): string {
  const hasRefresh = plugins.some(({ name }) => /^vite:react-(refresh|swc)/.test(name))
  return `${code.replace(OWN_ROUTER, '$1__pathpair.keepRouter(import.meta.hot, createRouter)(')}
import * as __pathpair from ${JSON.stringify(CLIENT)}
import * as __pathpair_exports from ${JSON.stringify(id)}
${hasRefresh ? `import * as __pathpair_refresh from '/@react-refresh'` : 'const __pathpair_refresh = undefined'}
export function PathpairBoundary() {}
import.meta.hot.accept()
queueMicrotask(() => __pathpair.swapTable(import.meta.hot, ${JSON.stringify(id)}, __pathpair_exports, __pathpair_refresh))
`
}
