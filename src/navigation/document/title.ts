/** Shows a route's `title` in the document's `<title>`. One that React renders comes earlier in `<head>`, and so wins. */
export interface Title {
  /** The page in the document is about to be replaced. */
  leave(): void
  /** Shows a route's `title`, or with none the document's own. */
  show(title?: string): void
}

/** The document's own `<title>`, as opposed to those that React 19 renders, which have a `__reactMarker` key. */
export function findTitle(): HTMLTitleElement | undefined {
  return [...document.head.querySelectorAll('title')].find(
    (element) => !Object.keys(element).some((key) => key.startsWith('__reactMarker')),
  )
}

export function createTitle(): Title {
  /** The document's own title, saved while a route's `title` is shown instead. */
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
