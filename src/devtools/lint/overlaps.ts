import type { Route } from '../../core/table/compile-route.js'
import type { Fit } from '../../core/match/fit.js'
import { leadOf, pickWinner } from '../../core/match/rank.js'
import type { Table } from '../../core/table/table.js'
import { addTo } from '../../core/values.js'
import { code } from '../describe.js'
import { verdictOf } from '../verdict.js'
import type { Suspicion } from './finding.js'
import type { Sampler } from '../../analysis/samples/samples.js'

/**
 * Finds routes that never win, and contests that specificity did not decide.
 * A tie that `priority` settles is what it is for, so that is reported only with `includeTies`.
 */
export function findOverlaps(table: Table, sampler: Sampler, includeTies = false): Suspicion[] {
  const winners = new Set<Route>()
  const defeats = new Map<Route, { url: string; winner: Route }>()
  const overlaps = new Map<string, Suspicion>()
  const routes = [...table.routes.values()]
  const terminating = routes.filter((route) => route.terminates)

  for (const url of new Set([...terminating.flatMap(sampler.urls), ...crossings(terminating, sampler)])) {
    const fits = sampler.fits(url)
    const winner = pickWinner(fits, (first, second) => {
      const finding = judge(first, second, url, includeTies)
      // One finding for each route and kind is enough to act on.
      const key = `${finding?.kind} ${second.route.name}`
      if (finding && !overlaps.has(key)) overlaps.set(key, finding)
    })?.route
    // A parent is rendered whenever one of its children wins.
    for (const route of winner?.chain ?? []) winners.add(route)
    for (const { route } of fits) if (!defeats.has(route)) defeats.set(route, { url, winner: winner! })
  }

  const unreachable = routes.flatMap((route): Suspicion[] => {
    if (!route.terminates && route.children.length === 0) {
      const message = 'it can never win: it may not terminate and has no children'
      return [
        {
          route: route.name,
          kind: 'unreachable',
          message,
          mend: 'Remove `mayTerminate: false`, or give it a child.',
        },
      ]
    }
    const defeat = defeats.get(route)
    if (!defeat || winners.has(route)) return []
    const { url: example, winner } = defeat
    const mend = route.chain.includes(winner)
      ? `Remove \`mayTerminate: true\` from ${code(winner.name)}, or give this route a path of its own.`
      : `Change its path, narrow ${code(winner.name)} with a constraint, or give this route a higher \`priority\`.`
    return [
      {
        route: route.name,
        kind: 'unreachable',
        message: `it can never win: ${code(winner.name)} takes its URLs`,
        example,
        mend,
      },
    ]
  })
  const reported = new Set(unreachable.map((finding) => finding.route))
  return [...unreachable, ...[...overlaps.values()].filter((finding) => !reported.has(finding.route))]
}

function judge(winner: Fit, loser: Fit, example: string, includeTies: boolean): Suspicion | undefined {
  const verdict = verdictOf(winner, loser)
  const other = code(winner.route.name)
  const route = loser.route.name
  if (verdict === 'order') {
    const message = `it overlaps ${other}, which wins only because it is declared first`
    return {
      route,
      kind: 'order-overlap',
      message,
      example,
      mend: 'Tell them apart with a literal or a constraint, or set `priority`.',
    }
  }
  if (verdict !== 'priority') return undefined
  const lead = leadOf(winner, loser)
  if (lead === 0 ? !includeTies : lead > 0) return undefined
  const message = `it overlaps ${other}, which wins by \`priority\` though it is ${lead ? 'less' : 'no more'} specific`
  return {
    route,
    kind: 'priority-overlap',
    message,
    example,
    mend: `Lower the \`priority\` of ${other}, or narrow it with a constraint.`,
  }
}

/** A sample's segments, with `undefined` for those that differ between samples and so are params. */
interface Outline {
  readonly segments: readonly string[]
  readonly literals: readonly (string | undefined)[]
}

/**
 * `/a/:x` and `/:y/b` meet only at `/a/b`, which is a sample of neither. Specificity settles that unless
 * priorities differ, so for such routes each one's literals are tried in the other's params.
 */
function crossings(routes: readonly Route[], sampler: Sampler): string[] {
  if (!routes.some((route) => route.chain.some((each) => each.definition.priority))) return []
  const outlines = routes.flatMap((route) => outlinesOf(sampler.urls(route)))
  const urls = new Set<string>()

  /** `ours` agree up to `at`, and no literal of `theirs` clashes with them so far. */
  function cross(ours: readonly Outline[], theirs: readonly Outline[], at: number): void {
    if (at < ours[0]!.segments.length) {
      const others = groupBy(theirs, (each) => each.literals[at])
      for (const [literal, group] of groupBy(ours, (each) => each.literals[at])) {
        cross(
          group,
          literal === undefined ? theirs : [...others.get(literal)!, ...(others.get(undefined) ?? [])],
          at + 1,
        )
      }
      return
    }
    for (const [other] of groupBy(theirs, (each) => each.literals.join('/')).values()) {
      for (const { segments } of ours)
        urls.add(segments.map((segment, index) => other!.literals[index] ?? segment).join('/'))
    }
  }
  for (const group of groupBy(outlines, (each) => each.segments.length).values()) cross(group, group, 0)
  return [...urls]
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) addTo(groups, keyOf(item), item)
  return groups
}

function outlinesOf(urls: readonly string[]): Outline[] {
  const samples = urls.map((url) => url.split('/'))
  return [...groupBy(samples, (segments) => segments.length).values()].map((alike) => {
    const segments = alike[0]!
    return {
      segments,
      literals: segments.map((segment, at) =>
        alike.every((each) => each[at] === segment) ? segment : undefined,
      ),
    }
  })
}
