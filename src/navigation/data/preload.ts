import type { Built } from '../../core/href/href.js'
import { drive, type Stage } from '../stages/drive.js'
import { toLocation } from '../address/location.js'
import { createNavigation } from '../stages/run.js'
import { guard } from '../stages/guard.js'
import { load } from '../stages/load.js'
import type { Store } from '../types.js'

/** Runs a page's guards and loaders without going there. A failure is left for the real visit to meet. */
export function preload(store: Store, { origin, path }: Built): Promise<void> {
  return new Promise((done) => {
    if (origin) return done()
    const navigation = createNavigation(store, toLocation(path, null), { isPreload: true })
    function* stages(): Stage {
      yield* guard(store, navigation)
      if (navigation.visit.stop?.kind !== 'error') yield* load(store, navigation)
      done()
    }
    drive(stages(), navigation.controller.signal)
  })
}
