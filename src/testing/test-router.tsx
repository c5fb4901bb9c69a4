import { useInsertionEffect, useState, type ReactElement, type ReactNode } from 'react'
import type { Given, Lookup, NeedsNothing, ParamsOf, Registered, RouteName } from '../core/types/route-map.js'
import { isEqual } from '../navigation/index.js'
import { StandInDepth } from '../react/hooks/page-hooks.js'
import { Router } from '../react/root/router.js'
import { createStandIn, type NavigationListener, type Setting } from './stand-in.js'

interface Props<Name> extends Omit<Setting, 'to' | 'params' | 'data'> {
  /** The route that the children are inside. */
  to: Name
  /** What `useLoaderData` gives, by route name. */
  data?: { [Each in RouteName]?: Lookup<Registered, Each, 'data'> } | undefined
  /** Called with each navigation. Only one that stays inside the route also takes place. */
  onNavigate?: NavigationListener | undefined
  /** Called with the error of a broken link. Default `console.error`. */
  onError?: ((error: unknown) => void) | undefined
  children?: ReactNode
}

type ParamsFor<G> =
  NeedsNothing<G> extends true ? { params?: ParamsOf<G> | undefined } : { params: ParamsOf<G> }

/** Renders its children as if inside a route, on a history of its own. It runs no guard, loader or import. */
export function TestRouter<Name extends RouteName>(
  props: Props<Name> & ParamsFor<Given<Registered, NoInfer<Name>, 'input'>>,
): ReactElement
export function TestRouter({ children, onNavigate, onError, ...setting }: Props<string>): ReactElement {
  const [standIn, setStandIn] = useState(() => createStandIn(setting as Setting))
  const current = isEqual(standIn.setting, setting) ? standIn : createStandIn(setting as Setting)
  if (current !== standIn) setStandIn(current)
  useInsertionEffect(() => current.listen(onNavigate, onError))
  return (
    <Router router={current.router}>
      <StandInDepth.Provider value={current.depth}>{children}</StandInDepth.Provider>
    </Router>
  )
}
