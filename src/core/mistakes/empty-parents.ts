import { matchUrl } from '../match/match.js'
import type { Route } from '../table/compile-route.js'
import { outerPositions, type Step } from '../table/pattern.js'
import type { Table } from '../table/table.js'
import { onlyGroupsPages } from '../table/views.js'
import type { Advice } from './mistake.js'

/**
 * A parent with nothing to show, whose `mayTerminate: true` still makes it match its own URL. In an imported table
 * that is a page which has not been written yet.
 */
export function findEmptyParent(route: Route, table: Table): Advice[] {
  if (!route.terminates || !onlyGroupsPages(route)) return []
  const url = plainUrl(route)
  if (url && (matchUrl(table, url)?.route ?? route) !== route) return []
  return [
    [
      'it matches its own URL and has nothing to render there',
      'Give it a `component`, a `redirect` or `external: true`, or remove `mayTerminate`.',
      true,
    ],
  ]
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
