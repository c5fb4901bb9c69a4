import { createContext, useContext, useEffect, useLayoutEffect, useState, useSyncExternalStore } from 'react'
import { RouteError } from '../core/errors.js'
import { same } from '../core/values.js'
import type { Page, Store } from '../navigation/types.js'

export const StoreContext = /* @__PURE__ */ createContext<Store | null>(null)

/** The depth in the matched chain at which the next `<Outlet />` starts. */
export const DepthContext = /* @__PURE__ */ createContext(0)

/** React 18 warns about layout effects on a server, where no effect runs anyway. */
export const useBeforePaint: typeof useLayoutEffect = (effect, dependencies) =>
  (typeof document === 'undefined' ? useEffect : useLayoutEffect)(effect, dependencies)

/** `user` names the hook or component, for the error. */
export function useStore(user: string): Store {
  const store = useContext(StoreContext)
  if (!store)
    throw new RouteError('NO_ROUTER', `${user} is used outside a router. Render it inside <Router>.`)
  return store
}

/** What `read` gives, rendered again whenever that changes. */
export function useWatched<T>(store: Store, read: () => T): T {
  return useSyncExternalStore(store.subscribe, read, read)
}

/** A value worked out from the page. One that is equal to the last keeps its identity and causes no render. */
export function useDerived<T>(store: Store, derive: (page: Page) => T): T {
  const [last] = useState({} as { current: T })
  return useWatched(store, memoiseByPage(store, derive, last))
}

function memoiseByPage<T>(store: Store, derive: (page: Page) => T, last: { current: T }): () => T {
  let seen: Page | undefined
  let value: T
  return () => {
    if (seen !== store.page) {
      const next = derive(store.page)
      value = last.current = same(next, last.current) ? last.current : next
      seen = store.page
    }
    return value
  }
}
