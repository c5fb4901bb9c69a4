import type { RouteLocation } from '../../core/definition.js'
import type { Table } from '../../core/table/table.js'
import type { Address, Entry } from '../address/address.js'
import type { Move, Moves } from '../address/moves.js'
import type { Cache } from '../data/cache.js'
import type { Load } from '../data/load.js'
import type { Modules } from '../data/modules.js'
import type { ContextOptions, RouterOptions } from '../options.js'
import type { Navigation, Page, Session, Stop, Visit } from '../screen/page.js'
import type { Screen } from '../screen/screen.js'
import type { Stage } from './drive.js'
import type { Request } from './request.js'

/** What a hook or `mount` adds to a router. An app that does not import it carries none of its code. */
export interface Extensions {
  blocking?: {
    /**
     * These ask the blockers, and return whether one blocked: `leave` for a link or `navigate`, `arrive` for Back or
     * Forward.
     */
    leave(request: Request, proceed: () => void): boolean
    arrive(entry: Entry, request: Request, move: Move | undefined): boolean
    /** Runs a guard or loader. A navigation that it starts synchronously counts as a redirect, and is not blocked. */
    exempt<T>(work: () => T): T
    /** An action's redirect is about to leave the document. */
    leaveApp(by: object): void
    /** Set while a blocker's answer is awaited. */
    readonly question: unknown
  }
  modals?: {
    /** Whether a request would show its page as a modal. `entry` is where the history is. */
    isModal(request: Request, visit: Visit, entry: Entry): boolean
    /** Sets a navigation's `over` if it is for a modal, and loads the page below again if that is due. */
    prepare(navigation: Navigation): Stage
    /** The navigation is being committed. Gives the page that it opens over, if any. */
    place(navigation: Navigation): Page | undefined
    /** What an entry should show, given the changes that were made to its page while a modal covered it. */
    locationAt(entry: Entry): RouteLocation
  }
  drafts?: {
    /** Where the changes that `useParamState` has been given for a page lead. With `isDue`, only if no debounce holds them. */
    visitFor(page: Page, isDue?: boolean): Visit | undefined
    /**
     * A clicked link's `url` includes the page's `useParamState` changes. The hook goes on showing them while `url`
     * loads.
     */
    carry(page: Page, url: string): void
  }
  actions?: object
  /** For `mount` and prerendering, where the app's own `App` gives `<Router>` its context. */
  mounting?:
    | {
        /** `<Router>` is rendering with these props. Says whether it may show the router's page. */
        suits?(given: ContextOptions): boolean
        /** The store has applied `<Router>`'s props. */
        onProps?(): void
      }
    | undefined
  /** Whether an element belongs to a page that has been left. */
  isLeft?: (element: Element) => boolean
}

/** The store as the stages see it. They change nothing in it but through its methods. */
export interface Host {
  readonly options: RouterOptions
  readonly table: Table
  readonly session: Session
  /** Where the router is: the page that the address names. */
  readonly page: Page
  readonly screen: Screen
  /** The navigation under way, unless it is a background refresh for `staleTime`. */
  readonly navigation: Navigation | undefined
  /** Where the screen is going: that navigation, or the one whose page React is still rendering. */
  readonly heading: Navigation | undefined
  /** Lets a refused navigation wait until React has rendered the state set so far, which may bring a new `contextKey`. */
  readonly afterRender?: ((navigation: Navigation) => PromiseLike<void>) | undefined
  readonly address: Address
  readonly moves: Moves
  readonly cache: Cache
  readonly modules: Modules
  readonly extensions: Extensions
  /** Writes the address and shows a navigation's visit, down to `stop`. The only way that the page changes. */
  commit(navigation: Navigation, stop: Stop | undefined, loads?: (Load | undefined)[]): void
  /** Drops from the cache the loads that are no longer used. */
  sweep(): void
  /** Tells the subscribers that something changed. */
  publish(): void
  /** Hands an error to the app. Never throws. */
  report(error: unknown): void
}
