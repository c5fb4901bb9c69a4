import type { Page } from './page.js'

/** What is on screen: a page, and perhaps another that is open over it as a modal. */
export interface Scene {
  readonly base: Page
  readonly overlay?: Page | undefined
}

/** The page that the address names. */
export function topOf({ base, overlay }: Scene): Page {
  return overlay ?? base
}

export function pagesOf({ base, overlay }: Scene): Page[] {
  return overlay ? [base, overlay] : [base]
}

/** The same scene with each page replaced. */
export function mapScene({ base, overlay }: Scene, replace: (page: Page) => Page): Scene {
  return { base: replace(base), overlay: overlay && replace(overlay) }
}
