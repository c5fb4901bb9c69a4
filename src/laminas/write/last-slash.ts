import type { Sampler } from '../../analysis/samples/samples.js'
import { originalOf } from '../../analysis/slow-regexes/bounded-table.js'
import { fitsQuickly } from '../../analysis/slow-regexes/count-steps.js'
import type { Fit } from '../../core/match/fit.js'
import { compare, pickWinner } from '../../core/match/rank.js'
import { walk } from '../../core/match/walk.js'
import type { RegexPath } from '../../core/regex.js'
import type { Route } from '../../core/table/compile-route.js'
import { SLASH, type Step } from '../../core/table/pattern.js'
import { addTo } from '../../core/values.js'
import { setOption } from './order.js'

// To Laminas, `/news` and `/news/` are two URLs, and `/news/[:item]` takes only the second. Here they are one URL,
// so that route would take `/news` from the list unless the list is tried first.

/** The routes that fit a sample URL here, and the one that Laminas chose. */
export interface Contest {
  readonly url: string
  readonly fits: readonly Fit[]
  readonly chosen: Fit
}

const END: Step = { kind: 'text', text: '\0', encoded: '\0' }

/** Whether a route takes a URL's path in Laminas, with a slash at its end or without. */
function takes({ route, path: first, url: { path } }: Fit, hasSlash: boolean): boolean {
  const slash = hasSlash ? '/' : ''
  const last = route.steps.at(-1)
  const { pattern } = (last?.kind === 'custom' ? last.path : {}) as Partial<RegexPath>
  if (pattern) {
    let capture = first
    while (capture.step !== last && capture.next) capture = capture.next
    const text = path.text.slice(capture.start) + slash
    return fitsQuickly(pattern, text) || fitsQuickly(pattern, `/${text}`)
  }
  const steps = route.wildcard ? route.steps.slice(0, route.steps.at(-2) === SLASH ? -2 : -1) : route.steps
  // With a mark after it, the end of the path no longer counts as a slash.
  const end = `${slash}\0`
  return !!walk(route, [...steps, END], { text: path.text + end, shape: path.shape + end }, {})
}

/** Whether Laminas took this URL only with a slash added to its end, or only with that slash taken off. */
function needsOtherEnd(fit: Fit): boolean {
  const { path, hadSlash } = fit.url
  return !!path.text && !takes(fit, hadSlash) && takes(fit, !hadSlash)
}

/** The contests for one URL, without a last slash and with one. */
function contestsFor(bare: string, sampler: Sampler): Contest[] {
  return [bare, bare.replace(/\?|$/, '/$&')].flatMap((url) => {
    const fits = sampler.fits(url)
    const chosen = fits.length > 1 && pickWinner(fits.filter((fit) => !needsOtherEnd(fit)))
    return chosen ? { url, fits, chosen } : []
  })
}

const winnerOf = ({ fits }: Contest): Fit => pickWinner(fits)!
const isLost = (contest: Contest): boolean => winnerOf(contest).route !== contest.chosen.route

/** Whether a route is more specific for this URL than another, or else has fewer params and optional parts. */
function isNarrower(one: Fit, other: Fit): boolean {
  const freedomOf = ({ route }: Fit): number =>
    route.steps.filter(({ kind }) => !/slash|text/.test(kind)).length
  return (compare(one, other)?.[0] ?? freedomOf(other) - freedomOf(one)) > 0
}

/** Whether neither form of a URL opens its old route, or a wider route has taken one from a narrower. */
function isHarmed(twins: readonly Contest[]): boolean {
  return twins.every(isLost) || twins.some((each) => isLost(each) && isNarrower(each.chosen, winnerOf(each)))
}

/**
 * Changes priorities so that these URLs open what they opened in Laminas. Where the two forms of a URL opened two
 * routes, the narrower one gets both. Gives the contests that still end otherwise.
 */
export function settleLastSlashes(urls: Iterable<string>, routes: Route[], sampler: Sampler): Contest[] {
  const bare = new Set([...urls].map((url) => url.replace(/(?<=[^/])\/(?=\?|$)/, '')))
  const all = [...bare].map((url) => contestsFor(url, sampler))
  const byBranch = new Map<Route, Contest[][]>()
  for (const twins of all)
    for (const branch of new Set(twins[0]?.fits.flatMap(({ route }) => route.chain)))
      addTo(byBranch, branch, twins)

  for (const twins of all) {
    const lost = twins.find(isLost)
    if (!lost || !isHarmed(twins)) continue
    const [loser, winner] = [lost.chosen, winnerOf(lost)]
    // A route that took both forms, and lost one to a param as in `/:slug`, was meant to stand behind it.
    const stoodBehind =
      !twins.every(isLost) &&
      !!compare(loser, winner) &&
      !twins.some(({ fits }) => fits.some((fit) => fit.route === loser.route && needsOtherEnd(fit)))
    if (stoodBehind || isNarrower(winner, loser)) continue
    const depth = loser.route.chain.findIndex((route, at) => route !== winner.route.chain[at])
    const [low, high] = [loser.route.chain[depth], winner.route.chain[depth]]
    if (!low || !high) continue

    const held = byBranch.get(low)!.filter((each) => !isHarmed(each))
    const before = low.definition.priority ?? 0
    low.definition.priority = (high.definition.priority ?? 0) + 0.5
    // The loser's other URLs, and those of its children, move up with it. None may go to a wrong page for that.
    if (isLost(lost) || held.some(isHarmed)) low.definition.priority = before
    else renumber(routes.filter(({ chain }) => chain.at(-2) === low.chain.at(-2)))
  }
  return all.flat().filter(isLost)
}

function renumber(siblings: Route[]): void {
  siblings.sort((a, b) => (a.definition.priority ?? 0) - (b.definition.priority ?? 0))
  for (const [rank, { definition }] of siblings.entries()) {
    if (definition.priority === rank) continue
    definition.priority = rank
    setOption(originalOf(definition), 'priority', rank || undefined)
  }
}
