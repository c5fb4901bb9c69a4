import type { Route } from './compile-route.js'

/** Whether a route renders something of its own. */
export function hasView({ definition }: Route): boolean {
  return !!(definition.component || definition.lazy)
}

/** Whether a route below this one does. */
export function hasViewBelow({ children }: Route): boolean {
  return children.some((child) => hasView(child) || hasViewBelow(child))
}

/**
 * Whether a parent has nothing to show at its own URL. It takes a page below to tell, since a table that is only
 * matched against has no components at all.
 */
export function onlyGroupsPages(route: Route): boolean {
  return !isPage(route) && !route.definition.redirect && hasPageBelow(route)
}

function isPage(route: Route): boolean {
  return hasView(route) || !!route.external
}

function hasPageBelow({ children }: Route): boolean {
  return children.some((child) => isPage(child) || hasPageBelow(child))
}
