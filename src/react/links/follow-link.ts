import { watchLink, type LinkState, type LinkTarget, type Page, type Scope } from '../../navigation/index.js'

const MARKS = ['aria-current', 'data-active', 'data-pending'] as const

/** The attributes that show a link's state. */
export type Marks = Partial<Record<(typeof MARKS)[number], unknown>>

/** One render of a link, kept in step with the router. */
export interface FollowedLink {
  /** Its state now. */
  read(): LinkState
  /** The three arguments of `useSyncExternalStore`. */
  subscribe(onChange: () => void): () => void
  snapshot(): LinkState
  firstSnapshot(): LinkState
  /** A ref for the `<a>`. Without it, every change of state is a render. */
  attach(element: HTMLAnchorElement | null): void
}

/** The attributes that a link's state adds to its props. One that the app passes as a prop wins, even if `undefined`. */
export function marksOf({ isCurrent, isActive, isPending }: LinkState, props: Marks): Marks {
  const marks: Marks = {}
  if (isCurrent && !('aria-current' in props)) marks['aria-current'] = 'page'
  if (isActive && !('data-active' in props)) marks['data-active'] = ''
  if (isPending && !('data-pending' in props)) marks['data-pending'] = ''
  return marks
}

/**
 * To render one link again, React goes through all of its siblings, and a list may have thousands. So where only
 * the marks change, they are written to the element. A new href is left to React.
 * `page` is given if the link is being rendered for a page that its scope is not on yet.
 */
export function followLink(scope: Scope, props: LinkTarget & Marks, page?: Page): FollowedLink {
  const read = watchLink(scope.engine, page ? { page } : scope, props)
  let rendered = read()
  let isRewound = false
  let shown = rendered
  let anchor: HTMLAnchorElement | null = null

  function show(state: LinkState): void {
    if (!anchor || state === shown || state.href !== rendered.href || state.channel !== rendered.channel)
      return
    shown = state
    const marks = marksOf(state, props)
    for (const name of MARKS) {
      if (name in marks) anchor.setAttribute(name, marks[name] as string)
      else if (!(name in props)) anchor.removeAttribute(name)
    }
  }

  return {
    read,
    subscribe(onChange) {
      show(read())
      return scope.subscribers.subscribe(rendered.channel, () => {
        const state = read()
        show(state)
        if (state !== shown) onChange()
      })
    },
    snapshot: () => (read() === shown ? rendered : read()),
    firstSnapshot() {
      // A server's HTML shows the first page, with no navigation under way.
      const { engine, first } = scope
      if (!isRewound && (first !== (page ?? scope.page) || rendered.isPending))
        rendered = shown = { ...watchLink(engine, { page: first }, props)(), isPending: false }
      isRewound = true
      return rendered
    },
    attach(element) {
      // React clears the ref before it updates the element, and expects the attributes that it rendered, so put those
      // back.
      show(rendered)
      anchor = element
      show(read())
    },
  }
}
