import type { LinkTarget } from '../../core/types/link-target.js'
import type { AnyChanges, ParamsArguments, Registered, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import { safeUrl } from '../links/safe-url.js'
import { buildTarget } from '../links/target.js'
import type { NavigateOptions, VisitOptions } from '../options.js'
import { inPlaceOf, latestOf, type Origin } from './this-page.js'
import { checkState, visit } from './visit.js'

/** Goes to a route. Throws a `RouteError` if its href cannot be built. */
export interface Navigate {
  /** With `null` as the name: this page, with `params` changed. */
  <Name extends RouteName | null>(
    name: Name,
    ...rest: [Name] extends [null]
      ? [changes?: AnyChanges, options?: NavigateOptions]
      : ParamsArguments<Registered, NonNullable<Name>, 'link', NavigateOptions>
  ): void
  /** Goes to a `{ to, params, query, hash }` object, such as an item of a menu. */
  to(target: LinkTarget, options?: NavigateOptions): void
  /** Goes to a raw URL, which may be untrusted. Throws `UNSAFE_URL` if it would leave the app. */
  url(href: string, options?: VisitOptions): void
  /** Moves through the history: `-1` is Back. */
  go(delta: number): void
  /**
   * Goes Back if the previous history entry is this app's. Otherwise replaces the current entry with the route `name`.
   */
  back<Name extends RouteName>(
    name: Name,
    ...rest: ParamsArguments<Registered, Name, 'link', NavigateOptions>
  ): void
}

export function createNavigate(origin: Origin): Navigate {
  const { store } = origin
  const { address, moves } = store

  function navigate(name: string | null, params?: Params, options?: NavigateOptions): void {
    address.sync()
    const target = buildTarget(store, latestOf(origin), name, params, options)
    if (name == null) visit(store, target, inPlaceOf(origin, options), { kind: 'change' })
    else visit(store, target, options)
  }
  navigate.to = ({ to, params, query, hash }: LinkTarget, options?: NavigateOptions): void =>
    navigate(to, params, { ...options, query: { ...query, ...options?.query }, hash: options?.hash ?? hash })
  navigate.url = (href: string, options?: VisitOptions): void => {
    address.sync()
    visit(store, { origin: '', path: safeUrl(store, href) }, options)
  }
  navigate.go = (delta: number): void => moves.start({ delta })
  navigate.back = (name: string, params?: Params, options?: NavigateOptions): void => {
    address.sync()
    // Built even if Back works, so that a wrong name or param throws for everyone, not only on a first history entry.
    const target = buildTarget(store, origin.page, name, params, options)
    checkState(options?.state)
    moves.after(() => {
      const { index } = address.entry
      // Back may only have navigated an iframe, or the browser may no longer have the entry.
      function onEnd(isApproved: boolean): void {
        if (address.entry.index === index)
          visit(store, target, { ...options, replace: true }, { kind: 'visit', isApproved })
      }
      if (index > 0) moves.start({ delta: -1, onEnd })
      else onEnd(false)
    })
  }
  return navigate as Navigate
}
