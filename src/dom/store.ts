import type { Table } from '../core/table/table.js'
import type { RouterOptions } from '../navigation/options.js'
import { createStore, type Store } from '../navigation/router/store.js'

/** A store that takes the first `contextKey` from `App` as its own, so that this does not unload a page that is hydrating. */
export function createAppStore(options: RouterOptions, table?: Table): Store {
  const store = Object.assign(createStore({ ...options, contextKey: undefined }, table), { options })
  store.session.key = options.contextKey
  return store
}

/**
 * Calls back once, when the first `<Router>` has handed its props to the store. That is in an insertion effect,
 * before the router has touched the document, and where React allows no update.
 */
export function onFirstProps({ extensions }: Store, callback: () => void): void {
  extensions.mounting = {
    onProps() {
      extensions.mounting = undefined
      callback()
    },
  }
}
