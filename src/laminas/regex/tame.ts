import { flattenRepeats } from '../../analysis/slow-regexes/rewrite.js'
import { describeSlowText, findSlowText, SLOW_REGEX_MEND } from '../../analysis/slow-regexes/slow-text.js'
import { anchored } from '../../core/table/rule.js'
import type { Remark } from '../spec.js'

/** Rewrites a regex that could freeze the page, and reports it if that does not help. `what` names it there. */
export function tame(pattern: RegExp, what: string, remark: Remark): RegExp {
  if (findSlowText(anchored(pattern)) === undefined) return pattern
  const flat = flattenRepeats(pattern)
  const text = findSlowText(anchored(flat))
  if (text !== undefined)
    remark(
      `${what} ${describeSlowText(text)}. PHP gave up on those, and JavaScript does not. ${SLOW_REGEX_MEND}`,
    )
  return flat
}
