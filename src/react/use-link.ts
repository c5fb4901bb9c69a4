import {
  createContext,
  useContext,
  useSyncExternalStore,
  type AnchorHTMLAttributes,
  type MouseEvent,
  type Ref,
  type SyntheticEvent,
} from 'react'
import type { Built } from '../core/href/href.js'
import { navigateTo, visit, type LinkTarget, type Page, type Store } from '../navigation/index.js'
import { RenderedPage, useScope } from './context.js'
import { followLink, marksOf, type FollowedLink } from './follow-link.js'
import type { CommonProps } from './link-props.js'

/** The props of any link, whatever its route. */
export type AnyLinkProps = CommonProps & LinkTarget

/** What is put on the `<a>`. */
export type Anchor = AnchorHTMLAttributes<HTMLAnchorElement> &
  Record<`data-${string}`, string> & { ref?: Ref<HTMLAnchorElement> | undefined }

/** One render of a link. */
export interface RenderedLink extends Pick<FollowedLink, 'read'> {
  readonly store: Store
  readonly anchor: Anchor
  /** Absent if the link has no href. */
  readonly built: Built | undefined
  /** Set if the link preloads on scrolling into view. */
  readonly onVisible: (() => void) | undefined
}

const INTENT_EVENTS = ['onMouseEnter', 'onFocus', 'onTouchStart'] as const

/** Read in place of `RenderedPage` by the links that must not render with each page. */
const NoPage = /* @__PURE__ */ createContext<Page | undefined>(undefined)

/**
 * All of a link that needs no effect. `user` names the hook or component, for the error. `ref` is for a caller that
 * renders the `<a>` itself: if it is `null`, a change of the marks is written to the element and renders nothing.
 */
export function useLink(props: AnyLinkProps, user: string, ref?: Anchor['ref']): RenderedLink {
  const scope = useScope(user)
  const { store } = scope
  const {
    to,
    url,
    from: _from,
    params,
    query,
    hash,
    state,
    replace,
    scroll,
    focus,
    viewTransition,
    modal,
    preload: ownMode,
    ...rest
  } = props
  const followed = followLink(scope, props)
  // Any other link is put right when a transition commits.
  const page = useContext((to == null && !url) || !followed.read().built ? RenderedPage : NoPage)
  const { read, attach, subscribe, snapshot, firstSnapshot } =
    page && page !== scope.page ? followLink(scope, props, page) : followed
  const linkState = useSyncExternalStore(subscribe, snapshot, firstSnapshot)
  const { built, href, isActive, isPending } = linkState

  // `rest` is this render's own copy. A page may have thousands of links, so it is filled in, not copied again.
  const anchor = rest as Anchor
  let onVisible: (() => void) | undefined
  if (built) {
    anchor.href = href
    if (isActive || isPending) Object.assign(anchor, marksOf(linkState, props))
    anchor.onClick = (event) => {
      props.onClick?.(event)
      if (built.origin || !isPlainClick(event)) return
      event.preventDefault()
      const options = { query, hash, state, replace, scroll, focus, viewTransition, modal }
      try {
        if (to != null || url === undefined) return navigateTo(scope, to, params, options)
        store.address.sync()
        visit(store, built, options)
      } catch (error) {
        store.report(error)
      }
    }

    const mode = ownMode ?? store.options.preload
    if (mode) {
      const preload = (): void => void store.preload(built, state)
      if (mode === 'viewport') onVisible = preload
      for (const name of INTENT_EVENTS) {
        anchor[name] = (event: SyntheticEvent) => {
          props[name]?.(event as never)
          preload()
        }
      }
    }
  }
  if (ref !== undefined) anchor.ref = ref ?? (onVisible ? null : attach)
  return { store, anchor, built, onVisible, read }
}

/** Whether a click means "open this here". Any other is the browser's to handle. */
function isPlainClick(event: MouseEvent<HTMLAnchorElement>): boolean {
  const { currentTarget: anchor, defaultPrevented, button, metaKey, ctrlKey, shiftKey, altKey } = event
  const opensHere =
    /^(_self)?$/i.test(anchor.getAttribute('target') ?? '') && !anchor.hasAttribute('download')
  return opensHere && !(defaultPrevented || button || metaKey || ctrlKey || shiftKey || altKey)
}
