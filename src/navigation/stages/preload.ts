import type { Built } from '../../core/href/href.js'
import { toLocation } from '../address/location.js'
import { drive, type Stage } from './drive.js'
import { guard } from './guard.js'
import type { Host } from './host.js'
import { load } from './load.js'
import { createNavigation } from './run.js'

/**
 * Runs a page's guards and loaders without going there. A failure is not reported; the real visit runs them again.
 * Until the preload ends, `running` holds a function that aborts it.
 */
export function preload(
  host: Host,
  { origin, path }: Built,
  state: unknown,
  running: Set<() => void>,
): Promise<void> {
  return new Promise((resolve) => {
    if (origin) return resolve()
    const controller = new AbortController()
    const request = { url: path, location: toLocation(path, state), options: {}, kind: 'preload' } as const
    const navigation = createNavigation(host, request, controller.signal)
    if (navigation.asked.chain.some(({ definition }) => definition.preload === false)) return resolve()

    function abort(): void {
      controller.abort()
      done()
    }
    function done(): void {
      running.delete(abort)
      resolve()
    }
    function* stages(): Stage {
      yield* guard(host, navigation)
      if (navigation.visit.stop?.kind !== 'error') yield* load(host, navigation)
      done()
    }
    running.add(abort)
    drive(stages(), controller.signal)
  })
}
