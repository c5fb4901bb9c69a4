import { createContext, useContext, useSyncExternalStore, type AnchorHTMLAttributes, type Ref } from 'react'
import type { Built } from '../../core/href/href.js'
import type { LinkTarget, Page, Engine } from '../../navigation/index.js'
import { PreloadContext, RenderedPage, useScope } from '../context.js'
import { followLink, marksOf, type FollowedLink } from './follow-link.js'
import { handleClick, preloadOnIntent } from './link-events.js'
import type { CommonProps } from './link-props.js'

/** The props of any link, whatever its route. */
export type AnyLinkProps = CommonProps & LinkTarget

/** What is put on the `<a>`. */
export type Anchor = AnchorHTMLAttributes<HTMLAnchorElement> &
  Record<`data-${string}`, string> & { ref?: Ref<HTMLAnchorElement> | undefined; disabled?: boolean }

/** One render of a link. */
export interface RenderedLink extends Pick<FollowedLink, 'read'> {
  readonly engine: Engine
  readonly anchor: Anchor
  /** Absent if the link has no href. */
  readonly built: Built | undefined
  /** Set if the link preloads on scrolling into view. */
  readonly onVisible: (() => void) | undefined
}

/** Read in place of `RenderedPage` by the links that must not render with each page. */
const NoPage = /* @__PURE__ */ createContext<Page | undefined>(undefined)

/**
 * The part of a link that needs no effect. `user` names the hook or component, for the error. `ref` is for a caller
 * that renders the `<a>` itself: if it is `null`, `aria-current` and the `data-*` attributes are updated without a
 * render.
 */
export function useLink(props: AnyLinkProps, user: string, ref?: Anchor['ref']): RenderedLink {
  const scope = useScope(user)
  const { engine } = scope
  const {
    to,
    url,
    from: _from,
    params: _params,
    query: _query,
    hash: _hash,
    state: _state,
    replace: _replace,
    scroll: _scroll,
    focus: _focus,
    viewTransition: _viewTransition,
    modal: _modal,
    preload: ownMode,
    ...rest
  } = props
  const defaults = useContext(PreloadContext)
  const followed = followLink(scope, props)
  // Only links to the current page, and those with no href, render with each page. Others update when a transition
  // commits.
  const page = useContext((to == null && !url) || !followed.read().built ? RenderedPage : NoPage)
  const { read, attach, subscribe, snapshot, firstSnapshot } =
    page && page !== scope.page ? followLink(scope, props, page) : followed
  const linkState = useSyncExternalStore(subscribe, snapshot, firstSnapshot)
  const { built, href, isActive, isPending } = linkState

  // `rest` is this render's own copy. A page may have thousands of links, so it is filled in, not copied again.
  const anchor = rest as Anchor
  let onVisible: (() => void) | undefined
  if (isActive || isPending) Object.assign(anchor, marksOf(linkState, props))
  if (props.disabled) {
    // Without an href, an `<a>` is no link to a screen reader unless its role says so.
    anchor.role ??= 'link'
    anchor['aria-disabled'] = true
    delete anchor.onClick
  } else if (built) {
    anchor.href = href
    anchor.onClick = (event) => handleClick(event, scope, props, built)
    const mode = ownMode ?? defaults.preload
    const preload = mode ? preloadOnIntent(anchor, engine, props, built, defaults.preloadDelay) : undefined
    if (mode === 'viewport') onVisible = preload
  }
  // A component is handed `disabled`, but it is no attribute of an `<a>`.
  if (ref !== undefined && 'disabled' in anchor) delete anchor.disabled
  if (ref !== undefined) anchor.ref = ref ?? (onVisible ? null : attach)
  return { engine, anchor, built, onVisible, read }
}
