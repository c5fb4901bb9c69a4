/** Registers a clean-up, to run when the last `<Router>` unmounts. */
export type OnStop = (cleanUp: () => void) => void

/** Listens on the window for events anywhere in the document. */
export function listen(types: string[], listener: (event: Event) => void, onStop: OnStop): void {
  for (const type of types) {
    window.addEventListener(type, listener, { capture: true, passive: true })
    onStop(() => window.removeEventListener(type, listener, true))
  }
}
