import {
  createElement,
  forwardRef,
  type ElementType,
  type FocusEventHandler,
  type JSXElementConstructor,
  type MouseEventHandler,
  type RefCallback,
  type TouchEventHandler,
} from 'react'
import type { RouteName } from '../../core/types/route-map.js'
import type { CreatedLink, InferredProps } from './link-component.js'
import { useErrorReport, useViewportRef } from './link-effects.js'
import type { CommonProps } from './link-props.js'
import { useLink, type Anchor, type AnyLinkProps } from './use-link.js'

/** What `useLinkProps` adds to the props that it passes on. */
type LinkAttributes = {
  /** Absent if it cannot be built. */
  href?: string
  onClick?: MouseEventHandler<Element>
  onMouseEnter?: MouseEventHandler<Element>
  /** For `preloadDelay`. */
  onMouseLeave?: MouseEventHandler<Element>
  onFocus?: FocusEventHandler<Element>
  onTouchStart?: TouchEventHandler<Element>
  /** For `preload="viewport"`. */
  ref?: RefCallback<Element>
  'aria-current'?: 'page'
  'aria-disabled'?: true
  'data-active'?: ''
  'data-pending'?: ''
}

/**
 * The `href`, handlers and state attributes (`aria-current`, `data-active`, `data-pending`) that `<Link>` would put on
 * its `<a>`. Props that are not a link's own are passed through.
 */
export function useLinkProps<
  Name extends RouteName | undefined,
  From extends RouteName | undefined = RouteName | undefined,
>(props: InferredProps<CommonProps, Name, From>): LinkAttributes
export function useLinkProps(props: object): object {
  return useAnchor(props, 'useLinkProps()')
}

function useAnchor(props: AnyLinkProps, user: string): Anchor {
  const link = useLink(props, user)
  useErrorReport(link.engine, () => (props.disabled ? [] : [link.read()]))
  const ref = useViewportRef(link)
  return link.onVisible ? { ...link.anchor, ref } : link.anchor
}

/** The props of a component. MUI's have three signatures, of which the first is for an anchor. */
type PropsOf<Component> = Component extends {
  (props: infer First): unknown
  (props: never): unknown
  (props: infer Last): unknown
}
  ? First extends { href: string }
    ? First
    : Last
  : Component extends JSXElementConstructor<infer Props>
    ? Props
    : never

/**
 * Makes a link of a component that renders an `<a>`. The component must pass `href`, the event handlers, `aria-current`
 * and the `data-*` attributes on to that `<a>`.
 */
export function createLink<Component extends JSXElementConstructor<never>>(
  component: Component,
): CreatedLink<PropsOf<Component>>
export function createLink(component: unknown): unknown {
  return forwardRef<HTMLAnchorElement>(function CreatedLink(props, ref) {
    // A component that takes no ref is given none.
    const anchor = useAnchor(ref ? { ...props, ref } : props, 'A link from createLink()')
    return createElement(component as ElementType, anchor)
  })
}
