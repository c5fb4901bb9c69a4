import type { Built } from '../core/href/href.js'
import { toLocation } from './address/location.js'
import { drive, type Steps } from './base/drive.js'
import { createOpening, guard, load } from './open.js'
import { requestAt } from './page/request.js'
import type { Engine } from './state.js'

/** Runs a page's guards and loaders without going there. A failure is not reported; the real visit runs them again. */
export function preload(engine: Engine, { origin, path }: Built, state?: unknown): Promise<void> {
  return new Promise((resolve) => {
    if (origin || engine.state.isDisposed) return resolve()
    const controller = new AbortController()
    const opening = createOpening(engine, requestAt(toLocation(path, state), 'preload'), controller)
    const { to } = opening
    if (to.chain.some(({ definition }) => definition.preload === false)) return resolve()

    function end(): void {
      engine.preloads.delete(controller)
      resolve()
    }
    function* steps(): Steps {
      yield* guard(engine, opening)
      if (to.stop?.kind !== 'error') yield* load(engine, opening)
      end()
    }
    engine.preloads.add(controller)
    controller.signal.addEventListener('abort', end)
    drive(steps(), controller.signal)
  })
}
