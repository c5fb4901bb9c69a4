import type { Params } from '../values.js'
import type { Route } from './compile-route.js'

/** Whether another app serves the page of this route with these params. */
export function isExternal({ external }: Route, params: Params): boolean {
  return !!(typeof external === 'function' ? external(params) : external)
}
