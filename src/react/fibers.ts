import type { Component } from 'react'

// React has no public way to get from a component to the DOM around it, or from an element to its components. These
// functions read its inner tree, whose shape has been the same since React 17. If that changes they find nothing, the router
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

/** The fibers from an element upwards. React does not know what is inside `dangerouslySetInnerHTML`, so that is skipped. */
function fibersFrom(element: Element | null): Fiber[] {
  if (!element) return []
  const fiber = Object.entries(element).find(([key]) => key.startsWith('__reactFiber'))?.[1] as
    | Fiber
    | undefined
  return fiber ? [...upFrom(fiber)] : fibersFrom(element.parentElement)
}

/** The values of the context providers around an element, the nearest first. */
export function valuesAround(element: Element | null): unknown[] {
  return fibersFrom(element).map(({ memoizedProps }) => memoizedProps?.value)
}

/** The forms that a form in a portal is rendered inside. React lets its submit bubble up to them. */
export function formsAround(form: HTMLFormElement): HTMLFormElement[] {
  return fibersFrom(form).flatMap(({ stateNode }) =>
    stateNode?.nodeName === 'FORM' && stateNode !== form ? (stateNode as HTMLFormElement) : [],
  )
}
