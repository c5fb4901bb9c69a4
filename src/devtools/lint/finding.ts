import type { Mistake } from '../../core/mistakes/mistake.js'

/** Something in a table that is probably a mistake. */
export interface Finding {
  /** The route's full name. */
  readonly route: string
  readonly kind:
    | Mistake['kind']
    | 'boolean-guard'
    | 'unreachable'
    | 'order-overlap'
    | 'priority-overlap'
    | 'ambiguous-optionals'
    | 'optional-before-wildcard'
    | 'bad-default'
    | 'slow-regex'
    | 'redirect-nowhere'
    | 'redirect-loop'
  /** What is wrong. */
  readonly message: string
  /** A URL that shows it, where there is one. */
  readonly example?: string
  /** What to change. */
  readonly mend: string
}

export function findingToText({ route, kind, message, example, mend }: Finding): string {
  return [`${route}: ${message} [${kind}]`, example && `  example: ${example}`, `  mend: ${mend}`]
    .filter(Boolean)
    .join('\n')
}
