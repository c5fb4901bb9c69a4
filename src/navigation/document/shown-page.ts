import type { RouteLocation } from '../../core/definition.js'
import type { Entry } from '../address/location.js'

/** All that scrolling, focus and the title know of a page. */
export interface ShownPage {
  readonly entry: Entry
  readonly location: RouteLocation
  readonly route: { readonly name: string } | undefined
  readonly title: string | undefined
  /** Set if a pending, not-found or error view is shown in place of some of the page's routes. */
  readonly stop?: { readonly kind: 'pending' | 'not-found' | 'error' } | undefined
  /** Set while another page is open over this one. */
  readonly isCovered?: boolean
  /** Whether a link or `navigate` led here, as opposed to Back or a reload. */
  readonly isAskedFor?: boolean
  /** Whether that was a link, or a `navigate` that did more than store a state or change the page's own params. */
  readonly actsAsAnchor?: boolean
  /** What the link or navigation that led here asked for. */
  readonly scroll?: boolean | undefined
  readonly focus?: boolean | undefined
}
