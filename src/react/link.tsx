import {
  forwardRef,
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
import type { LinkState, LinkTarget } from '../navigation/links/link-state.js'
import { navigateTo } from '../navigation/navigate.js'
import { preload } from '../navigation/data/preload.js'
import { report } from '../navigation/stages/commit.js'
import type { Store } from '../navigation/types.js'
import { useStore } from './context.js'
import { followLink, marksOf } from './follow-link.js'
import type { CommonProps, LinkComponent } from './link-props.js'

/** What is put on the `<a>`. */
type Anchor = AnchorHTMLAttributes<HTMLAnchorElement> &
  Record<`data-${string}`, string> & { ref?: ForwardedRef<HTMLAnchorElement> }

const INTENT_EVENTS = ['onMouseEnter', 'onFocus', 'onTouchStart'] as const

function LinkWithRef(
  props: Omit<CommonProps, 'ref'> & LinkTarget,
  ref: ForwardedRef<HTMLAnchorElement>,
): ReactElement {
  const store = useStore('<Link>')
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
    preload: ownMode,
    ...rest
  } = props
  const { read, attach, subscribe, snapshot } = followLink(store, props)
  const linkState = useSyncExternalStore(subscribe, snapshot, snapshot)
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
      navigateTo(store, to, params, { query, hash, state, replace, scroll, focus, viewTransition })
    } catch (error) {
      report(store, error)
    }
  }

  const mode = ownMode ?? store.options.preload
  if (mode !== 'viewport') anchor.ref ??= attach
  if (!mode) return <a {...anchor} />
  for (const name of INTENT_EVENTS) {
    anchor[name] = (event: SyntheticEvent) => {
      props[name]?.(event as never)
      void preload(store, built)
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
    report(store, error)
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
      void preload(store, { origin, path })
    })
    observer.observe(element.current!)
    return () => observer.disconnect()
  }, [store, origin, path])
  return <a {...anchor} ref={element} />
}
