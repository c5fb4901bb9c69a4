import type { DOMAttributes, MouseEvent, SyntheticEvent } from 'react'
import type { Built } from '../../core/href/href.js'
import {
  followClick,
  goTo,
  preload,
  prepare,
  type LinkTarget,
  type Scope,
  type Engine,
} from '../../navigation/index.js'
import type { CommonProps } from './link-props.js'

const INTENT_EVENTS = ['onMouseEnter', 'onFocus', 'onTouchStart'] as const

/** Waits out `preloadDelay`. The pointer is on one link at a time. */
let restTimer: ReturnType<typeof setTimeout> | undefined

/** Calls a link's own `onClick`, and then follows the link unless the click is the browser's to handle. */
export function handleClick(
  event: MouseEvent<HTMLAnchorElement>,
  scope: Scope,
  props: CommonProps & LinkTarget,
  built: Built,
): void {
  clearTimeout(restTimer)
  props.onClick?.(event)
  if (built.origin || !isPlainClick(event)) return
  event.preventDefault()
  const { engine } = scope
  try {
    prepare(engine)
    // The options of a navigation are props of the same names.
    if (props.to == null && props.url !== undefined) goTo(engine, built, props, { cause: 'link' })
    else followClick(scope, props)
  } catch (error) {
    engine.report(error)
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
  engine: Engine,
  props: CommonProps,
  built: Built,
  preloadDelay = 0,
): () => void {
  const start = (): void => void preload(engine, built, props.state)
  for (const name of INTENT_EVENTS) {
    anchor[name] = (event: SyntheticEvent) => {
      props[name]?.(event as never)
      start()
    }
  }
  if (preloadDelay > 0) {
    anchor.onMouseEnter = (event) => {
      const link = event.currentTarget
      props.onMouseEnter?.(event)
      clearTimeout(restTimer)
      restTimer = setTimeout(() => link.isConnected && start(), preloadDelay)
    }
    anchor.onMouseLeave = (event) => {
      props.onMouseLeave?.(event)
      clearTimeout(restTimer)
    }
  }
  return start
}
