// A `routes` or `contextKey` object made inside a component is new at each render, and each new one reloads the page.
// If a loader sets state, that loops forever.
import type { Host } from '../stages/host.js'

/** A new table or key this soon after a load counts as caused by it. `MAX_RESTLESS` of them in a row are a loop. */
const RESTLESS_MS = 200
const MAX_RESTLESS = 3

const counts = /* @__PURE__ */ new WeakMap<Host, number>()

/** `<Router>` has a new table, or a new object as its key. Warns in development if that goes on and on. */
export function watchForLoop(host: Host): void {
  try {
    if (process.env.NODE_ENV !== 'production' && countInRow(host) === MAX_RESTLESS)
      console.warn(
        'pathpair: <Router> gets a new "routes" or "contextKey" at each render, and so loads its page again and again. Make it outside the component, or with useMemo.',
      )
  } catch {
    // With no bundler and no `process`, this is production.
  }
}

function countInRow(host: Host): number {
  const { chain, loads, time } = host.page
  const runsCode = loads.length > 0 || chain.some(({ definition }) => definition.guard)
  const followsLoad = host.navigation || (runsCode && Date.now() - time < RESTLESS_MS)
  const count = followsLoad ? (counts.get(host) ?? 0) + 1 : 0
  counts.set(host, count)
  return count
}
