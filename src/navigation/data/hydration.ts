import type { RouteLocation } from '../../core/definition.js'
import type { Route } from '../../core/table/compile-route.js'
import { isObject, record, type Params } from '../../core/values.js'
import type { Load } from './load.js'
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
