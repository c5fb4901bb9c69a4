/** What went wrong. Codes are stable; messages may be reworded. */
export type RouteErrorCode =
  | 'BAD_ROUTE'
  | 'UNKNOWN_ROUTE'
  | 'MISSING_PARAM'
  | 'BAD_PARAM'
  | 'UNKNOWN_PARAM'
  | 'AMBIGUOUS_URL'
  | 'UNSAFE_URL'
  | 'REDIRECT_LOOP'
  | 'NO_ROUTER'
  | 'WRONG_ROUTE'

/** The one error pathpair throws. Its message names the route, the cause and the mend. */
export class RouteError extends Error {
  override name = 'RouteError'
  declare readonly code: RouteErrorCode

  constructor(code: RouteErrorCode, message: string) {
    super(message)
    this.code = code
  }
}

/** Throws a `BAD_ROUTE` for the route being compiled. */
export type Reject = (problem: string) => never

/** Throws an error about one route. */
export function fail(code: RouteErrorCode, routeName: string, problem: string): never {
  throw new RouteError(code, `Route "${routeName}": ${problem}.`)
}

/** A value as a message shows it: quoted, and cut short if it is long. */
export function show(value: unknown): string {
  let shown: string | undefined
  try {
    shown = typeof value === 'number' ? String(value) : JSON.stringify(value)
  } catch {
    // Circular values and bigints have no JSON; their type stands in.
  }
  shown ??= typeof value
  return shown.length > 200 ? `${shown.slice(0, 200)}…` : shown
}
