import { RouteError } from '../core/errors.js'
import type { Built } from '../core/href/href.js'
import type { ParamsArguments, Registered, RouteName } from '../core/types/route-map.js'
import { same, type Params } from '../core/values.js'
import { isSamePage } from './chain.js'
import { toLocation } from './address/location.js'
import { revisit, startNavigation } from './stages/run.js'
import { safeUrl } from './links/safe-url.js'
import { buildTarget, openElsewhere } from './links/target.js'
import type { NavigateOptions, Store, VisitOptions } from './types.js'

/** Goes to a route. Throws a `RouteError` if its href cannot be built. */
export interface Navigate {
  /** With `null` as the name: this page, with `params` changed. */
  <Name extends RouteName | null>(
    name: Name,
    ...rest: [Name] extends [null]
      ? [changes?: Readonly<Params>, options?: NavigateOptions]
      : ParamsArguments<Registered, NonNullable<Name>, 'link', NavigateOptions>
  ): void
  /** Goes to a raw URL, which may be untrusted. Throws `UNSAFE_URL` if it would leave the app. */
  url(href: string, options?: VisitOptions): void
  /** Moves through the history: `-1` is Back. */
  go(delta: number): void
}

export function createNavigate(store: Store): Navigate {
  const navigate = (name: string | null, params?: Params, options?: NavigateOptions): void =>
    navigateTo(store, name, params, options)
  navigate.url = (href: string, options?: VisitOptions): void =>
    visit(store, { origin: '', path: safeUrl(store, href) }, options)
  navigate.go = (delta: number): void => {
    store.address.flush()
    store.address.history.go(delta)
  }
  return navigate as Navigate
}

export function navigateTo(
  store: Store,
  name: string | null | undefined,
  params?: Params,
  options?: NavigateOptions,
): void {
  store.address.sync()
  const { page, navigation } = store
  // Changes to this page pile up, even while the first of them is still loading.
  const underWay = navigation?.visit
  const from = underWay && (underWay.route === page.route || isSamePage(underWay, page)) ? underWay : page
  visit(store, buildTarget(store, from, name, params, options), options)
}

/** Goes to an href that is known to be safe, unless a blocker objects. */
export function visit(
  store: Store,
  target: Built,
  options: VisitOptions = {},
  hops?: readonly string[],
): void {
  const { state, replace, scroll, focus, viewTransition } = options
  store.address.sync()
  if (target.origin) return openElsewhere(store, target, replace)
  checkState(state)
  const url = target.path

  function start(): void {
    const { navigation } = store
    // A double click, or an effect that StrictMode runs twice, joins the navigation under way.
    if (navigation?.url === url && same(navigation.state, state)) return
    startNavigation(store, toLocation(url, state), {
      url,
      state,
      replace,
      scroll,
      focus,
      viewTransition,
      hops: hops ?? [],
    })
  }
  // A redirect is not the user leaving, so blockers are not asked.
  if (hops || !store.interceptor?.leave(url, state, start)) start()
}

/** `history` answers a state that cannot be stored by loading a new document, so it never gets one. */
function checkState(state: unknown): void {
  try {
    if (state != null) globalThis.structuredClone?.(state)
  } catch (error) {
    throw new RouteError('BAD_PARAM', `"state" cannot be stored in the history. Pass plain data: ${error}`)
  }
}

/** Tries the page again from the route at `depth` down. */
export function retry(store: Store, depth: number): void {
  revisit(store, { staleFrom: depth, retriesImport: store.page.stop?.importFailed })
}
