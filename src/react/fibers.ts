import type { Component } from 'react'

// React has no public way to get from a component to the DOM around it, or from an element to its components. These
// two read its inner tree, whose shape has been the same since React 17. If that changes they find nothing, the router
// goes by the whole document, and a test fails.

interface Fiber {
  readonly return: Fiber | null
  readonly stateNode: (Partial<Node> & { readonly containerInfo?: Node }) | null
  readonly memoizedProps: { readonly value?: unknown } | null
}

function* upFrom(first: Fiber | null | undefined): Generator<Fiber> {
  for (let fiber = first; fiber; fiber = fiber.return) yield fiber
}

/** The nearest DOM node that a component is rendered into. */
export function nodeAround(component: Component | null): Node | undefined {
  for (const { stateNode } of upFrom((component as { _reactInternals?: Fiber } | null)?._reactInternals)) {
    const node = stateNode?.containerInfo ?? stateNode
    if (node?.getRootNode) return node as Node
  }
  return undefined
}

/** The values of the context providers around an element, the nearest first. */
export function valuesAround(element: Element | null): unknown[] {
  if (!element) return []
  const fiber = Object.entries(element).find(([key]) => key.startsWith('__reactFiber'))?.[1] as
    | Fiber
    | undefined
  // React does not know what is inside `dangerouslySetInnerHTML`.
  if (!fiber) return valuesAround(element.parentElement)
  return [...upFrom(fiber)].map(({ memoizedProps }) => memoizedProps?.value)
}
