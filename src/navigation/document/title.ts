/** Lets a route's title stand in for the document's own. A `<title>` that React renders comes first, and so wins. */
export interface Title {
  /** The page in the document is about to give way. */
  leave(): void
  /** `title` is that of the route. */
  show(title?: string): void
}

/** The document's `<title>`, as opposed to those of React 19, which it marks. */
export function findTitle(): HTMLTitleElement | undefined {
  return [...document.head.querySelectorAll('title')].find(
    (element) => !Object.keys(element).some((key) => key.startsWith('__reactMarker')),
  )
}

export function createTitle(): Title {
  /** The document's own title, while a route's stands in for it. */
  let own: string | undefined
  /** The title as it was when the last page came or went. Any other has been set by the new page. */
  let known: string | undefined

  return {
    leave() {
      known = findTitle()?.text ?? ''
    },
    show(title) {
      const element = findTitle()
      const now = element?.text ?? ''
      if (own === undefined || (now !== known && title === undefined)) own = now
      known = title ?? own
      if (known !== now) (element ?? document.head.appendChild(document.createElement('title'))).text = known
      if (title === undefined) own = undefined
    },
  }
}
