// The page that one tree of components is for, and the navigations that start from it.
import type { LinkTarget as Target } from '../core/types/link-target.js'
import type { AnyChanges, ParamsArguments, Registered, RouteName } from '../core/types/route-map.js'
import type { Params } from '../core/values.js'
import type { GoOptions, NavigateOptions } from './base/options.js'
import { servedPages } from './lifecycle.js'
import type { LinkTarget } from './links/link-state.js'
import { safeUrl } from './links/safe-url.js'
import { createSubscribers, type Subscribers } from './links/subscribers.js'
import { buildTarget } from './links/target.js'
import { checkState, goTo, prepare } from './navigate.js'
import { pageIn, pageKey, type Destination, type Page } from './page/page.js'
import { traitsOf, type PageRequest } from './page/request.js'
import type { Engine } from './state.js'

/** The page that one tree of components is for, which need not be where the router is. */
export interface Scope {
  readonly engine: Engine
  /** The page that React last committed the tree for. */
  readonly page: Page
  /** The page that a server's HTML of the tree shows, however late a part of it hydrates. */
  readonly first: Page
  /** For links. They hear of the router's changes, and of those of `page`. */
  readonly subscribers: Subscribers
  /** Whether the app may keep the tree mounted after its page has been left. Another page then gets another tree. */
  readonly isKept?: boolean | undefined
}

/** A scope whose page changes only when React commits a new one, through `pin`. */
export interface PinnedScope extends Scope {
  pin(page: Page): void
  publish(): void
}

/** The scope that always follows the router. A modal opens over it. */
export function createLiveScope(engine: Engine): Scope {
  return {
    engine,
    first: servedPages(engine).base,
    subscribers: engine.subscribers,
    get page() {
      return engine.state.pages.base
    },
  }
}

/** A scope for a tree that React may render later than the router, or keep after its page was left. */
export function createPinnedScope(engine: Engine, first: Page, isKept?: boolean): PinnedScope {
  const subscribers = createSubscribers(engine.report)
  const scope = {
    engine,
    first,
    subscribers,
    isKept,
    page: first,
    pin: (page: Page) => void (scope.page = page),
    publish: () => subscribers.publish(engine.table, scope.page, engine.pending),
  }
  return scope
}

/** A router, and the page that "this page" means. */
export type Here = Pick<Scope, 'engine' | 'page'>

/** Whether a tree's page has been left. */
export function hasLeft({ engine, page }: Here): boolean {
  return engine.display.standingOf(page) === 'left'
}

/** A page with the changes that `useParamState` has waiting for it. */
function withChanges(here: Here): Destination {
  const changed = here.engine.hooks.changedPage?.(here.page)
  return changed && !hasLeft(here) ? changed : here.page
}

/** A page with its latest params, so that changes build on each other even while an earlier one is loading. */
export function latestOf(here: Here): Destination {
  const { engine, page } = here
  const changed = withChanges(here)
  if (changed !== page || hasLeft(here)) return changed
  const { navigation, pages } = engine.state
  const committed = pageIn(pages, page.isModal)
  // The same route with other path params is another page, unless this page's own change of params leads there.
  const follows = (next: Destination, request: PageRequest | undefined): boolean =>
    pageKey(next) === page.key || (!!traitsOf(request).changesParams && next.route?.name === page.route?.name)
  if (navigation && !!navigation.isModal === page.isModal && follows(navigation.to, navigation.request))
    return navigation.to
  return committed && follows(committed, committed.request) ? committed : page
}

/** The options for a change to a page's own params. One that is open as a modal stays so. */
function inPlaceOf(here: Here, options?: GoOptions): GoOptions {
  const isOpenModal = here.page.isModal && !hasLeft(here)
  return isOpenModal ? { ...options, modal: options?.modal ?? true } : { ...options }
}

/** Follows a clicked link. Its href is built again, to include `useParamState` changes that are not in the URL yet. */
export function followClick(here: Here, link: LinkTarget & GoOptions): void {
  const { engine, page } = here
  const from = withChanges(here)
  const target = buildTarget(engine, from, link.to, link.params, link)
  const options = link.to == null ? inPlaceOf(here, link) : link
  if (link.to == null && from !== page) engine.hooks.carry!(page, target, options)
  else goTo(engine, target, options, { cause: 'link' })
}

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
  to(target: Target, options?: NavigateOptions): void
  /** Goes to a raw URL, which may be untrusted. Throws `UNSAFE_URL` if it would leave the app. */
  url(href: string, options?: GoOptions): void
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

/** The `navigate` function for a tree, or for the router itself. */
export function createNavigate(here: Here): Navigate {
  const { engine } = here
  const { address, hooks } = engine

  function navigate(name: string | null, params?: Params, options?: NavigateOptions): void {
    prepare(engine)
    const target = buildTarget(engine, latestOf(here), name, params, options)
    if (name == null) goTo(engine, target, inPlaceOf(here, options), { cause: 'change', by: hooks.justSaved })
    else goTo(engine, target, options)
  }
  navigate.to = ({ to, params, query, hash }: Target, options?: NavigateOptions): void =>
    navigate(to, params, { ...options, query: { ...query, ...options?.query }, hash: options?.hash ?? hash })
  navigate.url = (href: string, options?: GoOptions): void => {
    prepare(engine)
    goTo(engine, { origin: '', path: safeUrl(engine, href) }, options)
  }
  navigate.go = (delta: number): void => address.go({ delta, why: { by: hooks.justSaved } })
  navigate.back = (name: string, params?: Params, options?: NavigateOptions): void => {
    prepare(engine)
    // Built even if Back works, so that a wrong name or param throws for everyone, not only on a first history entry.
    const target = buildTarget(engine, here.page, name, params, options)
    checkState(options?.state)
    const why = { by: hooks.justSaved }
    address.after(() => {
      const { index } = address.entry
      // Back may only have navigated an iframe, or the browser may no longer have the entry.
      function onEnd(isApproved: boolean): void {
        if (address.entry.index === index)
          goTo(engine, target, { ...options, replace: true }, { ...why, cause: 'navigate', isApproved })
      }
      if (index > 0) address.go({ delta: -1, why, onEnd })
      else onEnd(false)
    })
  }
  return navigate as Navigate
}
