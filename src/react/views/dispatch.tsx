import { createElement, useContext, type ComponentType, type ReactElement } from 'react'
import type { View } from '../../core/definition.js'
import { isObject, isScalar, type Params } from '../../core/values.js'
import { DepthContext, useFromPage, useScope } from '../context.js'
import { Fallback } from './fallback.js'

/** Components by param value, one level for each param. A component may stand at any level. */
export interface DispatchTable {
  readonly [value: string]: View | DispatchTable
}

/**
 * A component that picks a component by params, as Zend picks a controller and action:
 * `dispatch(['controller', 'action'], { customer: { edit: Edit } })`. An unknown value shows `notFoundComponent`.
 */
export function dispatch(names: readonly string[], table: DispatchTable): () => ReactElement {
  function choose(params: Params): ComponentType | undefined {
    let found: unknown = table
    for (const name of names) {
      const value = params[name]
      if (!isObject(found) || !isScalar(value) || !Object.hasOwn(found, String(value))) return undefined
      found = found[String(value)]
      // `memo`, `lazy` and `forwardRef` make objects.
      if (typeof found === 'function' || (isObject(found) && found.$$typeof)) return found as ComponentType
    }
    return undefined
  }

  function Dispatch(): ReactElement {
    const scope = useScope('dispatch()')
    const depth = useContext(DepthContext)
    const chosen = useFromPage(scope, ({ params }) => choose(params))
    return chosen ? createElement(chosen) : <Fallback stop={{ kind: 'not-found', depth: depth - 1 }} />
  }
  // Lets the router know before rendering, so that a server can answer 404 and no loader runs in vain.
  Dispatch.accepts = (params: Params): boolean => !!choose(params)
  return Dispatch
}
