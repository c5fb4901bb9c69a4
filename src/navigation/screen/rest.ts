import { createAppDom } from '../document/app-dom.js'
import { createPageEffects, type PageEffects } from '../document/page-effects.js'
import type { ShownPage } from '../document/shown-page.js'
import type { Host } from '../stages/host.js'
import { isIntent } from '../stages/request.js'
import { topOf, type Scene } from './scene.js'
import type { Viewer } from './screen.js'

/** Updates the document's title, scroll position and focus once a page has fully rendered and is not redirecting. */
export interface Rest {
  /** The last scene that fully rendered. */
  readonly rested: Scene | undefined
  /** Whether a `hold` is active, because some of the page has not rendered yet. */
  readonly isHeld: boolean
  /** Adds a `<Router>`, which renders inside `node`. The first takes over the document. Returns the way to stop. */
  attach(viewer: Viewer, node: Node | undefined): () => void
  /** The page in the document is about to be replaced by the router's newest page. */
  leave(): void
  /** React has committed this scene. */
  show(viewer: Viewer, scene: Scene): void
  /**
   * Delays title, scroll and focus while part of the page has not rendered, as under Suspense. Returns a function that
   * ends the delay.
   */
  hold(): () => void
}

export function createRest(host: Host, onRest: () => void): Rest {
  const { screen, address } = host
  const nodes = new Map<Viewer, Node | undefined>()
  let effects: PageEffects | undefined
  let rested: Scene | undefined
  let holds = 0
  // Read now, before any page has set one.
  const ownTitle = globalThis.document?.title

  function settle(): void {
    const { shown } = screen
    // A page that is replaced at once, as by a `<Redirect>` in it, was never really seen.
    if (shown !== screen.scene || host.navigation?.hops.length) return
    if (shown === rested || holds > 0 || topOf(shown).stop?.kind === 'pending') return
    const previous = rested
    rested = shown
    const isPageChange = !!previous && previous.base.stay.key !== shown.base.stay.key
    effects?.rendered(toShown(shown), previous && toShown(previous), isPageChange)
    onRest()
  }

  return {
    get rested() {
      return rested
    },
    get isHeld() {
      return holds > 0
    },
    attach(viewer, node) {
      screen.viewers.add(viewer)
      nodes.set(viewer, node)
      effects ??= createPageEffects({
        ...host.options,
        ownTitle,
        inWindow: address.inWindow,
        dom: createAppDom(nodes, (element) => !!host.extensions.isLeft?.(element)),
        current: () => toShown(screen.shown ?? screen.scene),
      })
      return () => {
        screen.viewers.delete(viewer)
        nodes.delete(viewer)
        if (nodes.size > 0) return
        effects?.stop()
        effects = rested = undefined
      }
    },
    leave() {
      const { shown } = screen
      if (shown) effects?.leaving(toShown(shown), address.entry !== shown.base.entry)
    },
    show(viewer, scene) {
      const isNewSession = viewer.scene && viewer.scene.base.session !== scene.base.session
      if (isNewSession && (scene.base.stop ?? topOf(scene).stop)?.kind === 'pending')
        effects?.forget(toShown(scene))
      viewer.scene = scene
      if (viewer.mayLag || nodes.size > 1) host.publish()
      settle()
    },
    hold() {
      holds++
      return () => {
        holds--
        // The content is shown later in this same commit.
        queueMicrotask(settle)
      }
    },
  }
}

/** A modal changes the title, and leaves the scroll position and focus to the app's dialog. */
function toShown({ base, overlay }: Scene): ShownPage {
  if (overlay) return { ...base, title: overlay.title ?? base.title, isCovered: true, scroll: false }
  const request = base.navigation?.request
  const { scroll, focus } = request?.options ?? {}
  return { ...base, scroll, focus, isAskedFor: !!request && isIntent(request) }
}
