// What a prerendered file tells `mount`. Both come from one build, so the format is free to change.
import type { Hydration } from '../navigation/data/hydration.js'
import { keyAt, type Destination } from '../navigation/page/page.js'

/** What the build knew of a page. */
export interface Prerendered {
  /** Its `pageIdentity`. */
  readonly page: string
  readonly hydration: Hydration
  /** When its loaders ran. */
  readonly time: number
  /** The `keyIdentity` of the `contextKey` that they ran under. */
  readonly key: string | undefined
  /** The routes whose loaders read `location`, and so may give other data for another query. */
  readonly located: readonly string[]
}

/** Marks the `<meta>` and `<link>` tags that React rendered for the prerendered page. */
export const PAGE_TAG = 'data-pathpair'

/** The attribute of the data's `<script>` that holds the title of `index.html`. */
export const SHELL_TITLE = 'data-title'

/** The id of the `<script>` that holds the data for a container. */
export function dataIdOf(containerId: string): string {
  return `${containerId}-pathpair`
}

/** One text for a route with its params. */
export function pageIdentity(visit: Destination): string {
  return visit.route ? keyAt(visit, visit.chain.length - 1) : ''
}

/** One text for a `contextKey`. An object has none, since no visitor can have the build's. */
export function keyIdentity(key: unknown): string | undefined {
  return Object(key) === key || typeof key === 'symbol' ? undefined : `${typeof key} ${key}`
}
