import { RouteError } from '../../core/errors.js'
import type { Built } from '../../core/href/href.js'
import { toLocation } from '../address/location.js'
import { isEqual } from '../data/equality.js'
import { openElsewhere } from '../links/target.js'
import type { VisitOptions } from '../options.js'
import type { Intent } from '../stages/request.js'
import type { Store } from './store.js'

/** Goes to an href that is known to be safe, unless a blocker objects. A move through the history finishes first. */
export function visit(
  store: Store,
  target: Built,
  { state, replace, scroll, focus, viewTransition, modal }: VisitOptions = {},
  intent: Intent = { kind: 'visit' },
): void {
  if (target.origin) return store.moves.after(() => openElsewhere(store, target, replace))
  checkState(state)
  const url = target.path
  const options = { state, replace, scroll, focus, viewTransition, modal }
  const request = { ...intent, url, location: toLocation(url, state), options }

  function start(): void {
    const underWay = store.navigation?.request
    // A double click, or an effect that StrictMode runs twice, joins the navigation under way.
    const isRepeat =
      underWay?.url === url &&
      underWay.options.modal === modal &&
      isEqual(underWay.location.state, request.location.state)
    if (!isRepeat) store.start(request)
  }
  store.moves.after(() => store.extensions.blocking?.leave(request, start) || start())
}

/** Throws for a `state` that cannot be cloned. Given one, `history` would load the URL as a new document. */
export function checkState(state: unknown): void {
  try {
    if (state != null) globalThis.structuredClone?.(state)
  } catch (error) {
    throw new RouteError('BAD_PARAM', `"state" cannot be stored in the history. Pass plain data: ${error}`)
  }
}
