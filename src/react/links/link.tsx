import { forwardRef, type ForwardedRef, type ReactElement } from 'react'
import { useErrorReport, useViewportRef } from './link-effects.js'
import type { LinkComponent } from './link-component.js'
import { useLink, type AnyLinkProps, type RenderedLink } from './use-link.js'

function LinkWithRef(props: Omit<AnyLinkProps, 'ref'>, ref: ForwardedRef<HTMLAnchorElement>): ReactElement {
  const link = useLink(props, '<Link>', ref)
  // The two kinds of link that need effects are components of their own, so that all others mount without any.
  if (!link.built && !props.disabled) return <BrokenLink {...link} />
  return link.onVisible ? <ViewportLink {...link} /> : <a {...link.anchor} />
}

/** A real `<a>` that leads to a route. If its href cannot be built it renders without one and calls `onError`. */
export const Link = /* @__PURE__ */ forwardRef(LinkWithRef) as LinkComponent

function BrokenLink({ engine, read, anchor }: RenderedLink): ReactElement {
  useErrorReport(engine, () => [read()])
  return <a {...anchor} />
}

function ViewportLink(link: RenderedLink): ReactElement {
  return <a {...link.anchor} ref={useViewportRef(link)} />
}
