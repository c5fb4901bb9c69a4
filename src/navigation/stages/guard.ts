import type { Stage } from './drive.js'
import { unlessSignal } from '../signals.js'
import type { Navigation, Store } from '../types.js'
import { followRedirect, halt } from './halt.js'

/** Stage 2: runs the guards one by one, parents first, then follows the matched route's `redirect`. */
export function* guard(store: Store, navigation: Navigation): Stage {
  const { visit, controller, hydration } = navigation
  const { chain, params, location } = visit
  if (hydration) {
    // The server has run the guards, and the first render must agree with its HTML.
    visit.guarded = chain.length
    visit.stop = hydration.stop && { ...hydration.stop, error: new Error('The page failed on the server.') }
  }
  // A page that is not found is still guarded, so that a stranger cannot probe for what exists.
  for (; visit.guarded < chain.length; visit.guarded++) {
    const route = chain[visit.guarded]!
    try {
      const context = store.options.context!
      unlessSignal(yield route.definition.guard?.({ params, location, context, signal: controller.signal }))
      if (route === visit.route && route.definition.redirect) return followRedirect(store, navigation, route)
    } catch (thrown) {
      return halt(store, navigation, Math.min(visit.guarded, visit.stop?.depth ?? Infinity), thrown)
    }
  }
}
