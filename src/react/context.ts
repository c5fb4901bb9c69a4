import { createContext, useContext, useState } from 'react'
import { RouteError } from '../core/errors.js'
import { messageFor } from '../core/messages/message.js'
import { isEqual, type Page, type Pages, type RouterOptions, type Scope } from '../navigation/index.js'
import { useWatched } from './watch.js'

// A tree reads the page that it was rendered for. Its scope never changes, and knows the page that was last
// committed. Where React may be rendering the tree for another page, `RenderedPage` says which.

export const ScopeContext = /* @__PURE__ */ createContext<Scope | null>(null)

/** Absent where the tree simply follows the router, so that a hook renders only when what it reads changes. */
export const RenderedPage = /* @__PURE__ */ createContext<Page | undefined>(undefined)

/** Like `RenderedPage`, for the page and any modal over it. Only code that deals with modals or `contextKey` reads it. */
export const RenderedPages = /* @__PURE__ */ createContext<Pages | undefined>(undefined)

/** The depth in the matched chain at which the next `<Outlet />` starts. */
export const DepthContext = /* @__PURE__ */ createContext(0)

/** Whether the nearest `<Router>` has `transitions`. */
export const TransitionsContext = /* @__PURE__ */ createContext(false)

/** The router's defaults for preloading. Links do not render with `<Router>`, so a change reaches them this way. */
export const PreloadContext = /* @__PURE__ */ createContext<Pick<RouterOptions, 'preload' | 'preloadDelay'>>(
  {},
)

/** Thrown to suspend a component until something else renders it again. It never resolves. */
export const NEVER: Promise<never> = /* @__PURE__ */ new Promise(() => {})

/** `user` names the hook or component, for the error. */
export function useScope(user: string): Scope {
  const scope = useContext(ScopeContext)
  if (!scope) throw new RouteError('NO_ROUTER', messageFor('No <Router> above', user))
  return scope
}

/** What `read` finds in the tree's page. It must give the same value for the same page. */
export function useFromPage<T>(scope: Scope, read: (page: Page) => T): T {
  const rendered = useContext(RenderedPage)
  return useWatched(
    scope.engine,
    () => read(rendered ?? scope.page),
    () => read(rendered?.isPartial ? rendered : scope.first),
  )
}

export function usePage(scope: Scope): Page {
  return useFromPage(scope, (page) => page)
}

/** Wraps `derive` for one render. A result that is equal to the last keeps its identity, and so causes no render. */
export function useSteady<T>(derive: (page: Page) => T): (page: Page) => T {
  const [last] = useState({} as { current: T })
  return memoise(derive, last)
}

function memoise<T>(derive: (page: Page) => T, last: { current: T }): (page: Page) => T {
  // React keeps the functions of an earlier render, and they must not keep that page's data alive.
  const results = new WeakMap<Page, T>()
  return (page) => {
    if (!results.has(page)) {
      const next = derive(page)
      results.set(page, (last.current = isEqual(next, last.current) ? last.current : next))
    }
    return results.get(page) as T
  }
}
