// What a server hands to the browser: its loader data, and how its page ended.
import type { RouteLocation } from '../../core/definition.js'
import { unicodeEscape } from '../../core/encoding.js'
import { fail } from '../../core/errors.js'
import type { Route } from '../../core/table/compile-route.js'
import { hasView } from '../../core/table/views.js'
import { isObject, record, type Params } from '../../core/values.js'
import { isPlain } from '../base/equality.js'
import type { ContextOptions } from '../base/options.js'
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
  /** The routes whose data no component read, each with its title if that was shown. */
  readonly withheld?: Readonly<Record<string, string | null>> | undefined
  /** The `hashOf` the `contextKey`, if the router had that option. */
  readonly key?: string | undefined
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
  /** What is called in place of a route's loader. */
  loaderFor?(route: Route): () => unknown
  /** Notes on a load what the server knew of it. */
  onLoad?(load: Load, depth: number): void
}

/** What React has rendered for a router: `<Router>`, a `<Redirect>`, and the depth of each route's component. */
export type Rendered = Set<'router' | 'redirect' | number>

/** What is needed of the server's router. */
interface Source {
  readonly page: {
    readonly location: RouteLocation
    readonly chain: readonly Route[]
    readonly loads: Loads
    readonly title: string | undefined
    readonly stop?: { readonly kind: 'pending' | HydratedStop['kind']; readonly depth: number } | undefined
  }
  readonly modules: Modules
  readonly options: ContextOptions
  readonly rendered: Rendered
}

/** Gives nothing for data in another format, or for another URL. The page then loads as usual. */
export function readHydration(given: unknown, { pathname, search }: RouteLocation): Hydration | undefined {
  const { version, url, data } = (given ?? {}) as Partial<Hydration>
  return version === 1 && url === pathname + search && isObject(data) ? (given as Hydration) : undefined
}

/** A short text that tells one `contextKey` from another (FNV-1a). */
export function hashOf(key: unknown): string {
  let hash = 0x811c9dc5
  // Both stand for nobody.
  for (const char of key == null ? '' : `${typeof key} ${String(key)}`)
    hash = Math.imul(hash ^ char.codePointAt(0)!, 0x01000193)
  return (hash >>> 0).toString(36)
}

/** Whether a load has data that must not be published, since the page was rendered without it. */
function isWithheld({ rendered }: Source, load: Load | undefined): boolean {
  return load?.data !== undefined && rendered.has('router') && (!load.isRead || rendered.has('redirect'))
}

function titleDepth({ chain, stop }: Source['page']): number {
  return chain.slice(0, stop?.depth).findLastIndex(({ definition }) => definition.title)
}

/** The page's title, unless it is made from the data of a route that a layout has kept off the screen. */
export function publicTitle(source: Source): string | undefined {
  const { page, rendered } = source
  const depth = titleDepth(page)
  const isFromData = typeof page.chain[depth]?.definition.title === 'function'
  const isHidden = page.chain.some((route, at) => at <= depth && hasView(route) && !rendered.has(at))
  const isSecret =
    isFromData && isWithheld(source, page.loads[depth]) && (isHidden || rendered.has('redirect'))
  return isSecret ? undefined : page.title
}

/** What a browser may get of a router's page, or `null` if nothing has loaded. Throws `BAD_ROUTE` for data that JSON would change. */
export function toHydration(source: Source): Hydration | null {
  const { page, modules, options, rendered } = source
  const { location, chain, loads, stop } = page
  if (stop?.kind === 'pending') return null
  const data = record()
  const withheld: [string, string | null][] = []
  for (const [depth, load] of loads.entries()) {
    if (load?.data === undefined) continue
    const { name } = load.route
    if (isWithheld(source, load)) {
      const title = (depth === titleDepth(page) ? publicTitle(source) : undefined) ?? load.titleRead
      withheld.push([name, rendered.has('redirect') ? null : (title ?? null)])
      continue
    }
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
  return {
    version: 1,
    url: location.pathname + location.search,
    data,
    parents: parents.length > 0 ? parents : undefined,
    read: read.length > 0 ? Object.fromEntries(read) : undefined,
    withheld: withheld.length > 0 ? Object.fromEntries(withheld) : undefined,
    key: 'contextKey' in options ? hashOf(options.contextKey) : undefined,
    stop: stop && {
      kind: stop.kind,
      depth: stop.depth,
      isImported: stopped && moduleOf(modules, stopped) && true,
    },
  }
}

/** The same as JSON that is safe inside a `<script>` element. */
export function writeHydration(source: Source): string {
  return JSON.stringify(toHydration(source)).replace(/[<>&\u2028\u2029]/g, unicodeEscape)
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
