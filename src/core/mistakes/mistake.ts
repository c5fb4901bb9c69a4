import type { RouteDefinition } from '../definition.js'

/** Gives a definition as its author wrote it. The tools compile a copy, with its schemas replaced. */
export type AsWritten = (definition: RouteDefinition) => RouteDefinition

/** Something in a route that compiles, but cannot do what it says. */
export interface Mistake {
  /** The route's full name, or `''` for an option of the router. */
  readonly route: string
  readonly kind:
    | 'unknown-option'
    | 'bad-option'
    | 'foreign-syntax'
    | 'ignored-schema-part'
    | 'nothing-to-render'
    | 'unknown-constraint'
  /** An error is a `BAD_ROUTE` in development and fails the build. A warning is about what may be meant. */
  readonly severity: 'error' | 'warning'
  /** What is wrong. */
  readonly message: string
  /** What to change. */
  readonly mend: string
}

/** What is wrong and what to change, before it is known of which route and kind. */
export type Advice = readonly [message: string, mend: string, mayBeMeant?: boolean]
