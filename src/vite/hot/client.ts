// Runs in the browser, under the dev server only. It imports nothing, so Vite serves it as it is.

type Exports = Readonly<Record<string, unknown>>

/** The part of `import.meta.hot` that is used. `data` lasts from one run of a module to the next. */
interface Hot {
  readonly data: { tables?: Set<unknown>; rest?: string; router?: unknown }
  invalidate(): void
}

/** React's Fast Refresh, as `@vitejs/plugin-react` serves it. */
interface Refresh {
  validateRefreshBoundaryAndEnqueueUpdate(id: string, before: Exports, after: Exports): unknown
}

/** Where Fast Refresh lets a router take part. */
const scope = globalThis as {
  __getReactRefreshIgnoredExports?(module: { id: string }): string[]
  __registerBeforePerformReactRefresh?(callback: () => void): void
}

Object.assign(globalThis, { pathpairIsHot: true })

const tableOf = (exports: Exports): unknown => exports.routes ?? exports.default

/** Wraps `createRouter`, so that a module which makes its router beside its table keeps the first one. */
export function keepRouter({ data }: Hot, create: (options: unknown) => unknown): typeof create {
  return (options) => (data.router ??= create(options))
}

/** One text for the exports that nothing swaps: all but the table, the router and what Fast Refresh sees to. */
function restOf(exports: Exports, { data }: Hot, refresh: Refresh | undefined): string {
  const seen = new Set<unknown>([tableOf(exports), data.router])
  const rest = Object.entries(exports).filter(([name, value]) => {
    const isComponent = /^[A-Z]/.test(name) && (typeof value === 'function' || Object(value).$$typeof)
    return !(refresh && isComponent)
  })
  return JSON.stringify(rest, (key, value: unknown) => {
    if (typeof value !== 'object') return String(value)
    return key === 'history' || seen.has(value) ? null : (seen.add(value), value)
  })
}

/** Called at the end of each run of the table's module. After an edit, it hands the new table to the routers. */
export function swapTable(hot: Hot, id: string, exports: Exports, refresh?: Refresh): void {
  const { data } = hot
  const [earlier, routes] = [data.tables, tableOf(exports)]
  const rest = restOf(exports, hot, refresh)
  const isRestEdited = rest !== (data.rest ?? rest)
  Object.assign(data, { rest, tables: new Set([...(earlier ?? []), routes]) })

  if (!earlier) {
    // Otherwise Fast Refresh gives up on a module that exports more than components, and the document loads again.
    const others = scope.__getReactRefreshIgnoredExports?.bind(scope)
    // It needs one that it can refresh, which the plugin has added.
    const own = Object.keys(exports).filter((name) => name !== 'PathpairBoundary')
    scope.__getReactRefreshIgnoredExports = (module) => (module.id === id ? own : (others?.(module) ?? []))
    return
  }
  if (isRestEdited) return hot.invalidate()
  void runRefresh(refresh).then(() => {
    // A router cancels the event to say that it has taken the table.
    const detail = { earlier, routes }
    if (window.dispatchEvent(new CustomEvent('pathpair:table', { detail, cancelable: true })))
      hot.invalidate()
  })
}

/** Until Fast Refresh has run, React takes each component of the new table for another one, and drops its state. */
function runRefresh(refresh: Refresh | undefined): Promise<unknown> {
  return new Promise((resolve) => {
    if (!refresh) return resolve(undefined)
    scope.__registerBeforePerformReactRefresh?.(() => void setTimeout(resolve))
    const boundary = { Boundary() {} }
    refresh.validateRefreshBoundaryAndEnqueueUpdate('pathpair', boundary, boundary)
  })
}
