import { useCallback, useContext, useMemo } from 'react'
import { isSameValue } from '../../core/identity.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Table } from '../../core/table/table.js'
import type { Params } from '../../core/values.js'
import {
  createNavigate,
  hrefFrom,
  type Navigate,
  type Page,
  type Engine,
  type UrlFunction,
  type UrlOptions,
} from '../../navigation/index.js'
import { RenderedPage, useFromPage, usePage, useScope } from '../context.js'

/** `navigate(name, params?, options?)`. The function never changes, and using it causes no render. */
export function useNavigate(): Navigate {
  const scope = useScope('useNavigate()')
  return useMemo(() => createNavigate(scope), [scope])
}

/** `url(name, params?, options?)`, which builds an href or throws a `RouteError`. */
export function useUrl(): UrlFunction {
  const scope = useScope('useUrl()')
  const { engine } = scope
  const isPinned = !!useContext(RenderedPage)
  return useFromPage(
    scope,
    useMemo(() => watchUrlFunction(engine, isPinned), [engine, isPinned]),
  )
}

/**
 * Gives the same function until the table changes, or a param that one of its hrefs inherited. Under a `<PageScope>`
 * (`isPinned`), React may render the next page while the last is still in use, so any param that could be inherited
 * counts.
 */
function watchUrlFunction(engine: Engine, isPinned: boolean): (page: Page) => UrlFunction {
  let bound: BoundUrl | undefined
  return (page) => {
    const isUnchanged =
      bound?.table === engine.table &&
      [...bound.inherited].every(([key, route]) =>
        isSameValue(route, key, inheritable(bound!.page, key), inheritable(page, key)),
      )
    if (isUnchanged) bound!.page = page
    else bound = bindUrl(engine, page, isPinned)
    return bound!.url
  }
}

function inheritable({ chain, params }: Page, name: string): unknown {
  return chain.at(-1)?.inherit.includes(name) ? params[name] : undefined
}

/** One `url` function, with the newest page that it is right for. */
interface BoundUrl {
  readonly url: UrlFunction
  readonly table: Table
  page: Page
  /** The params that it takes from the page, each with a route that can format it. */
  readonly inherited: Map<string, Route>
}

function bindUrl(engine: Engine, page: Page, inheritsAll: boolean): BoundUrl {
  const { table } = engine
  const inherited = new Map<string, Route>()
  function note(route: Route | undefined, given?: Params): void {
    for (const key of route?.inherit ?? []) if (given?.[key] === undefined) inherited.set(key, route!)
  }
  if (inheritsAll) for (const route of table.routes.values()) note(route)

  function url(name: string, params?: Params, options?: UrlOptions): string {
    note(engine.table.routes.get(name), params)
    return hrefFrom(engine, bound.page, name, params, options)
  }
  const bound = { url: url as UrlFunction, table, page, inherited }
  return bound
}

/** `url(changes?, options?)`: the href of this page with some params changed. Other query keys are kept. */
export function useCurrentUrl(): (changes?: Readonly<Params>, options?: UrlOptions) => string {
  const scope = useScope('useCurrentUrl()')
  const { engine } = scope
  const page = usePage(scope)
  return useCallback((changes, options) => hrefFrom(engine, page, null, changes, options), [engine, page])
}
