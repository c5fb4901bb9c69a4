import {
  createContext,
  forwardRef,
  useContext,
  useEffect,
  useImperativeHandle,
  useRef,
  useSyncExternalStore,
  type AnchorHTMLAttributes,
  type ForwardedRef,
  type MouseEvent,
  type ReactElement,
  type SyntheticEvent,
} from 'react'
import type { Built } from '../core/href/href.js'
import { navigateTo, type LinkState, type LinkTarget, type Page, type Store } from '../navigation/index.js'
import { RenderedPage, useScope } from './context.js'
import { followLink, marksOf } from './follow-link.js'
import type { CommonProps, LinkComponent } from './link-props.js'

/** What is put on the `<a>`. */
type Anchor = AnchorHTMLAttributes<HTMLAnchorElement> &
  Record<`data-${string}`, string> & { ref?: ForwardedRef<HTMLAnchorElement> }

const INTENT_EVENTS = ['onMouseEnter', 'onFocus', 'onTouchStart'] as const

/** Read in place of `RenderedPage` by the links that must not render with each page. */
const NoPage = /* @__PURE__ */ createContext<Page | undefined>(undefined)

function LinkWithRef(
  props: Omit<CommonProps, 'ref'> & LinkTarget,
  ref: ForwardedRef<HTMLAnchorElement>,
): ReactElement {
  const scope = useScope('<Link>')
  const { store } = scope
  const {
    to,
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
  const page = useContext(to == null || !followed.read().built ? RenderedPage : NoPage)
  const { read, attach, subscribe, snapshot, firstSnapshot } =
    page && page !== scope.page ? followLink(scope, props, page) : followed
  const linkState = useSyncExternalStore(subscribe, snapshot, firstSnapshot)
  const { built, href, isActive, isPending } = linkState

  // `rest` is this render's own copy. A page may have thousands of links, so it is filled in, not copied again.
  const anchor = rest as Anchor
  anchor.ref = ref
  if (!built) return <BrokenLink store={store} read={read} anchor={anchor} />
  anchor.href = href
  if (isActive || isPending) Object.assign(anchor, marksOf(linkState, props))
  anchor.onClick = (event) => {
    props.onClick?.(event)
    if (built.origin || !isPlainClick(event)) return
    event.preventDefault()
    try {
      navigateTo(scope, to, params, { query, hash, state, replace, scroll, focus, viewTransition, modal })
    } catch (error) {
      store.report(error)
    }
  }

  const mode = ownMode ?? store.options.preload
  if (mode !== 'viewport') anchor.ref ??= attach
  if (!mode) return <a {...anchor} />
  for (const name of INTENT_EVENTS) {
    anchor[name] = (event: SyntheticEvent) => {
      props[name]?.(event as never)
      void store.preload(built, state)
    }
  }
  return mode === 'viewport' ? (
    <ViewportLink store={store} built={built} anchor={anchor} />
  ) : (
    <a {...anchor} />
  )
}

/** A real `<a>` that leads to a route. If its href cannot be built it renders without one and calls `onError`. */
export const Link = /* @__PURE__ */ forwardRef(LinkWithRef) as LinkComponent

/** Whether a click means "open this here". Any other is the browser's to handle. */
function isPlainClick(event: MouseEvent<HTMLAnchorElement>): boolean {
  const { currentTarget: anchor, defaultPrevented, button, metaKey, ctrlKey, shiftKey, altKey } = event
  const opensHere =
    /^(_self)?$/i.test(anchor.getAttribute('target') ?? '') && !anchor.hasAttribute('download')
  return opensHere && !(defaultPrevented || button || metaKey || ctrlKey || shiftKey || altKey)
}

// The two kinds of link that need effects are components of their own, so that all others mount without any.
interface SpecialProps {
  readonly store: Store
  readonly anchor: Anchor
}

function BrokenLink({ store, read, anchor }: SpecialProps & { read: () => LinkState }): ReactElement {
  const reported = useRef('')
  useEffect(() => {
    // Read again, since a new table may have mended the link in the meantime.
    const { built, error } = read()
    if (built || String(error) === reported.current) return
    reported.current = String(error)
    store.report(error)
  })
  return <a {...anchor} />
}

function ViewportLink({ store, built, anchor }: SpecialProps & { built: Built }): ReactElement {
  const element = useRef<HTMLAnchorElement>(null)
  const { origin, path } = built
  useImperativeHandle(anchor.ref, () => element.current!)
  useEffect(() => {
    if (typeof IntersectionObserver === 'undefined') return undefined
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return
      observer.disconnect()
      void store.preload({ origin, path })
    })
    observer.observe(element.current!)
    return () => observer.disconnect()
  }, [store, origin, path])
  return <a {...anchor} ref={element} />
}
