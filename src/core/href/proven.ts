import type { Route } from '../table/compile-route.js'
import type { Params } from '../values.js'
import type { Draft } from './draft.js'

/** An href in two parts. */
export interface Built {
  /** Empty unless the href leads to another host or scheme. */
  readonly origin: string
  /** The path, query and hash. */
  readonly path: string
}

/** The route and params that an href reads back as. */
export interface Reading {
  readonly route: Route
  readonly params: Params
}

/** An href that reads back. */
export interface Proven extends Built {
  readonly draft: Draft
  /** The relative that it reads back as, if any. The values may be another draft's: `readingOf` gives this one's. */
  readonly fit: Reading | undefined
}
