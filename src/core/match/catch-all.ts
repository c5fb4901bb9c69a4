import type { Route } from '../table/compile-route.js'

// A route such as `/*rest` fits every URL and wins few. Where it is sure to lose, it is not tried.

/** Whether a route's whole path is one `*name`. */
export function isCatchAll({ opening, steps }: Route): boolean {
  return opening?.kind === 'rest' && opening === steps[steps.length - 1]
}

/** Whether a route that has won among all others wins against a catch-all too, whatever the URL. */
export function outranks({ opening, chain }: Route, catchAll: Route): boolean {
  const depth = catchAll.chain.length - 1
  return (
    (opening?.kind === 'text' || opening?.kind === 'param') &&
    (depth === 0 || chain[depth - 1] === catchAll.chain[depth - 1]) &&
    (chain[depth]!.definition.priority ?? 0) >= (catchAll.definition.priority ?? 0)
  )
}
