import { createMemoryHistory } from 'history'
import type { MatcherOptions, RouteLocation, RouteTable } from '../core/definition.js'
import { buildHref, type HrefOptions } from '../core/href/href.js'
import { compileTable, isTransparent, routeNamed } from '../core/table/table.js'
import { record, type Params } from '../core/values.js'
import {
  connect,
  engineFor,
  placeOf,
  resolve,
  routerOf,
  type Place,
  type RouterInstance,
} from '../navigation/index.js'

/** The page that a test asks for. */
export interface Setting extends MatcherOptions, HrefOptions {
  routes: RouteTable
  to: string
  params?: Params | undefined
  data?: Readonly<Params> | undefined
  /** The state of the history entry. */
  state?: RouteLocation['state']
}

/** Hears where a navigation leads, and whether it asked to replace the entry. */
export type NavigationListener = (to: Place & { readonly replace: boolean }) => void

/** A router that stays inside one route. */
export interface StandIn {
  readonly setting: Setting
  readonly router: RouterInstance
  /** How long the chain of its route is. */
  readonly depth: number
  listen(onNavigate: NavigationListener | undefined, onError: ((error: unknown) => void) | undefined): void
}

/** Throws a `RouteError` if the setting names no route, or has no href. */
export function createStandIn(setting: Setting): StandIn {
  const { routes, to, params = {}, data, state, query, hash, ...options } = setting
  const table = compileTable(routes, options)
  for (const name in data) routeNamed(table, name)
  const { origin, path } = buildHref(table, routeNamed(table, to), params, { query, hash })
  let onNavigate: NavigationListener | undefined
  let onError: ((error: unknown) => void) | undefined

  const history = createMemoryHistory()
  history.replace(path, state)
  const engine = engineFor({
    ...options,
    ...(origin && { origin }),
    routes: withoutBehaviour(routes, record(data), ''),
    history,
    onError: (error) => (onError ?? console.error)(error),
    scroll: false,
    accessibility: false,
  })
  connect(engine)

  // The children may read the route's params, so they must not find themselves on another page.
  const { route: first } = engine.page
  engine.hooks.mayStart = ({ location, options: { replace } }) => {
    const next = resolve(engine.table, location)
    onNavigate?.({ ...placeOf(next), replace: !!replace })
    return next.route === first || !!next.route?.chain.some(({ name }) => name === to)
  }

  return {
    setting,
    router: routerOf(engine),
    depth: routeNamed(table, to).chain.length,
    listen: (...listeners) => void ([onNavigate, onError] = listeners),
  }
}

const Nothing = (): null => null

/** A table with the same URLs, whose routes render nothing and load only `data`. */
function withoutBehaviour(routes: RouteTable, data: Params, prefix: string): RouteTable {
  const entries = Object.entries(routes).map(([key, definition]) => {
    const { guard: _guard, lazy: _lazy, redirect: _redirect, title: _title, children, ...rest } = definition
    const name = prefix + key
    const below = children && {
      children: withoutBehaviour(children, data, isTransparent(definition) ? prefix : `${name}/`),
    }
    return [key, { ...rest, ...below, external: false, component: Nothing, loader: () => data[name] }]
  })
  return Object.fromEntries(entries)
}
