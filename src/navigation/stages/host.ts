import type { Table } from '../../core/table/table.js'
import type { Address, Entry } from '../address/address.js'
import type { Cache } from '../data/cache.js'
import type { Load } from '../data/load.js'
import type { Modules } from '../data/modules.js'
import type { RouterOptions } from '../options.js'
import type { Navigation, Page, Session, Stop, Visit } from '../screen/page.js'
import type { Stage } from './drive.js'

/** What a hook adds to a router. An app that does not import the hook carries none of its code. */
export interface Extensions {
  blocking?: {
    /** Each of these lets the blockers step in, and returns whether they did. */
    leave(url: string, state: unknown, proceed: () => void): boolean
    arrive(entry: Entry): boolean
    /** Set while a blocker's answer is awaited. */
    readonly question: unknown
  }
  modals?: {
    /** Gives a navigation its `background` if it opens a modal. */
    prepare(navigation: Navigation): Stage
    /** The page to show for one that is being committed. */
    place(page: Page, navigation: Navigation): Page
  }
  drafts?: {
    /** Where the changes that `useParamState` has been given lead. */
    readonly visit: Visit | undefined
  }
}

/** The store as the stages see it. They change nothing in it but through its methods. */
export interface Host {
  readonly options: RouterOptions
  readonly table: Table
  readonly session: Session
  readonly page: Page
  /** The navigation under way, unless it runs behind the page. */
  readonly navigation: Navigation | undefined
  /** Where the screen is going: that navigation, or the one whose page React is still rendering. */
  readonly heading: Navigation | undefined
  /** Calls back once React has rendered the state set so far. Only where that may bring a new `contextKey`. */
  readonly afterRender?: ((callback: () => void) => void) | undefined
  readonly address: Address
  readonly cache: Cache
  readonly modules: Modules
  readonly extensions: Extensions
  /** Writes the address and shows a navigation's visit, down to `stop`. The only way that the page changes. */
  commit(navigation: Navigation, stop: Stop | undefined, loads?: (Load | undefined)[]): void
  /** Lets the cache go of the loads that are no longer used. */
  sweep(): void
  /** Tells the subscribers that something changed. */
  publish(): void
  /** Hands an error to the app. Never throws. */
  report(error: unknown): void
}
