import { hasWindow } from '../address/location.js'

/** The page is frozen while a transition waits for the new one, so one that is slow to render goes without. */
const MAX_FROZEN_MS = 300

/** Resolves once the browser has a picture of the old page. It takes the new one when `isRendering` no longer holds. */
export function captureOldView(isRendering: () => boolean): Promise<void> | undefined {
  if (!hasWindow() || !document.startViewTransition) return undefined
  return new Promise((captured) => {
    const transition = document.startViewTransition(async () => {
      captured()
      const deadline = Date.now() + MAX_FROZEN_MS
      do await new Promise((next) => setTimeout(next))
      while (isRendering() && Date.now() < deadline)
    })
    // It rejects when a later transition cuts this one short, which is no fault.
    transition.ready.catch(() => {})
  })
}
