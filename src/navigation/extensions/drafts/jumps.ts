import type { RouteLocation } from '../../../core/definition.js'
import type { Store } from '../../router/store.js'
import { newestNavigation } from './draft.js'

export function withoutHash({ pathname, search }: RouteLocation): string {
  return pathname + search
}

/**
 * Gives a function to call at each change of the store. It says whether the history has just moved by itself to a
 * fragment of the same URL, as after a click on a plain `<a href="#notes">`. Going Back does not count.
 */
export function watchJumps(store: Store): () => boolean {
  const { address } = store
  let last = { ...address.entry }
  return () => {
    const before = last
    const { index, location } = (last = { ...address.entry })
    const hasArrived = location !== before.location && newestNavigation(store)?.request.kind === 'arrival'
    return hasArrived && index >= before.index && withoutHash(location) === withoutHash(before.location)
  }
}
