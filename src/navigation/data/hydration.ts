import type { RouteLocation } from '../../core/definition.js'
import { isObject, type Params } from '../../core/values.js'

/** What a server's router found, for the client to start from. */
export interface Hydration {
  readonly version: 1
  readonly url: string
  /** By route name. */
  readonly data: Readonly<Params>
  readonly stop?: HydratedStop | undefined
  /** The depths of each loader that called `parent`, and of the route whose data it got. */
  readonly parents?: readonly (readonly [child: number, parent: number])[] | undefined
}

interface HydratedStop {
  readonly kind: 'not-found' | 'error'
  readonly depth: number
  /** Set if the server had the lazy module of the route that stopped, whose fallbacks it may have rendered. */
  readonly isImported?: true | undefined
}

/** Data in another format, or for another URL, is left unused and the page loads as usual. */
export function usableHydration(given: unknown, { pathname, search }: RouteLocation): Hydration | undefined {
  const hydration = given as Hydration | undefined
  return hydration?.version === 1 && hydration.url === pathname + search && isObject(hydration.data)
    ? hydration
    : undefined
}
