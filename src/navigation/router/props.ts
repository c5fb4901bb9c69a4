import type { MatcherOptions, RouteTable } from '../../core/definition.js'
import { checkTable } from '../../core/mistakes/check.js'
import { compileTable, type Table } from '../../core/table/table.js'
import { isObject } from '../../core/values.js'
import { isEqual } from '../data/equality.js'
import type { ContextOptions, RouterOptions } from '../options.js'
import type { Navigation, Session } from '../screen/page.js'
import { mapScene, type Scene } from '../screen/scene.js'
import type { Host } from '../stages/host.js'
import type { Navigator } from '../stages/navigator.js'
import { unloadedPage } from '../stages/to-page.js'
import { watchForLoop } from './restless.js'

/** What `<Router>` was given: all options, or for a router from `createRouter` at most those of the context. */
export type GivenProps = RouterOptions | (ContextOptions & { routes?: undefined })

/** Applies the props of `<Router>`. New `routes` and a new `contextKey` take effect together. */
export interface Props {
  /** The table for a `routes` prop, if that is not the one that the router was last given. It changes nothing. */
  tableFor(routes: RouteTable | undefined): Table | undefined
  /** Whether a scene's loaded data may be shown with these props. After a change of `contextKey` it may not. */
  suits(scene: Scene, given: GivenProps): boolean
  /** What to show when `suits` is false: the same pages with no data, for the `contextKey` given as `key`. */
  unloaded(scene: Scene, key: unknown, table: Table | undefined): Scene
  /** Applies all props at once. It notifies no subscribers, so React may call it at any time. */
  take(given: GivenProps, table: Table | undefined): void
  /** Loads the page again if `take` has made that necessary, or else the navigation that was `refused` for the old user. */
  catchUp(refused?: Navigation): void
}

/** The fields of the store that props change. */
interface Owned {
  options: RouterOptions
  table: Table
  session: Session
}

type Store = Omit<Host, keyof Owned> &
  Owned &
  Pick<Navigator, 'start' | 'revisit'> & {
    readonly isHydrating: boolean
    forget: Host['cache']['drop']
  }

export function compile(routes: RouteTable, options: MatcherOptions): Table {
  const table = compileTable(routes, options)
  checkTable(table)
  return table
}

/** Swaps the table and matches the current URL again. Throws `BAD_ROUTE` before anything changes. */
export function setRoutes(store: Store, routes: RouteTable): void {
  store.table = compile(routes, store.table.options)
  store.forget((_, isShown) => !isShown)
  store.revisit()
}

export function createProps(store: Store): Props {
  let { routes } = store.options
  /** A router from `createRouter` may learn its first `contextKey` only from `<Router>`. */
  let knowsKey = store.options.contextKey !== undefined

  const optionsWith = (given: GivenProps): RouterOptions =>
    given.routes ? given : { ...store.options, ...(given as ContextOptions) }

  function isNewSession({ context, contextKey }: ContextOptions): boolean {
    return knowsKey
      ? !Object.is(store.session.key, contextKey)
      : !store.isHydrating && !isEqual(store.options.context, context, 1)
  }

  return {
    tableFor: (next) => (next && next !== routes ? compile(next, store.table.options) : undefined),
    suits: ({ base }, given) =>
      store.extensions.mounting?.suits?.(given) ??
      (base.session === store.session && !isNewSession(optionsWith(given))),
    unloaded(scene, key, table) {
      // It is made while rendering, before `take` has begun the new session.
      const sources = { ...store, table: table ?? store.table, session: { key } }
      return mapScene(scene, (page) => unloadedPage(sources, page))
    },
    take(given, table) {
      const next = optionsWith(given)
      const isNew = isNewSession(next)
      knowsKey ||= Object.keys(given).length > 0
      store.options = next
      if (isNew) store.session = { key: next.contextKey }
      else store.session.key = next.contextKey
      const hasNewTable = !!table && next.routes !== routes
      if (hasNewTable) [routes, store.table] = [next.routes, table]
      if (isNew ? isObject(next.contextKey) : hasNewTable) watchForLoop(store)
      if (isNew || hasNewTable) store.forget((_, isShown) => isNew || !isShown)
      store.extensions.mounting?.onProps?.()
    },
    catchUp(refused) {
      const { navigation, page, session, table } = store
      const isNew = (navigation ?? page).session !== session
      if (isNew && refused && !navigation && page.navigation === refused) store.start(refused.request, true)
      else if (isNew || (navigation?.visit ?? page).table !== table) store.revisit()
    },
  }
}
