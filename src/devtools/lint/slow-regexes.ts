import { originalOf, ruleOf } from '../../analysis/slow-regexes/bounded-table.js'
import {
  CONSTRAINT_OPTIONS,
  constraintsIn,
  regexesOfConstraint,
  regexesOfPath,
  type RegexUse,
} from '../../analysis/slow-regexes/regexes-of.js'
import { flattenRepeats } from '../../analysis/slow-regexes/rewrite.js'
import { describeSlowText, findSlowText, SLOW_REGEX_MEND } from '../../analysis/slow-regexes/slow-text.js'
import { anchored } from '../../core/table/rule.js'
import type { Table } from '../../core/table/table.js'
import { code } from '../describe.js'
import type { Suspicion } from './finding.js'

/** Finds the regexes on which a short URL would freeze the page. Each is reported on the route that declares it. */
export function findSlowRegexes({ routes }: Table): Suspicion[] {
  const slowTexts = new Map<string, string | undefined>()

  function check(route: string, what: string, use: RegexUse): Suspicion[] {
    const key = String(use.run)
    if (!slowTexts.has(key)) slowTexts.set(key, findSlowText(use.run))
    const text = slowTexts.get(key)
    if (text === undefined) return []
    const message = `${what}, ${code(use.written.source)}, ${describeSlowText(text)}`
    return [{ route, kind: 'slow-regex', message, mend: mendOf(use) }]
  }

  const usesByConstraint = new Map<unknown, RegexUse[]>()
  function usesOf(constraint: unknown): RegexUse[] {
    if (!usesByConstraint.has(constraint))
      usesByConstraint.set(constraint, regexesOfConstraint(constraint, ruleOf(constraint).codec))
    return usesByConstraint.get(constraint)!
  }

  return [...routes.values()].flatMap((route) => {
    const definition = originalOf(route.definition)
    const constraints = CONSTRAINT_OPTIONS.flatMap((option) =>
      Object.entries(constraintsIn(definition, option)),
    )
    return [
      ...regexesOfPath(definition.path).flatMap((use) => check(route.name, 'the regex of its path', use)),
      ...constraints.flatMap(([name, constraint]) =>
        usesOf(constraint).flatMap((use) => check(route.name, `the regex on ${code(name)}`, use)),
      ),
    ]
  })
}

function mendOf({ written, run }: RegexUse): string {
  const flat = flattenRepeats(written)
  const isQuick = flat !== written && findSlowText(run === written ? flat : anchored(flat)) === undefined
  return isQuick ? `Write \`${flat.source}\`, which takes the same texts.` : `${SLOW_REGEX_MEND}.`
}
