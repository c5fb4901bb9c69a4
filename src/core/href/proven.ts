import type { Route } from '../table/compile-route.js'
import { record, type Params } from '../values.js'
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
  /** What it reads back as, if that is a relative of the draft's route and not the route itself. */
  readonly fit: Reading | undefined
}

/** A reading as `route`, with a draft's values laid over `others`. */
export function withValues(route: Route, others: Params, { values }: Draft): Reading {
  const params = record(others)
  for (const { name, value } of values) params[name] = value
  return { route, params }
}
