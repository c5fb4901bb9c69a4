import type { LinkTarget as Target } from '../../core/types/link-target.js'
import type { ParamsArguments, Registered, RouteName } from '../../core/types/route-map.js'
import { isObject } from '../../core/values.js'
import { watchLink, type LinkState, type LinkTarget, type Page, type Scope } from '../../navigation/index.js'
import { useFromPage, useScope } from '../context.js'
import { useErrorReport } from './link-effects.js'

interface Options {
  /** Asks whether the link would be `aria-current`, which it is only on the very page that it leads to. */
  exact?: boolean | undefined
}

/** Whether a link to this target, or to any of these, would be `data-active`. */
export function useIsActive(targets: Target | readonly Target[], options?: Options): boolean
/**
 * Whether a link to this route would be `data-active`. If its href cannot be built, returns `false` and calls
 * `onError`.
 */
export function useIsActive<Name extends RouteName>(
  name: Name,
  ...rest: ParamsArguments<Registered, Name, 'link', Options>
): boolean
export function useIsActive(first: unknown, second?: unknown, third?: Options): boolean {
  const scope = useScope('useIsActive()')
  const isNamed = !isObject(first)
  const targets = (isNamed ? [{ to: first, params: second }] : [first].flat()) as LinkTarget[]
  const mark = (isNamed ? third : (second as Options | undefined))?.exact ? 'isCurrent' : 'isActive'
  const reads = targets.map((target) => watchOnPages(scope, target))
  useErrorReport(scope.engine, () => reads.map((read) => read()))
  return useFromPage(scope, (page) => reads.map((read) => read(page)).some((state) => state[mark]))
}

/** A link's state on a given page, or else on the scope's. It holds on to no page, whose data would then stay alive. */
function watchOnPages(scope: Scope, target: LinkTarget): (page?: Page) => LinkState {
  let given: Page | undefined
  const source = {
    get page() {
      return given ?? scope.page
    },
  }
  const read = watchLink(scope.engine, source, target)
  return (page) => {
    given = page
    const state = read()
    given = undefined
    return state
  }
}
