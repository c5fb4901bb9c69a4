import { useCallback, useMemo } from 'react'
import type { Table } from '../core/table/table.js'
import { same, type Params } from '../core/values.js'
import { createNavigate, type Navigate } from '../navigation/navigate.js'
import type { UrlFunction } from '../navigation/router.js'
import { hrefFrom, type UrlOptions } from '../navigation/links/target.js'
import type { Store } from '../navigation/types.js'
import { useStore, useWatched } from './context.js'

/** `navigate(name, params?, options?)`. The function never changes, and using it causes no render. */
export function useNavigate(): Navigate {
  const store = useStore('useNavigate()')
  return useMemo(() => createNavigate(store), [store])
}

/** `url(name, params?, options?)`, which builds an href or throws a `RouteError`. */
export function useUrl(): UrlFunction {
  const store = useStore('useUrl()')
  return useWatched(
    store,
    useMemo(() => watchUrlFunction(store), [store]),
  )
}

/** Gives the same function until the table changes, or a param that one of its hrefs inherited. */
function watchUrlFunction(store: Store): () => UrlFunction {
  const inherited = new Map<string, unknown>()
  let table: Table | undefined
  let url: UrlFunction
  return () => {
    if (
      table === store.table &&
      [...inherited].every(([name, value]) => same(value, store.page.params[name]))
    )
      return url
    table = store.table
    inherited.clear()
    url = ((name: string, params?: Params, options?: UrlOptions) => {
      const { page } = store
      for (const key of store.table.routes.get(name)?.inherit ?? []) {
        if (params?.[key] === undefined && !inherited.has(key)) inherited.set(key, page.params[key])
      }
      return hrefFrom(store, page, name, params, options)
    }) as UrlFunction
    return url
  }
}

/** `url(changes?, options?)`: this page with some params changed; with none, its canonical URL. */
export function useCurrentUrl(): (changes?: Readonly<Params>, options?: UrlOptions) => string {
  const store = useStore('useCurrentUrl()')
  const page = useWatched(store, () => store.page)
  return useCallback((changes, options) => hrefFrom(store, page, null, changes, options), [store, page])
}
