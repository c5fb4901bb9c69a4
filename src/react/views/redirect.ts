import { useMemo } from 'react'
import type { HrefOptions } from '../../core/href/href.js'
import type { RouteName } from '../../core/types/route-map.js'
import {
  buildTarget,
  createRedirector,
  type LinkTarget,
  type NavigateOptions,
} from '../../navigation/index.js'
import { usePage, useScope } from '../context.js'
import { useBeforePaint } from '../effects.js'
import type { ParamsProp } from '../links/link-props.js'

/** Replaces the current history entry with another route, once. */
export function Redirect<Name extends RouteName | undefined = undefined>(
  props: { to?: Name; state?: NavigateOptions['state'] } & HrefOptions & ParamsProp<NoInfer<Name>>,
): null
export function Redirect({ to, params, state, ...options }: LinkTarget & { state?: unknown }): null {
  const scope = useScope('<Redirect>')
  const { store } = scope
  const page = usePage(scope)
  const target = buildTarget(store, page, to, params, options)
  const redirect = useMemo(() => createRedirector(store), [store])
  useBeforePaint(() => redirect(page, target, state))
  return null
}
