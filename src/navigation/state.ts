// A router's state is one value, which only `set` replaces. The other files are functions of the `Engine` that holds it.
import type { RouteLocation } from '../core/definition.js'
import type { Built } from '../core/href/href.js'
import type { RegexPath } from '../core/regex.js'
import type { Route } from '../core/table/compile-route.js'
import { STARTS_SEGMENT } from '../core/table/pattern.js'
import type { Table } from '../core/table/table.js'
import { createAddress, type Address, type Move } from './address/address.js'
import { urlOf, type Entry } from './address/location.js'
import { defaultHistory } from './address/window-entries.js'
import { attempt, thenable, type Steps } from './base/drive.js'
import type { ContextOptions, ErrorInfo, GoOptions, RouterOptions, RouterState } from './base/options.js'
import { createCache, type Cache } from './data/cache.js'
import type { Rendered } from './data/hydration.js'
import type { Modules } from './data/modules.js'
import { watchContext, type ContextReads } from './data/reads.js'
import { createDisplay, type Display } from './document/display.js'
import { createSubscribers, EVERYTHING, type Subscribers } from './links/subscribers.js'
import { unloadedPage } from './page/make-page.js'
import {
  isPending,
  listOf,
  placeOf,
  topOf,
  type Destination,
  type Opening,
  type Page,
  type Pages,
  type User,
} from './page/page.js'
import type { PageRequest } from './page/request.js'

/**
 * All that changes in a router. Each comment names the one file that sets the field. A navigation or reload fills in
 * its own `Opening` as it goes.
 */
export interface State {
  /** props.ts */
  readonly options: RouterOptions
  readonly table: Table
  readonly user: User
  /** commit.ts: what is on screen, or will be once React has rendered. Only a build swaps in a watched copy. */
  readonly pages: Pages
  /** commit.ts: the pages that were made from a server's data, and so match its HTML. */
  readonly hydrated?: Pages | undefined
  /** navigate.ts: the navigation under way. */
  readonly navigation?: Opening | undefined
  /** reload.ts: the reload under way. */
  readonly reload?: Opening | undefined
  /** reload.ts: rises each time that the pages go out of date. */
  readonly version: number
  /** reload.ts: the data of a page with a lower version may be another user's, and so does not outlast a failure. */
  readonly trustedFrom: number
  /** commit.ts: the last request that was handed to the browser, to load as another document. */
  readonly leaving?: { readonly request: PageRequest; readonly time: number } | undefined
  /** lifecycle.ts: set while it follows its history. */
  readonly disconnect?: (() => void) | undefined
  /** lifecycle.ts: whether it has stopped for good, and whether it started from a server's data. */
  readonly isDisposed?: boolean
  readonly isHydrating?: boolean
  /** features/blockers.ts: the blocker whose answer a navigation is waiting for. */
  readonly asking?: object | undefined
}

/** Where a feature takes part in a navigation. Its React hook sets these, so other apps carry none of its code. */
export interface Hooks {
  /** `<TestRouter>` hears of each navigation, and stops those that would leave its route. */
  mayStart?(request: PageRequest): boolean
  /** Whether to drop a request, because it stays on a page that an action's redirect is leaving. */
  givesWay?(request: PageRequest): boolean
  /** Asks the blockers, and says whether they have agreed. */
  beforeLeave?(request: PageRequest): Steps<boolean>
  /** Asks the blockers of the modal, or else those of the page below, about a redirect that would unmount them. */
  beforeLoss?(opening: Opening, layer: 'base' | 'modal'): Steps<boolean>
  /** Whether to stop Back or Forward, which has already moved the history. */
  blocksMove?(entry: Entry, request: PageRequest, move: Move | undefined): boolean
  /** The `save` of an action that has succeeded in this very task. */
  justSaved?: object | undefined
  /** Resumes once React has rendered the state set so far, which may bring a new `context`. */
  afterRender?: ((navigation: Opening) => PromiseLike<void>) | undefined
  /** Where the changes that `useParamState` has for a page lead. With `isDue`, only if no debounce holds them. */
  changedPage?(page: Page, isDue?: boolean): Destination | undefined
  /** A navigation is about to leave the present history entry, which may still be owed such changes. */
  beforeWrite?(request: PageRequest): void
  /** Forgets those changes, since another user has typed them. */
  dropChanges?(): void
  /** Follows a clicked link whose `target` includes those changes. */
  carry?(page: Page, target: Built, options: GoOptions): void
  modals?: {
    /** What a request does about modals, when the history is on `entry`. */
    plan(request: PageRequest, to: Destination, entry: Entry): Pick<Opening, 'isModal' | 'keepsBelow'>
    /** What an entry should show, given the changes that were made to its page while a modal covered it. */
    locationAt(entry: Entry): RouteLocation
    /** The same for the page that is covered now. */
    locationBelow(): RouteLocation
    /** Whether a reload may commit while a modal is open. */
    allows(reload: Opening): Steps<boolean>
    /** The address has been written for a page that is about to show. */
    onCommit(opening: Opening): void
  }
  /** For hydration, `mount` and prerendering, where it matters when `<Router>` brings the context. */
  mounting?:
    | {
        /** Whether the HTML is a build's, which `mount` hydrates only if it fits the real location. */
        readonly isBuilt?: boolean
        /** `<Router>` is rendering with these props. Gives `true` if any user may see these pages. */
        suits?(given: ContextOptions, pages: Pages): true | undefined
        /** The router has applied `<Router>`'s props. */
        onProps?(): void
      }
    | undefined
}

