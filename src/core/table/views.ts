import type { Route } from './compile-route.js'

/** Whether a route renders something of its own. */
export function hasView({ definition }: Route): boolean {
  return !!(definition.component || definition.lazy)
}

export function hasViewBelow({ children }: Route): boolean {
  return children.some((child) => hasView(child) || hasViewBelow(child))
}
