// The router's options, and what follows when `<Router>` is given new ones.
import type { RouteTable } from '../core/definition.js'
import { fail, RouteError } from '../core/errors.js'
import { checkTable } from '../core/mistakes/check.js'
import { compileTable, type Table } from '../core/table/table.js'
import { isHashHistory, tableOrigin } from './address/location.js'
import { isEqual } from './base/equality.js'
import type { ContextOptions, RouterOptions } from './base/options.js'
import { unload } from './commit.js'
import { navigate, startOver } from './navigate.js'
import type { Opening, Pages } from './page/page.js'
import { followContext, goOn, markStale, stopReload } from './reload.js'
import { createEngine, perEngine, type Engine } from './state.js'

/** What `<Router>` was given: all options, or for a router from `createRouter` at most those of the context. */
export type GivenProps = RouterOptions | (ContextOptions & { routes?: undefined })

/** Applies the props of `<Router>`. New `routes` and a new `contextKey` take effect together. */
export interface Props {
  /** The table for these props, if they differ from those that the router last took. It changes nothing. */
  tableFor(given: GivenProps): Table | undefined
  /** Whether the data of these pages may be shown with these props. After a change of `contextKey` it may not. */
  suits(pages: Pages, given: GivenProps): boolean
  /** Applies all props at once. It notifies no subscribers, so React may call it at any time. */
  take(given: GivenProps, table: Table | undefined): void
  /** Loads the page again if `take` has made that necessary, or else the navigation that was `refused` for the old user. */
  follow(refused?: Opening): void
}

/** The options that a table is compiled with. */
const TABLE_OPTIONS = [
  'basename',
  'caseSensitive',
  'trailingSlash',
  'maxLength',
  'origin',
  'translations',
  'localeParam',
] as const
const VIEWS = ['errorComponent', 'notFoundComponent', 'pendingComponent'] as const
const OTHER_OPTIONS =
  'routes history onError onPageView preload preloadDelay staleTime viewTransition scroll accessibility pendingAfter pendingAtLeast'

/** Whether a name is that of one of the router's options, apart from `context` and `contextKey`. */
export function isOption(name: string): boolean {
  return [...TABLE_OPTIONS, ...VIEWS, ...OTHER_OPTIONS.split(' ')].includes(name)
}

function hasSameTable(a: RouterOptions, b: RouterOptions): boolean {
  return a.routes === b.routes && TABLE_OPTIONS.every((name) => isEqual(a[name], b[name]))
}

function compile(options: RouterOptions): Table {
  const table = compileTable(options.routes, { ...options, origin: tableOrigin(options) })
  checkTable(table)
  if (isHashHistory(options.history))
    for (const { name, external } of table.routes.values())
      if (external) fail('BAD_ROUTE', name, 'hash history has no "external" routes')
  return table
}

/** An object would be another user each time that it is fetched, and wipe the page. */
function checkKey(key: unknown): void {
  if (Object(key) === key)
    throw new RouteError('BAD_ROUTE', '"contextKey" cannot be an object. Give an id, such as user?.id.')
}

/** A router that has yet to `connect`. Throws `BAD_ROUTE` for a malformed table. */
export function engineFor(options: RouterOptions, table?: Table): Engine {
  checkKey(options.contextKey)
  return createEngine(options, table ?? compile(options))
}

/** Swaps the table and matches the current URL again. Throws `BAD_ROUTE` before anything changes. */
export function setRoutes(engine: Engine, routes: RouteTable): void {
  engine.set({ table: compile({ ...engine.options, routes }) })
  markStale(engine, (_, isShown) => !isShown)
  startOver(engine)
}

/** Takes the pages' data off the screen as if `contextKey` had changed, since it is another user's. */
export function forgetUser(engine: Engine): void {
  engine.set({ user: { ...engine.state.user } })
  unload(engine)
}

