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
