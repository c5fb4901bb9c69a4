import { matchUrl } from '../match/match.js'
import type { Route } from '../table/compile-route.js'
import { outerPositions, type Step } from '../table/pattern.js'
import type { Table } from '../table/table.js'
import { hasView, hasViewBelow } from '../table/views.js'
import type { Advice } from './mistake.js'

/**
 * A parent that only groups pages, yet matches its own URL and shows a blank there. It takes a component
 * below to tell, since a table that is only matched against has none at all.
 */
export function findEmptyParent(route: Route, table: Table): Advice[] {
  const { redirect, mayTerminate } = route.definition
  if (!route.terminates || redirect || route.external || hasView(route) || !hasViewBelow(route)) return []
  if (!mayTerminate && route.children.some((child) => takesUrlOf(route, child))) return []
  const url = plainUrl(route)
  if (url && (matchUrl(table, url)?.route ?? route) !== route) return []
  return [
    [
      'it matches its own URL and has nothing to render there',
      mayTerminate
        ? 'Give it a `component` or a `redirect`, or set `mayTerminate: false`.'
        : 'Give it an index child (one with no `path`) or a `redirect`, or set `mayTerminate: false`.',
    ],
  ]
}

/** Whether a component above the route shows at its URL, around an empty outlet. */
export function isInLayout({ chain }: Route): boolean {
  return chain.some(hasView)
}

/** Whether `below`, or a route under it, asks no more of a URL than `parent` does, and so wins it. */
function takesUrlOf(parent: Route, below: Route): boolean {
  const added = outerSteps(below.steps.slice(parent.steps.length))
  if (added.some(({ kind }) => kind === 'text' || kind === 'param' || kind === 'rest')) return false
  const asksMore = [...below.params.values()].some(
    ({ name, required }) => required && !(name in below.defaults) && !parent.params.get(name)?.required,
  )
  return (below.terminates && !asksMore) || below.children.some((child) => takesUrlOf(parent, child))
}

/** The route's shortest URL if it needs no param, to ask the matcher whether a route elsewhere wins it. */
function plainUrl({ steps, host }: Route): string | undefined {
  const needed = outerSteps(steps).filter(({ kind }) => kind !== 'group' && kind !== 'wildcard')
  if (host || needed.some(({ kind }) => kind !== 'text' && kind !== 'slash')) return undefined
  return needed
    .map((step) => (step.kind === 'text' ? step.encoded : '/'))
    .join('')
    .replace(/\/+/g, '/')
}

function outerSteps(steps: readonly Step[]): Step[] {
  return outerPositions(steps).map((index) => steps[index]!)
}
