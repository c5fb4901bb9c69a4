import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useRef,
  type AnchorHTMLAttributes,
  type ForwardedRef,
  type MouseEvent,
  type ReactElement,
  type RefAttributes,
  type SyntheticEvent,
} from 'react'
import type { Built } from '../core/href.js'
import type { Given, NeedsNothing, ParamsOf, Registered, RouteName } from '../core/types/route-map.js'
import type { Params } from '../core/values.js'
import { watchLink, type LinkState, type LinkTarget } from '../navigation/link-state.js'
import { navigateTo } from '../navigation/navigate.js'
import { preload } from '../navigation/preload.js'
import { report } from '../navigation/stages/commit.js'
import type { NavigateOptions, PreloadMode, Store } from '../navigation/types.js'
import { useStore, useWatched } from './context.js'

type AnchorProps = AnchorHTMLAttributes<HTMLAnchorElement>

/** The `params` prop for a route: required only if the route needs some. */
export type ParamsProp<Name> = [Name] extends [undefined]
  ? { params?: Readonly<Params> | undefined }
  : NeedsNothing<Given<Registered, NonNullable<Name>, 'link'>> extends true
    ? { params?: ParamsOf<Given<Registered, NonNullable<Name>, 'link'>> | undefined }
    : { params: ParamsOf<Given<Registered, NonNullable<Name>, 'link'>> }

interface CommonProps extends Omit<AnchorProps, 'href'>, NavigateOptions, RefAttributes<HTMLAnchorElement> {
  /** When to start loading the page. Default: the router's `preload`. */
  preload?: PreloadMode | undefined
}

/** The props of `<Link>`. Without `to`, it leads to this page with `params` changed. */
export type LinkProps<Name extends RouteName | undefined = undefined> = CommonProps & {
  to?: Name
} & ParamsProp<NoInfer<Name>>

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
    viewTransition,
    preload: mode = store.options.preload,
    ...rest
  } = props
  const read = watchLink(store, { to, params, query, hash })
  const { built, href, isCurrent, isActive, isPending } = useWatched(store, read)
  if (!built) return <BrokenLink store={store} read={read} anchorRef={ref} anchor={rest} />

  const anchor: AnchorProps & Record<`data-${string}`, string | undefined> = {
    'aria-current': isCurrent ? 'page' : undefined,
    'data-active': isActive ? '' : undefined,
    'data-pending': isPending ? '' : undefined,
    ...rest,
    href,
    onClick(event) {
      rest.onClick?.(event)
      if (built.origin || !isPlainClick(event)) return
      event.preventDefault()
      try {
        navigateTo(store, to, params, { query, hash, state, replace, scroll, viewTransition })
      } catch (error) {
        report(store, error)
      }
    },
  }
  for (const name of mode ? INTENT_EVENTS : []) {
    anchor[name] = (event: SyntheticEvent) => {
      rest[name]?.(event as never)
      void preload(store, built)
    }
  }
  if (mode === 'viewport') return <ViewportLink store={store} built={built} anchorRef={ref} anchor={anchor} />
  return <a {...anchor} ref={ref} />
}

/** A real `<a>` that leads to a route. If its href cannot be built it renders without one and calls `onError`. */
export const Link = /* @__PURE__ */ forwardRef(LinkWithRef) as <
  Name extends RouteName | undefined = undefined,
>(
  props: LinkProps<Name>,
) => ReactElement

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
  readonly anchor: AnchorProps
  readonly anchorRef: ForwardedRef<HTMLAnchorElement>
}

function BrokenLink({
  store,
  read,
  anchor,
  anchorRef,
}: SpecialProps & { read: () => LinkState }): ReactElement {
  const reported = useRef('')
  useEffect(() => {
    // Read again, since a new table may have mended the link in the meantime.
    const { built, error } = read()
    if (built || String(error) === reported.current) return
    reported.current = String(error)
    report(store, error)
  })
  return <a {...anchor} ref={anchorRef} />
}

function ViewportLink({ store, built, anchor, anchorRef }: SpecialProps & { built: Built }): ReactElement {
  const element = useRef<HTMLAnchorElement>(null)
  const { origin, path } = built
  useImperativeHandle(anchorRef, () => element.current!)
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
