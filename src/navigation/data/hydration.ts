// What a server hands to the browser: its loader data, and how its page ended.
import type { RouteLocation } from '../../core/definition.js'
import { unicodeEscape } from '../../core/encoding.js'
import { fail } from '../../core/errors.js'
import type { Route } from '../../core/table/compile-route.js'
import { isObject, record, type Params } from '../../core/values.js'
import { isPlain } from '../base/equality.js'
import type { Load, Loads } from './load.js'
import { moduleOf, type Modules } from './modules.js'
import type { LocationPart } from './reads.js'

/** What a server's router found, for the client to start from. */
export interface Hydration {
  readonly version: 1
  readonly url: string
  /** By route name. */
  readonly data: Readonly<Params>
  readonly stop?: HydratedStop | undefined
  /** The depths of each loader that called `parent`, and of the route whose data it got. */
  readonly parents?: readonly (readonly [child: number, parent: number])[] | undefined
  /** By route name, the parts of the location that its loader read. */
  readonly read?: Readonly<Record<string, readonly LocationPart[]>> | undefined
}

interface HydratedStop {
  readonly kind: 'not-found' | 'error'
  readonly depth: number
  /** Set if the server had the lazy module of the route that stopped, whose fallbacks it may have rendered. */
  readonly isImported?: true | undefined
}

/** A server's data as the first navigation uses it. An app that never hydrates carries none of this code. */
export interface ServerPage {
  readonly stop: (HydratedStop & { readonly error: Error }) | undefined
  /** How many routes of the chain to load, if not all. */
  readonly loaded: number | undefined
  /** The server's data for a route, used instead of running its loader. */
  dataOf(route: Route): unknown
  /** Notes what a loader read on the server: the loads above it, and parts of the location. */
  noteReads(load: Load, depth: number): void
}

/** Data in another format, or for another URL, is left unused and the page loads as usual. */
export function readHydration(given: unknown, { pathname, search }: RouteLocation): ServerPage | undefined {
  const { version, url, data, stop, parents, read } = (given ?? {}) as Partial<Hydration>
  if (version !== 1 || url !== pathname + search || !isObject(data)) return undefined
  return {
    stop: stop && { ...stop, error: new Error('The page failed on the server.') },
    loaded: stop && stop.depth + (stop.isImported ? 1 : 0),
    dataOf: ({ name }) => Object.getOwnPropertyDescriptor(data, name)?.value,
    noteReads({ route, above, seen, read: parts }, depth) {
      for (const part of (record(read)[route.name] as LocationPart[]) ?? []) parts.add(part)
      for (const [child, parent] of parents ?? []) if (child === depth) seen[parent] = above[parent]
    },
  }
}

/** What is needed of the server's page. */
interface ServedPage {
  readonly location: RouteLocation
  readonly chain: readonly Route[]
  readonly loads: Loads
  readonly stop?: { readonly kind: 'pending' | HydratedStop['kind']; readonly depth: number } | undefined
}

/** A page as JSON that is safe inside a `<script>` element. Throws `BAD_ROUTE` for data that JSON would change. */
export function writeHydration(page: ServedPage, modules: Modules): string {
  const { location, chain, loads, stop } = page
  // Nothing has loaded, so the client must run the loaders itself.
  if (stop?.kind === 'pending') return 'null'
  const data = record()
  for (const load of loads) {
    if (load?.data === undefined) continue
    const { name } = load.route
    const problem = findNonJson(load.data, 'data')
    if (problem)
      fail('BAD_ROUTE', name, `its loader data would change in JSON: ${problem}. Return plain data`)
    data[name] = load.data
  }
  const stopped = stop && chain[stop.depth]
  const parents = loads.flatMap(
    (load, child) => load?.seen.flatMap((seen, parent) => (seen ? [[child, parent] as const] : [])) ?? [],
  )
  const read = loads.flatMap((load) => (load?.read.size ? [[load.route.name, [...load.read]]] : []))
  const hydration: Hydration = {
    version: 1,
    url: location.pathname + location.search,
    data,
    parents: parents.length > 0 ? parents : undefined,
    read: read.length > 0 ? Object.fromEntries(read) : undefined,
    stop: stop && {
      kind: stop.kind,
      depth: stop.depth,
      isImported: stopped && moduleOf(modules, stopped) && true,
    },
  }
  return JSON.stringify(hydration).replace(/[<>&\u2028\u2029]/g, unicodeEscape)
}

/** The first part of a value that JSON would lose or change, as "data.total is NaN", if there is one. */
function findNonJson(value: unknown, path: string, above: readonly unknown[] = []): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return undefined
  if (!isPlain(value)) return `${path} is ${describe(value)}`
  if (above.includes(value)) return `${path} contains itself`

  const isList = Array.isArray(value)
  // `keys()` of an array also lists its holes, which become null.
  const keys = isList ? [...value.keys()] : Object.keys(value)
  if (isList && Object.keys(value).length > keys.length) return `${path} is an array with named members`
  const inside = [...above, value]
  for (const key of keys) {
    // A member that is undefined is left out, and so reads back the same.
    const problem = (isList || value[key] !== undefined) && findNonJson(value[key], `${path}.${key}`, inside)
    if (problem) return problem
  }
  return undefined
}

function describe(value: unknown): string {
  if (isObject(value)) return `an instance of ${value.constructor?.name || 'a class'}`
  return typeof value === 'number' || value === undefined ? String(value) : `a ${typeof value}`
}
