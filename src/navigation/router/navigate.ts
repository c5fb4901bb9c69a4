import { RouteError } from '../../core/errors.js'
import type { Built } from '../../core/href/href.js'
import type { ParamsArguments, Registered, RouteName } from '../../core/types/route-map.js'
import type { Params } from '../../core/values.js'
import { toLocation } from '../address/location.js'
import { isEqual } from '../data/equality.js'
import { safeUrl } from '../links/safe-url.js'
import { buildTarget, openElsewhere } from '../links/target.js'
import type { NavigateOptions, VisitOptions } from '../options.js'
import { isSamePage, topOf, type Page, type Visit } from '../screen/page.js'
import type { Scope } from '../screen/scope.js'
import type { Intent } from '../stages/request.js'
import type { Store } from './store.js'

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
  /** Goes Back if the entry before is this app's, and otherwise replaces this entry with that route. */
  back<Name extends RouteName>(
    name: Name,
    ...rest: ParamsArguments<Registered, Name, 'link', NavigateOptions>
  ): void
}

/** A router, and the page that "this page" means. */
type Origin = Pick<Scope, 'store' | 'page'>

export function createNavigate(origin: Origin): Navigate {
  const { store } = origin
  const { address } = store
  const navigate = (name: string | null, params?: Params, options?: NavigateOptions): void =>
    navigateTo(origin, name, params, options)
  navigate.url = (href: string, options?: VisitOptions): void => {
    address.sync()
    visit(store, { origin: '', path: safeUrl(store, href) }, options)
  }
  navigate.go = (delta: number): void => {
    address.flush()
    address.history.go(delta)
  }
  navigate.back = (name: string, params?: Params, options?: NavigateOptions): void => {
    address.sync()
    // Built in any case, so that a mistake does not wait for the visitor who came by a shared link.
    const target = buildTarget(store, origin.page, name, params, options)
    if (address.entry.index > 0) navigate.go(-1)
    else visit(store, target, { ...options, replace: true })
  }
  return navigate as Navigate
}

export function navigateTo(
  origin: Origin,
  name: string | null | undefined,
  params?: Params,
  options?: NavigateOptions,
): void {
  const { store } = origin
  store.address.sync()
  const target = buildTarget(store, latestOf(origin), name, params, options)
  visit(store, target, name == null ? inPlaceOf(origin.page, options) : options)
}

/** The options for a change to a page's own params. One that is open as a modal stays so. */
export function inPlaceOf(page: Page, options?: VisitOptions): VisitOptions {
  return { ...options, modal: options?.modal ?? (page.background && true) }
}

/** The newest form of a page. Changes to it pile up, even while the first of them is still loading or rendering. */
export function latestOf({ store, page }: Origin): Visit {
  const newer = [
    store.extensions.drafts?.visit,
    store.navigation?.visit,
    page.background ? topOf(store.page) : store.page,
  ]
  return newer.find((each) => each && (each.route === page.route || isSamePage(each, page))) ?? page
}

/** Goes to an href that is known to be safe, unless a blocker objects. */
export function visit(
  store: Store,
  target: Built,
  { state, replace, scroll, focus, viewTransition, modal }: VisitOptions = {},
  intent: Intent = { kind: 'visit' },
): void {
  if (target.origin) return openElsewhere(store, target, replace)
  checkState(state)
  const url = target.path

  function start(): void {
    const request = store.navigation?.request
    const location = toLocation(url, state)
    // A double click, or an effect that StrictMode runs twice, joins the navigation under way.
    if (
      request?.url === url &&
      request.options.modal === modal &&
      isEqual(request.location.state, location.state)
    )
      return
    store.start({
      ...intent,
      url,
      location,
      options: { state, replace, scroll, focus, viewTransition, modal },
    })
  }
  // A redirect is not the user leaving, so blockers are not asked.
  if (intent.kind === 'redirect' || !store.extensions.blocking?.leave(url, state, start)) start()
}

/** `history` answers a state that cannot be stored by loading a new document, so it never gets one. */
function checkState(state: unknown): void {
  try {
    if (state != null) globalThis.structuredClone?.(state)
  } catch (error) {
    throw new RouteError('BAD_PARAM', `"state" cannot be stored in the history. Pass plain data: ${error}`)
  }
}
