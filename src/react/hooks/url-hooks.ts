import { useCallback, useMemo } from 'react'
import { isSameValue } from '../../core/identity.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import type { Params } from '../../core/values.js'
import {
  createNavigate,
  hrefFrom,
  type Navigate,
  type Page,
  type Store,
  type UrlFunction,
  type UrlOptions,
} from '../../navigation/index.js'
import { useFromPage, usePage, useScope } from '../context.js'

/** `navigate(name, params?, options?)`. The function never changes, and using it causes no render. */
export function useNavigate(): Navigate {
  const scope = useScope('useNavigate()')
  return useMemo(() => createNavigate(scope), [scope])
}

/** `url(name, params?, options?)`, which builds an href or throws a `RouteError`. */
export function useUrl(): UrlFunction {
  const scope = useScope('useUrl()')
  const { store } = scope
  return useFromPage(
    scope,
    useMemo(() => watchUrlFunction(store), [store]),
  )
}

/** Gives the same function until the table changes, or a param that one of its hrefs inherited. */
function watchUrlFunction(store: Store): (page: Page) => UrlFunction {
  /** Each inherited param's value, and a route that can format it. */
  const inherited = new Map<string, readonly [Route, unknown]>()
  let table: Table | undefined
  let latest: Page
  let url: UrlFunction
  return (page) => {
    latest = page
    const isUnchanged = [...inherited].every(([key, [route, value]]) =>
      isSameValue(route, key, value, page.params[key]),
    )
    if (table === store.table && isUnchanged) return url
    table = store.table
    inherited.clear()
    url = ((name: string, params?: Params, options?: UrlOptions) => {
      const route = store.table.routes.get(name)
      for (const key of route?.inherit ?? []) {
        if (params?.[key] === undefined && !inherited.has(key))
          inherited.set(key, [route!, latest.params[key]])
      }
      return hrefFrom(store, latest, name, params, options)
    }) as UrlFunction
    return url
  }
}

/** `url(changes?, options?)`: this page with some params changed; with none, its canonical URL. */
export function useCurrentUrl(): (changes?: Readonly<Params>, options?: UrlOptions) => string {
  const scope = useScope('useCurrentUrl()')
  const { store } = scope
  const page = usePage(scope)
  return useCallback((changes, options) => hrefFrom(store, page, null, changes, options), [store, page])
}
