import type { Navigation, Page } from './page.js'
import { pagesOf, topOf, type Scene } from './scene.js'

/** Whether a page is the one in use, has a modal open over it, or is only still mounted, as for an exit animation. */
export type Standing = 'live' | 'covered' | 'left'

/** One mounted `<Router>`. */
export interface Viewer {
  /** Whether it renders in transitions, and so may keep an old page for a long time. */
  readonly mayLag: boolean
  /** What React last committed for it. */
  scene?: Scene
}

/** The one owner of what is on screen, and of each page's standing. */
export interface Screen {
  /** What the router has committed. React may not have rendered it yet. */
  readonly scene: Scene
  /** What React has put in the document, while a `<Router>` is mounted. */
  readonly shown: Scene | undefined
  /** Under transitions: the navigation whose page has been committed, but is not in the document yet. */
  readonly awaited: Navigation | undefined
  readonly viewers: Set<Viewer>
  /** Commits a page: alone, or as a modal `over` another. */
  put(page: Page, over?: Page): void
  /** The router's page in the modal, or else the one below it. */
  pageIn(isModal: boolean): Page | undefined
  standingOf(page: Page): Standing
}

export function createScreen(first: Page): Screen {
  const viewers = new Set<Viewer>()
  let scene: Scene = { base: first }

  const behind = (): Viewer[] => [...viewers].filter((viewer) => viewer.scene && viewer.scene !== scene)

  return {
    viewers,
    get scene() {
      return scene
    },
    get shown() {
      return (behind()[0] ?? [...viewers].find((viewer) => viewer.scene))?.scene
    },
    get awaited() {
      for (const viewer of viewers) {
        if (!viewer.mayLag || !viewer.scene || viewer.scene === scene) continue
        const { navigation } = topOf(scene)
        const kind = navigation?.request.kind
        // A background refresh and hydration do not count as pending navigations.
        return kind === 'refresh' || kind === 'hydration' ? undefined : navigation
      }
      return undefined
    },
    put: (page, over) => void (scene = over ? { base: over, overlay: page } : { base: page }),
    pageIn: (isModal) => (isModal ? scene.overlay : scene.base),
    standingOf({ stay }) {
      // A page that React still shows as the present one has not been left, even if the router is ahead.
      const found = [scene, ...behind().map((viewer) => viewer.scene!)].find((each) =>
        pagesOf(each).some((page) => page.stay === stay),
      )
      return !found ? 'left' : topOf(found).stay === stay ? 'live' : 'covered'
    },
  }
}
