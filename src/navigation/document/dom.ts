// What scrolling and focus both need of the document.
import { decode } from '../../core/encoding.js'
import type { RouteLocation } from '../../core/definition.js'
import type { Entry } from '../address/location.js'

/**
 * The part of the document that the app renders into, which may be a shadow root. Searches skip pages that were left
 * but are still mounted.
 */
export interface AppDom {
  /** The app's elements that match a selector. With `anywhere`, those of the document around its shadow root too. */
  findAll(selector: string, anywhere?: boolean): HTMLElement[]
  /** The element with this id, or else the `<a>` with this name. */
  findNamed(name: string): HTMLElement | undefined
  focused(): Element | null
}

/** `nodes` has a node around each `<Router>`. */
export function createAppDom(
  nodes: ReadonlyMap<unknown, Node | undefined>,
  isLeft: (element: Element) => boolean,
): AppDom {
  function roots(anywhere?: boolean): (Document | ShadowRoot)[] {
    const own = [...nodes.values()].map((node) => {
      const root = node?.getRootNode() as ShadowRoot | undefined
      return root?.host ? root : document
    })
    return [...new Set(anywhere ? [...own, document] : own)]
  }

  const findAll: AppDom['findAll'] = (selector, anywhere) =>
    roots(anywhere).flatMap((root) =>
      [...root.querySelectorAll<HTMLElement>(selector)].filter((each) => !isLeft(each)),
    )

  return {
    findAll,
    // The name is the visitor's text, so it is never made into a selector.
    findNamed(name) {
      const first = roots(true)
        .map((root) => root.getElementById(name))
        .find(Boolean)
      if (first && !isLeft(first)) return first
      const named = first ? findAll('[id]', true).find(({ id }) => id === name) : undefined
      return named ?? findAll('a[name]', true).find((anchor) => anchor.getAttribute('name') === name)
    },
    focused: () =>
      roots(true)
        .map((root) => root.activeElement)
        .find(Boolean) ?? null,
  }
}

/** The element that a URL's fragment names. As in a browser, whatever keeps it folded away is opened. */
export function revealFragment(
  dom: AppDom,
  { location }: { readonly location: { readonly hash: string } },
): HTMLElement | undefined {
  const name = location.hash.slice(1)
  const target = name ? (dom.findNamed(decode(name)) ?? dom.findNamed(name)) : undefined
  for (let element = target; element; element = element.parentElement ?? undefined) {
    if (element.getAttribute('hidden') === 'until-found') {
      element.dispatchEvent(new Event('beforematch', { bubbles: true }))
      element.removeAttribute('hidden')
    }
    // The summary shows while its <details> is closed.
    if (element.matches('details:not([open]) > :not(summary)'))
      element.parentElement!.setAttribute('open', '')
  }
  return target
}

/** Registers a clean-up, to run when the last `<Router>` unmounts. */
export type OnStop = (cleanUp: () => void) => void

/** Listens on the window for events anywhere in the document. */
export function listen(types: string[], listener: (event: Event) => void, onStop: OnStop): void {
  for (const type of types) {
    window.addEventListener(type, listener, { capture: true, passive: true })
    onStop(() => window.removeEventListener(type, listener, true))
  }
}

/** How long to keep waiting for content that is not there yet. */
const PATIENCE_MS = 10_000
const USER_INPUT = ['wheel', 'touchstart', 'keydown', 'pointerdown']

/** Tries one job on each frame, until it is done, the user scrolls, clicks or types, or `PATIENCE_MS` has passed. */
export interface Retry {
  readonly isOn: boolean
  /** Tries at once. `attempt` is told how many frames have passed, and says whether it is done. */
  start(attempt: (frames: number) => boolean): void
  stop(): void
}

export function createRetry(onStop: OnStop): Retry {
  let frame = 0
  function stop(): void {
    if (frame) cancelAnimationFrame(frame)
    frame = 0
  }
  listen(USER_INPUT, stop, onStop)
  onStop(stop)

  return {
    get isOn() {
      return !!frame
    },
    start(attempt) {
      const until = Date.now() + PATIENCE_MS
      let frames = 0
      function next(): void {
        const isOver = attempt(frames++) || Date.now() > until
        stop()
        if (!isOver) frame = window.requestAnimationFrame?.(next)
      }
      next()
    },
    stop,
  }
}

/** Has the browser ask before it unloads the document. Chrome before 119 needs `returnValue` for that. */
export function askBeforeUnload(event: BeforeUnloadEvent): void {
  event.preventDefault()
  event.returnValue = true
}

/** All that scrolling, focus and the title know of a page. */
export interface ShownPage {
  readonly entry: Entry
  readonly location: RouteLocation
  readonly route: { readonly name: string } | undefined
  readonly title: string | undefined
  /** Set if a pending, not-found or error view is shown in place of some of the page's routes. */
  readonly stop?: { readonly kind: 'pending' | 'not-found' | 'error' } | undefined
  /** Set while another page is open over this one. */
  readonly isCovered?: boolean
  /** Whether a link or `navigate` led here, as opposed to Back or a reload. */
  readonly isAskedFor?: boolean
  /** Whether that was a link, or a `navigate` that did more than store a state or change the page's own params. */
  readonly actsAsAnchor?: boolean
  /** What the link or navigation that led here asked for. */
  readonly scroll?: boolean | undefined
  readonly focus?: boolean | undefined
}
