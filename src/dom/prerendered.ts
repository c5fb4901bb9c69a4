// What a prerendered file tells `mount`. Both come from one build, so the format is free to change.
import type { Hydration } from '../navigation/data/hydration.js'
import type { LocationPart } from '../navigation/data/reads.js'
import { keyAt, type Destination } from '../navigation/page/page.js'

/** What the build knew of a page. */
export interface Prerendered {
  /** Its `pageIdentity`. */
  readonly page: string
  readonly hydration: Hydration
  /** When its loaders ran. */
  readonly time: number
  /** The parts of the location that its components read, and that its markup may therefore depend on. */
  readonly shows: readonly LocationPart[]
}

/** Marks the `<meta>` and `<link>` tags that React rendered for the prerendered page. */
export const PAGE_TAG = 'data-pathpair'

/** On a tag of `index.html` that the page has replaced: the attribute that was taken from it, a space, and its value. */
export const REPLACED = 'data-replaced'

/** The attributes of the data's `<script>` that hold the title and the language of `index.html`. */
export const SHELL_TITLE = 'data-title'
export const SHELL_LANG = 'data-lang'

/** The id of the `<script>` that holds the data for a container. */
export function dataIdOf(containerId: string): string {
  return `${containerId}-pathpair`
}

/** One text for a route with its params. */
export function pageIdentity(page: Destination): string {
  return page.route ? keyAt(page, page.chain.length - 1) : ''
}
