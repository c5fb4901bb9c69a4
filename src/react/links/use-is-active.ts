import type { ParamsArguments, Registered, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import { watchLink, type LinkState, type LinkTarget, type Page, type Scope } from '../../navigation/index.js'
import { useFromPage, useScope } from '../context.js'
import { useErrorReport } from './link-effects.js'

interface Options {
  /** Asks whether the link would be `aria-current`, which it is only on the very page that it leads to. */
  exact?: boolean | undefined
}

/** Whether such a link would be `data-active`. If it would have no href, that is `false`, and `onError` is called. */
export function useIsActive<Name extends RouteName>(
  name: Name,
  ...rest: ParamsArguments<Registered, Name, 'link', Options>
): boolean
export function useIsActive(to: string, params?: unknown, options?: Options): boolean {
  const scope = useScope('useIsActive()')
  const read = watchOnPages(scope, { to, params: params as Params })
  useErrorReport(scope.store, read)
  return useFromPage(scope, (page) => read(page)[options?.exact ? 'isCurrent' : 'isActive'])
}

/** A link's state on a given page, or else on the last one given. */
function watchOnPages({ store, page: first }: Scope, target: LinkTarget): (page?: Page) => LinkState {
  const source = { page: first }
  const read = watchLink(store, source, target)
  return (page = source.page) => {
    source.page = page
    return read()
  }
}
