import { useCallback, useContext, useInsertionEffect, useRef, useState } from 'react'
import type { ParamChanges, ParamsAt, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import {
  paramChangesOf,
  hasLeft,
  steadyParams,
  type ParamStateOptions,
  type Destination,
} from '../../navigation/index.js'
import { RenderedPage, useScope } from '../context.js'
import { useWatched } from '../watch.js'
import { useRouteParams } from './page-hooks.js'

/** The setter of `useParamState`. `null` removes a param. Without `onInvalid`, it throws a `RouteError` if the URL cannot hold a value. */
export type SetParams<Name extends RouteName> = (
  changes: ParamChanges<Name> | ((before: ParamsAt<Name>) => ParamChanges<Name>),
  options?: ParamStateOptions,
) => void

/** The page's params as state: the value changes at once, while the address and the loaders follow. */
export function useParamState<Name extends RouteName>(
  name: Name,
  options?: ParamStateOptions,
): [ParamsAt<Name>, SetParams<Name>]
export function useParamState(name: RouteName, options?: ParamStateOptions): [unknown, unknown] {
  const scope = useScope('useParamState()')
  const { engine } = scope
  const changes = paramChangesOf(engine)
  // Called only to throw if the route `name` is not being rendered.
  useRouteParams(name, () => 0)
  const rendered = useContext(RenderedPage)
  const [steady] = useState(createSteady)
  const params = useWatched(
    engine,
    () => steady.read(changes.shownFor(rendered ?? scope.page, name)),
    () => steady.read(scope.first),
  )

  const latest = useRef({ options, page: scope.page, isMounted: true })
  useInsertionEffect(() => {
    latest.current = { options, page: rendered ?? scope.page, isMounted: true }
    steady.keep(params)
    changes.rendered()
    return () => void (latest.current.isMounted = false)
  })
  const setParams = useCallback(
    (given: Params, own?: ParamStateOptions) => {
      const { options: defaults, page, isMounted } = latest.current
      // A late call, as from a timer, must not change the page that has taken this component's place.
      if (isMounted || !hasLeft({ engine, page })) changes.set(scope, name, given, { ...defaults, ...own })
    },
    [engine, changes, scope, name],
  )
  return [params, setParams]
}

/** Gives a page's params, with the lists and objects that were last rendered wherever those have not changed. */
function createSteady(): { read(page: Destination): Params; keep(rendered: Params): void } {
  const results = new WeakMap<Params, Params>()
  let last: Params | undefined
  return {
    read(page) {
      const { chain, params } = page
      if (!results.has(params)) results.set(params, steadyParams({ chain, params: last ?? params }, page))
      return results.get(params)!
    },
    keep: (rendered) => void (last = rendered),
  }
}
