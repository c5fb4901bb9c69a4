import type { Table } from '../core/table/table.js'
import type { RouterOptions } from '../navigation/base/options.js'
import { engineFor, propsOf } from '../navigation/props.js'
import type { Engine } from '../navigation/state.js'

/** A engine that takes the first `contextKey` from `App` as its own, so that this does not unload a page that is hydrating. */
export function createAppEngine(options: RouterOptions, table?: Table): Engine {
  const engine = engineFor({ ...options, contextKey: undefined }, table)
  propsOf(engine)
  engine.set({ options })
  engine.state.user.key = options.contextKey
  return engine
}

/**
 * Calls back once, when the first `<Router>` has handed its props to the engine. That is in an insertion effect,
 * before the router has touched the document, and where React allows no update.
 */
export function onFirstProps({ hooks }: Engine, callback: () => void): void {
  hooks.mounting = {
    onProps() {
      hooks.mounting = undefined
      callback()
    },
  }
}
