import { fail } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import type { Route } from '../../core/table/compile-route.js'
import { optionOf, type Modules } from './modules.js'

/** The part of a load that tracks the loads of its parent routes. */
export interface Child<Above> {
  readonly route: Route
  /** By depth, the loads of its parent routes in the last visit that used this load. */
  above: readonly (Above | undefined)[]
  /** By depth, those that its loader has asked `parent` for. */
  readonly seen: (Above | undefined)[]
}

/** What `parent` needs of a load above. */
interface Parent {
  readonly status: string
  readonly imported?: Promise<unknown>
  readonly early?: Promise<unknown>
  readonly ended?: Promise<void>
  readonly data?: unknown
  readonly error?: unknown
}

/** A loader's `parent()`. It rejects with the parent load's own error object, so that the error is reported once. */
export async function readParent(
  load: Child<Parent>,
  modules: Modules,
  name: string | undefined,
): Promise<unknown> {
  const { chain } = load.route
  for (let depth = chain.length - 1; depth--;) {
    const route = chain[depth]!
    const hasLoader = (): unknown => optionOf(modules, route, 'loader')
    if (name === undefined) {
      // Only its module can tell whether a lazy route has a loader.
      if (route.definition.lazy && !hasLoader()) await load.above[depth]?.imported
      if (!hasLoader() && load.above[depth]?.status !== 'failed') continue
    } else if (route.name !== name) continue

    const parent = (load.seen[depth] ??= load.above[depth])
    if (parent?.early) return parent.early
    await parent?.ended
    if (parent?.status === 'failed') throw parent.error
    return parent?.data
  }
  return name === undefined
    ? undefined
    : fail('WRONG_ROUTE', load.route.name, messageFor('no parent named', name))
}

/** Whether `loads` has all the parent data that a loader has seen. */
export function fitsParents({ seen }: Child<unknown>, loads: readonly unknown[]): boolean {
  return seen.every((parent, depth) => !parent || parent === loads[depth])
}
