/** Takes what is to be done when the router lets go of the document. */
export type OnStop = (cleanUp: () => void) => void

/** Listens on the window for events anywhere in the document. */
export function listen(types: string[], listener: (event: Event) => void, onStop: OnStop): void {
  for (const type of types) {
    window.addEventListener(type, listener, { capture: true, passive: true })
    onStop(() => window.removeEventListener(type, listener, true))
  }
}
