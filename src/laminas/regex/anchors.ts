import { parseRegex, printRegex } from '../../analysis/samples/regex-tree.js'
import type { Remark } from '../spec.js'

/**
 * Zend and Laminas put `^` and `$` around a regex without brackets. So in `a|b`, `a` need only start the text, and
 * `b` need only end it. Gives a regex that says the same of a whole text.
 */
export function anchorAtOuterEnds(pattern: RegExp, what: string, remark: Remark): RegExp {
  const { branches } = parseRegex(pattern.source)
  const loose = branches.map((branch, index) => {
    const isOpenAtStart = index > 0 && branch[0]?.source !== '^'
    const isOpenAtEnd = index < branches.length - 1 && branch.at(-1)?.source !== '$'
    return (isOpenAtStart ? '.*?' : '') + branch.map(printRegex).join('') + (isOpenAtEnd ? '.*' : '')
  })
  if (loose.every((source, index) => source === branches[index]!.map(printRegex).join(''))) return pattern
  remark(
    `${what} has a "|" outside brackets, so it also takes longer texts, as it did before. ` +
      'If that was not meant, remove each ".*" and ".*?" that was added',
  )
  return new RegExp(loose.join('|'), pattern.flags)
}
