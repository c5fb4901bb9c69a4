import { useRef } from 'react'
import type { HrefOptions } from '../core/href/href.js'
import type { RouteName } from '../core/types/route-map.js'
import type { LinkTarget } from '../navigation/links/link-state.js'
import { urlOf } from '../navigation/address/location.js'
import { visit } from '../navigation/navigate.js'
import { checkHops } from '../navigation/stages/halt.js'
import { buildTarget } from '../navigation/links/target.js'
import { useBeforePaint, useStore } from './context.js'
import type { ParamsProp } from './link-props.js'

/** Replaces the current history entry with another route, once. */
export function Redirect<Name extends RouteName | undefined = undefined>(
  props: { to?: Name; state?: unknown } & HrefOptions & ParamsProp<NoInfer<Name>>,
): null
export function Redirect({ to, params, state, ...options }: LinkTarget & { state?: unknown }): null {
  const store = useStore('<Redirect>')
  const { origin, path } = buildTarget(store, store.page, to, params, options)
  const done = useRef('')
  useBeforePaint(() => {
    const href = origin + path
    if (done.current === href) return
    done.current = href
    const { navigation, location } = store.page
    const hops = [...(navigation?.hops ?? []), urlOf(location)]
    checkHops(hops, href)
    visit(store, { origin, path }, { replace: true, state }, hops)
  })
  return null
}
