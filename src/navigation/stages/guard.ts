import type { Route } from '../../core/table/compile-route.js'
import type { Navigation } from '../screen/page.js'
import { unlessSignal } from './signals.js'
import type { Stage } from './drive.js'
import { followRedirect, halt } from './halt.js'
import type { Host } from './host.js'
import { hydrationOf } from './request.js'

/** Stage 2: runs the guards one by one, parents first, then follows the matched route's `redirect`. */
export function* guard(host: Host, navigation: Navigation): Stage {
  const { visit, signal, request, hops } = navigation
  const hydration = hydrationOf(request)
  const { chain, params, location } = visit
  // The guards have just run: for the page on screen, or on the server, whose HTML the first render must agree with.
  if (hydration || (request.kind === 'refresh' && hops.length === 0)) visit.guarded = chain.length
  if (hydration)
    visit.stop = hydration.stop && { ...hydration.stop, error: new Error('The page failed on the server.') }

  // A page that is not found is still guarded, so that a stranger cannot probe for what exists.
  for (; visit.guarded < chain.length; visit.guarded++) {
    const route = chain[visit.guarded]!
    try {
      const { guard: own } = route.definition
      const isPreload = request.kind === 'preload'
      const call = (): unknown =>
        own?.({ params, location, context: host.options.context!, signal, isPreload })
      const blocking = own && !isPreload && host.extensions.blocking
      const result = unlessSignal(blocking ? yield* blocking.runGuard(navigation, call) : yield call())
      if (typeof result === 'boolean') warnOfBoolean(route)
      if (route === visit.route && route.definition.redirect) return followRedirect(host, navigation, route)
    } catch (thrown) {
      return halt(host, navigation, Math.min(visit.guarded, visit.stop?.depth ?? Infinity), thrown)
    }
  }
}

const warned = /* @__PURE__ */ new WeakSet<object>()

function warnOfBoolean({ name, definition }: Route): void {
  if (warned.has(definition)) return
  warned.add(definition)
  console.warn(
    `pathpair: Route "${name}": its guard returned a boolean, which stops nothing. Throw redirect() or notFound() to refuse.`,
  )
}
