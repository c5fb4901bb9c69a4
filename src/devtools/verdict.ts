import type { Fit } from '../core/match/fit.js'
import { leadOf, leadInOrigin, leadInPath } from '../core/match/rank.js'

/** The rule that settled a contest between two routes that both fit. */
export type Verdict = 'priority' | 'specificity' | 'host' | 'query' | 'order' | 'child' | 'mayTerminate'

/** Why `pickWinner` chose one fit over another. */
export function verdictOf(winner: Fit, loser: Fit): Verdict {
  const depth = winner.route.chain.findIndex((route, index) => route !== loser.route.chain[index])
  const [ours, theirs] = [winner, loser].map(({ route }) => route.chain[depth]?.definition)
  if (ours && theirs) {
    if ((ours.priority ?? 0) !== (theirs.priority ?? 0)) return 'priority'
  } else if ((ours ? loser : winner).route.definition.mayTerminate) return ours ? 'child' : 'mayTerminate'
  if (leadOf(winner, loser) <= 0) return theirs ? 'order' : 'child'
  return leadInPath(winner, loser) ? 'specificity' : leadInOrigin(winner, loser) ? 'host' : 'query'
}
