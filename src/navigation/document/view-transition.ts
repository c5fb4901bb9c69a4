import { hasWindow } from '../address/location.js'

/** The screen is frozen while a view transition waits for the new page, so a slower page is not animated. */
const MAX_FROZEN_MS = 300

/**
 * Starts a view transition, and resolves once the browser has captured the old page. The new page is captured when
 * `isRendering` returns false.
 */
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

/** Whether the browser is animating a swipe back by itself, which needs no second animation. */
export function isSwiping(): boolean | undefined {
  return (globalThis.event as PopStateEvent | undefined)?.hasUAVisualTransition
}
