import type { DOMAttributes, MouseEvent, SyntheticEvent } from 'react'
import type { Built } from '../../core/href/href.js'
import { visit, visitLink, type LinkTarget, type Scope, type Store } from '../../navigation/index.js'
import type { CommonProps } from './link-props.js'

const INTENT_EVENTS = ['onMouseEnter', 'onFocus', 'onTouchStart'] as const

/** Calls a link's own `onClick`, and then follows the link unless the click is the browser's to handle. */
export function handleClick(
  event: MouseEvent<HTMLAnchorElement>,
  scope: Scope,
  props: CommonProps & LinkTarget,
  built: Built,
): void {
  props.onClick?.(event)
  if (built.origin || !isPlainClick(event)) return
  event.preventDefault()
  const { store } = scope
  try {
    store.address.sync()
    // The options of a navigation are props of the same names.
    if (props.to == null && props.url !== undefined) visit(store, built, props)
    else visitLink(scope, props)
  } catch (error) {
    store.report(error)
  }
}

/** Whether a click means "open this here". */
function isPlainClick(event: MouseEvent<HTMLAnchorElement>): boolean {
  const { currentTarget: anchor, defaultPrevented, button, metaKey, ctrlKey, shiftKey, altKey } = event
  const owner = anchor.hasAttribute('target')
    ? anchor
    : anchor.ownerDocument.head.querySelector('base[target]')
  const opensHere =
    /^(_self)?$/i.test(owner?.getAttribute('target') ?? '') && !anchor.hasAttribute('download')
  return opensHere && !(defaultPrevented || button || metaKey || ctrlKey || shiftKey || altKey)
}

/** Makes an `<a>` preload its page on hover, focus and touch. Returns the way to preload it at other times. */
export function preloadOnIntent(
  anchor: DOMAttributes<HTMLAnchorElement>,
  store: Store,
  props: CommonProps,
  built: Built,
): () => void {
  const preload = (): void => void store.preload(built, props.state)
  for (const name of INTENT_EVENTS) {
    anchor[name] = (event: SyntheticEvent) => {
      props[name]?.(event as never)
      preload()
    }
  }
  return preload
}
