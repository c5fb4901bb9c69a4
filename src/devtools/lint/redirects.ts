import type { Route } from '../../core/table/compile-route.js'
import { RouteError } from '../../core/errors.js'
import { buildHref, readingOf, type Reading } from '../../core/href/href.js'
import { identityOfAll } from '../../core/identity.js'
import { findFits } from '../../core/match/match.js'
import { hasPlace } from '../../core/match/pairs.js'
import { redirectOf } from '../../core/redirect.js'
import { routeNamed, type Table } from '../../core/table/table.js'
import { pick } from '../../core/values.js'
import type { Suspicion } from './finding.js'
import { attempt, type Sampler } from '../../analysis/samples/samples.js'

const MAX_HOPS = 20

/** Follows a route's redirect from its sample URLs. A redirect function is called with their params. */
export function findRedirectFaults(table: Table, sampler: Sampler, route: Route): Suspicion[] {
  const { redirect } = route.definition
  if (!redirect) return []
  const outcomes = sampler.urls(route).flatMap((example) => {
    const fit = findFits(table, example).find((each) => each.route === route)
    return fit ? [{ example, outcome: follow(table, fit) }] : []
  })

  const circle = outcomes.find(({ outcome }) => Array.isArray(outcome))
  if (circle) {
    const message = `it redirects in a circle: ${(circle.outcome as string[]).join(' → ')}`
    return [
      {
        route: route.name,
        kind: 'redirect-loop',
        message,
        example: circle.example,
        mend: 'Point one of these redirects at a route that shows a page.',
      },
    ]
  }

  // The target may rightly refuse a made-up value, but not its own name or every one of the samples.
  const named = typeof redirect === 'string' ? attempt(() => routeNamed(table, redirect)) : undefined
  const errors = outcomes.filter(
    ({ outcome }) =>
      outcome instanceof RouteError && (outcome.code === 'UNKNOWN_ROUTE' || outcome.code === 'MISSING_PARAM'),
  )
  const error = named instanceof RouteError ? named : errors[0]?.outcome
  if (!(error instanceof RouteError)) return []
  return [
    {
      route: route.name,
      kind: 'redirect-nowhere',
      message: `its redirect leads nowhere. ${error.message.replace(/\.$/, '')}`,
      ...(errors[0] && { example: errors[0].example }),
      mend: 'Name a route that exists, and use a function to supply any params that do not carry over.',
    },
  ]
}

/** The names along a circle, the error of the first hop, or `undefined` if all is well. */
function follow(table: Table, start: Reading): string[] | RouteError | undefined {
  const trail = [start]
  for (let fit = start; fit.route.definition.redirect;) {
    try {
      const { next, params } = redirectOf(table, fit.route, fit.params)
      const inherited = pick(fit.params, (name) => next.inherit.includes(name) && hasPlace(next, name))
      fit = readingOf(buildHref(table, next, { ...inherited, ...params }))
    } catch (error) {
      return fit === start && error instanceof RouteError ? error : undefined
    }
    const isRepeat = trail.some(
      (seen) =>
        seen.route === fit.route &&
        identityOfAll(fit.route, seen.params) === identityOfAll(fit.route, fit.params),
    )
    if (trail.push(fit) > MAX_HOPS + 1 || isRepeat) return trail.map((each) => each.route.name)
  }
  return undefined
}
