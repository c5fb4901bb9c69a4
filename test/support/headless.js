import { createMemoryHistory, createRouter } from 'pathpair'
import { vi } from 'vitest'

/** A router on memory history with no React, whose table also has `home`. */
export function openRouter(routes, url = '/', options = {}) {
  const history = createMemoryHistory({ initialEntries: [url] })
  const onError = vi.fn()
  const router = createRouter({ routes: { home: { path: '/' }, ...routes }, history, onError, ...options })
  return { router, history, onError, go: router.navigate, title: () => router.state.title }
}

/** A route whose title is its data. */
export const titled = (path, loader, extra) => ({ path, loader, title: (_, data) => String(data), ...extra })

/** A loader that gives 1, 2, 3 and so on. */
export function counter() {
  let count = 0
  return vi.fn(() => ++count)
}

/** A guard or loader whose calls the test ends by hand. */
export function byHand() {
  const calls = []
  const work = ({ params, signal, context }) =>
    new Promise((resolve, reject) => calls.push({ params, signal, context, resolve, reject }))
  return Object.assign(work, { calls })
}

/** Lets every promise that can settle do so. */
export async function flush() {
  for (let turn = 0; turn < 20; turn++) await Promise.resolve()
}
