import { useCallback, useContext, useInsertionEffect, useRef } from 'react'
import type { ParamChanges, RouteName, RouteParams } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import { draftsOf, type ParamStateOptions } from '../../navigation/index.js'
import { RenderedPage, useScope, useSteady, useWatched } from '../context.js'
import { useRouteParams } from './page-hooks.js'

/** The setter of `useParamState`. `null` removes a param. Throws a `RouteError` if the URL cannot hold a value. */
export type SetParams<Name extends RouteName> = (
  changes: ParamChanges<Name> | ((before: RouteParams<Name>) => ParamChanges<Name>),
  options?: ParamStateOptions,
) => void

/** The page's params as state: the value changes at once, while the address and the loaders follow. */
export function useParamState<Name extends RouteName>(
  name: Name,
  options?: ParamStateOptions,
): [RouteParams<Name>, SetParams<Name>]
export function useParamState(name: RouteName, options?: ParamStateOptions): [unknown, unknown] {
  const scope = useScope('useParamState()')
  const { store } = scope
  const drafts = draftsOf(store)
  // For its check that the route is being rendered.
  useRouteParams(name, () => 0)
  const rendered = useContext(RenderedPage)
  const steady = useSteady((params: Params) => params)
  const params = useWatched(
    store,
    () => steady(drafts.paramsOf(rendered ?? scope.page)),
    () => steady(scope.first.params),
  )

  const defaults = useRef(options)
  useInsertionEffect(() => void (defaults.current = options))
  const setParams = useCallback(
    (changes: Params, own?: ParamStateOptions) =>
      drafts.change(scope.page, name, changes, { ...defaults.current, ...own }),
    [drafts, scope, name],
  )
  return [params, setParams]
}
