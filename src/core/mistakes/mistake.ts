/** Something in a route that compiles, but cannot do what its author meant. */
export interface Mistake {
  /** The route's full name. */
  readonly route: string
  readonly kind:
    | 'unknown-option'
    | 'bad-option'
    | 'bad-default'
    | 'foreign-syntax'
    | 'ignored-schema-part'
    | 'nothing-to-render'
    | 'unknown-constraint'
  /** What is wrong. */
  readonly message: string
  /** What to change. */
  readonly mend: string
}

/** What is wrong and what to change, before it is known of which route and kind. */
export type Advice = readonly [message: string, mend: string]