/** The inside of a router: its state, and the parts that keep the history, the data and the document. */
export interface Engine {
  readonly state: State
  /** Replaces the state. Subscribers hear of it at the next `publish`, so they never see half of a change. */
  set(changes: Partial<State>): void
  publish(): void
  /** Returns the way to stop. */
  subscribe(listener: () => unknown): () => void

  readonly options: RouterOptions
  readonly table: Table
  /** The page that the address names. */
  readonly page: Page
  /** What the router is busy with: a navigation, or a reload that is not in the background. */
  readonly loading: Opening | undefined
  /** What shows as pending: that, or else what React has yet to render under transitions. */
  readonly pending: Opening | undefined
  /** The state as apps see it. The object stays the same until something in it changes. */
  readonly publicState: RouterState

  readonly address: Address
  readonly cache: Cache
  readonly contextReads: ContextReads
  readonly modules: Modules
  readonly display: Display
  readonly subscribers: Subscribers
  readonly hooks: Hooks
  readonly rendered: Rendered
  /** The preloads under way. */
  readonly preloads: Set<AbortController>
  /** Hands an error to the app. By default it is that of the present page. Never throws. */
  report(error: unknown, source?: ErrorInfo['source'], page?: Destination): void
  /** Calls `onPageView`, if the page has loaded and has a new URL. */
  notePageView(): void
}

/** A router with its first page. Nothing runs or listens until `connect`, so React may make one and drop it. */
export function createEngine(options: RouterOptions, table: Table): Engine {
  const address = createAddress(options.history ?? defaultHistory(), report)
  const modules: Modules = new WeakMap()
  const subscribers = createSubscribers(report)
  const contextReads = watchContext(() => state.options.context)
  const user = { key: options.contextKey }
  const { entry } = address
  const base = unloadedPage({ table, modules, user }, { location: entry.location, entry })
  let state: State = { options, table, user, pages: { base }, version: 0, trustedFrom: 0 }
  let last: { page: Page; to: Destination | undefined; publicState: RouterState } | undefined
  let viewedUrl: string | undefined

  function report(
    error: unknown,
    source: ErrorInfo['source'] = 'other',
    page: Destination = engine.page,
  ): void {
    const { onError } = state.options
    const { route, location } = page
    const info = { source, name: route?.name ?? null, url: location.pathname + location.search }
    attempt(() => (onError ? onError(error, info) : console.error(error)), console.error)
  }

  function publish(): void {
    subscribers.publish(state.table, state.pages.base, engine.pending)
  }

  function notePageView(): void {
    const { page } = engine
    if (isPending(page) || viewedUrl === urlOf(page.location)) return
    viewedUrl = urlOf(page.location)
    attempt(() => state.options.onPageView?.(engine.publicState), report)
  }

  function onSettled(): void {
    notePageView()
    // Only now is it known whether anything renders the modal.
    if (state.pages.modal) publish()
  }

  const engine: Engine = {
    get state() {
      return state
    },
    set: (changes) => void (state = { ...state, ...changes }),
    publish,
    subscribe: (listener) => subscribers.subscribe(EVERYTHING, listener),
    get options() {
      return state.options
    },
    get table() {
      return state.table
    },
    get page() {
      return topOf(state.pages)
    },
    get loading() {
      return state.navigation ?? (state.reload?.request.cause === 'reload' ? state.reload : undefined)
    },
    get pending() {
      return engine.loading ?? (engine.display.lags ? state.pages.by : undefined)
    },
    get publicState() {
      const { page } = engine
      const to = engine.loading?.to
      if (last?.page !== page || last.to !== to) last = { page, to, publicState: toPublicState(page, to) }
      return last.publicState
    },
    address,
    contextReads,
    cache: createCache({
      modules,
      contextReads,
      options: () => state.options,
      inUse: () => ({
        shown: listOf(state.pages).flatMap(({ loads }) => loads),
        awaited: [state.navigation, state.reload].flatMap((opening) => opening?.to.loads ?? []),
      }),
    }),
    modules,
    display: createDisplay({ address, state: () => state, publish, onSettled }),
    subscribers,
    hooks: {},
    rendered: new Set(),
    preloads: new Set(),
    report,
    notePageView,
  }
  return engine
}

/** For steps to wait until `test` passes. It is tried now, and at each `publish`. */
export function until(engine: Engine, test: () => unknown): PromiseLike<void> | undefined {
  if (test()) return undefined
  return thenable((resume) => {
    let stop: (() => void) | void = engine.subscribe(() => {
      if (!stop || !test()) return
      stop = stop()
      resume()
    })
  })
}

/** Gives each router one instance of a feature, made when it is first asked for. */
export function perEngine<T>(create: (engine: Engine) => T): (engine: Engine) => T {
  const made = new WeakMap<Engine, T>()
  return (engine) => made.get(engine) ?? made.set(engine, create(engine)).get(engine)!
}

function toPublicState(
  { location, route, params, title, stop, redirect }: Page,
  to?: Destination,
): RouterState {
  return {
    status: stop?.kind ?? 'ok',
    location,
    url: urlOf(location),
    name: route?.name ?? null,
    pattern: route ? patternOf(route) : null,
    params,
    title,
    error: stop?.error,
    redirect,
    pending: to ? placeOf(to) : null,
  }
}

/** The paths of a route's chain as they were written, joined as the matcher joins them. */
function patternOf({ chain }: Route): string {
  const parts = chain.map(({ definition: { path } }) => {
    if (typeof path === 'string') return STARTS_SEGMENT.test(path) ? `/${path}` : path
    return path && ((path as Partial<RegexPath>).spec ?? `${path.prefix ?? '/'}(${path.names})`)
  })
  return `/${parts.join('')}`.replace(/\/+(?=\[?\/)/g, '').replace(/(.)\/$/, '$1')
}