/** What applies `<Router>`'s props to a router. */
export const propsOf = /* @__PURE__ */ perEngine((engine): Props => {
  /** The table that was last compiled for a render. React may render twice, or drop a render. */
  let compiled: { readonly options: RouterOptions; readonly table: Table } | undefined
  let hasNewViews = false
  /** A router from `createRouter` may learn its first `contextKey` only from `<Router>`. */
  let knowsKey = engine.state.user.key !== undefined
  /** Set by `take` until the next `follow`: the router's new version, and whether a refusal may no longer hold. */
  let change: { readonly mayAdmit: boolean; readonly version: number } | undefined

  const optionsWith = (given: GivenProps): RouterOptions =>
    given.routes ? given : { ...engine.options, ...(given as ContextOptions) }

  function isNewUser({ context, contextKey }: ContextOptions): boolean {
    const { user, isHydrating, options } = engine.state
    checkKey(contextKey)
    return knowsKey ? !Object.is(user.key, contextKey) : !isHydrating && !isEqual(options.context, context, 1)
  }

  return {
    tableFor(given) {
      const options = optionsWith(given)
      if (hasSameTable(options, engine.options)) return undefined
      // A table from `setRoutes` stays until the `routes` prop changes.
      const routes =
        options.routes === engine.options.routes
          ? (engine.table.options as RouterOptions).routes
          : options.routes
      if (!compiled || !hasSameTable(options, compiled.options))
        compiled = { options, table: compile({ ...options, routes }) }
      return compiled.table
    },
    suits(pages, given) {
      engine.rendered.add('router')
      return (
        engine.hooks.mounting?.suits?.(given, pages) ??
        (pages.base.user === engine.state.user && !isNewUser(optionsWith(given)))
      )
    },
    take(given, table) {
      const options = optionsWith(given)
      const before = engine.options
      const isNew = isNewUser(options)
      const hasNewTable = !!table && !hasSameTable(options, engine.options)
      hasNewViews ||= VIEWS.some((name) => options[name] !== engine.options[name])
      knowsKey ||= Object.keys(given).length > 0
      compiled = undefined
      const user = Object.assign(isNew ? {} : engine.state.user, { key: options.contextKey })
      engine.set({ options, user, table: hasNewTable ? table : engine.table })
      const hasNewContext = isNew ? engine.contextReads.check(true) : followContext(engine)
      if (isNew || hasNewContext || hasNewTable) {
        watchForLoop(engine, hasNewTable && !isNew ? undefined : before)
        stopReload(engine)
        const version = markStale(engine, (_, isShown) => isNew || hasNewContext || !isShown)
        change = { mayAdmit: isNew || hasNewContext || !!change?.mayAdmit, version }
      }
      if (isNew && !engine.hooks.mounting?.suits?.(given, engine.state.pages)) unload(engine)
      engine.hooks.mounting?.onProps?.()
    },
    follow(refused) {
      if (hasNewViews && !change) engine.publish()
      hasNewViews = false
      if (!change) return
      const { mayAdmit, version } = change
      const { navigation } = engine.state
      change = undefined
      if (navigation && navigation.version < version) startOver(engine)
      else if (mayAdmit && refused && !navigation && engine.page.request === refused.request)
        navigate(engine, refused.request, { hasEntry: true })
      else goOn(engine)
    },
  }
})

/** A new table or key this soon after a load counts as caused by it. `MAX_IN_ROW` of them are a loop. */
const LOOP_MS = 200
const MAX_IN_ROW = 3

/** By router: how many have come in a row, and when its pages last changed. */
const loopOf = /* @__PURE__ */ perEngine((engine) => {
  const loop = { count: 0, time: 0 }
  let { pages } = engine.state
  engine.subscribe(() => {
    if (pages !== engine.state.pages) loop.time = Date.now()
    ;({ pages } = engine.state)
  })
  return loop
})

/**
 * A table, or an instance in `context`, that is made inside a component is new at each render, and each new one
 * reloads the page. If a loader sets state, that loops forever, which development warns of.
 */
function watchForLoop(engine: Engine, before: ContextOptions | undefined): void {
  try {
    if (process.env.NODE_ENV !== 'production') {
      // A context that looks different has really changed.
      if (before && JSON.stringify(before.context) !== JSON.stringify(engine.options.context)) return
      const { chain, loads } = engine.page
      const loop = loopOf(engine)
      const runsCode = loads.length > 0 || chain.some(({ definition }) => definition.guard)
      loop.count = engine.loading || (runsCode && Date.now() - loop.time < LOOP_MS) ? loop.count + 1 : 0
      if (loop.count === MAX_IN_ROW)
        console.warn(
          'pathpair: <Router> gets a new "routes", "contextKey" or instance in "context" at each render, and so loads its page again and again. Make it outside the component, or with useMemo.',
        )
    }
  } catch {
    // With no bundler and no `process`, this is production. Nor can every context be written as JSON.
  }
}
