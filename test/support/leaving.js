import { vi } from 'vitest'

/** Stands in for the browser's loading of another document, which no test may do. The spy gets each href. */
export function catchLeaving() {
  const opened = vi.fn()
  // `location` itself cannot be changed, but jsdom's object behind it can.
  const inner = window.location[Object.getOwnPropertySymbols(window.location)[0]]
  for (const method of ['assign', 'replace'])
    vi.spyOn(inner, method).mockImplementation((href) => opened(href))
  return opened
}
