import { urlOf } from '../../address/location.js'
import type { Store } from '../../router/store.js'
import { visit } from '../../router/visit.js'
import type { Stay } from '../../screen/page.js'

/**
 * Turns a modal into a full page if nothing renders its `element`, so that the URL never names a page that is not
 * shown.
 */
export interface ModalWatch {
  /** A modal's `element` has been mounted. Returns a function to call when it unmounts. */
  add(stay: Stay): () => void
  /** A layout has read `useModal().element`, and may need a while to render it, as with a dialog that loads lazily. */
  expect(stay: Stay): void
}

const STEP_MS = 50
/** How many steps a dialog has to mount its content: enough for a portal, or else for a download. */
const STEPS = { usual: 2, expected: 40 }

/** `close` is called if the change to a full page does not go through, as when a blocker keeps the page below. */
export function watchModals(store: Store, hasHost: () => boolean, close: () => void): ModalWatch {
  const { screen } = store
  const mounted: Stay[] = []
  const expected = new WeakSet<Stay>()
  const asked = new WeakSet<Stay>()
  let timer: ReturnType<typeof setTimeout> | undefined

  /** While any of these goes on, the dialog may be yet to come. */
  function isBusy(): boolean {
    const isRendering = screen.shown !== screen.scene || store.rest.isHeld
    const isMoving = store.navigation || store.moves.ending || store.extensions.blocking?.question
    return isRendering || !!isMoving
  }

  function check(steps: number): void {
    clearTimeout(timer)
    timer = undefined
    const { overlay } = screen.scene
    if (!overlay || mounted.includes(overlay.stay) || !screen.shown || !store.isConnected) return
    const { stay, location } = overlay
    const limit = hasHost() ? STEPS[expected.has(stay) ? 'expected' : 'usual'] : 0
    if (isBusy() || steps < limit) return void (timer = setTimeout(check, STEP_MS, isBusy() ? 0 : steps + 1))
    if (asked.has(stay)) return close()
    asked.add(stay)
    visit(
      store,
      { origin: '', path: urlOf(location) },
      { replace: true, modal: false, state: location.state },
    )
  }

  // Once React has committed what it is about to.
  const checkSoon = (): void => void (screen.scene.overlay && queueMicrotask(() => timer ?? check(0)))
  store.subscribe(checkSoon)

  return {
    add(stay) {
      mounted.push(stay)
      return () => {
        mounted.splice(mounted.indexOf(stay), 1)
        clearTimeout(timer)
        timer = undefined
        checkSoon()
      }
    },
    expect: (stay) => void expected.add(stay),
  }
}
