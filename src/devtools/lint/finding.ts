import type { Mistake } from '../../core/mistakes/mistake.js'

/** Something in a table that is probably a mistake. */
export interface Finding {
  /** The route's full name, or `''` for an option of the router. */
  readonly route: string
  readonly kind:
    | Mistake['kind']
    | 'unreachable'
    | 'order-overlap'
    | 'priority-overlap'
    | 'ambiguous-optionals'
    | 'optional-before-wildcard'
    | 'bad-default'
    | 'slow-regex'
    | 'redirect-nowhere'
    | 'redirect-loop'
  /** An error is a `BAD_ROUTE` in development and fails the build. A warning is about what may be meant. */
  readonly severity: Mistake['severity']
  /** What is wrong. */
  readonly message: string
  /** A URL that shows it, where there is one. */
  readonly example?: string
  /** What to change. */
  readonly mend: string
}

/** A finding of lint's own. It comes from samples or a search, so it is never more than a warning. */
export type Suspicion = Omit<Finding, 'severity'>

/** A finding as lines for a terminal. */
export function findingToText({ route, kind, message, example, mend }: Suspicion): string {
  return [
    `${route && `${route}: `}${message} [${kind}]`,
    example && `  example: ${example}`,
    `  mend: ${mend}`,
  ]
    .filter(Boolean)
    .join('\n')
}
