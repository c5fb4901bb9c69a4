import { isObject } from '../../core/values.js'
import type { Gap, Unknown } from './values.js'

// In a config, what could not be worked out is a mark: a member with a key of its own. An unknown value is an
// object with only a mark. So it survives a merge just where PHP's value would have had a say.

/** Where to turn for a config that has to be run. */
export const DUMP_SCRIPT = 'the dump script in node_modules/pathpair/docs/from-laminas.md'

/** What a user of Mezzio is told. */
export const NO_MEZZIO = "Mezzio's routes are not converted. Write them in the table yourself."

/** A mark's value is a symbol, which no config can hold and no merge looks into. */
const gaps = new Map<symbol, Gap>()

/** The member that marks a gap. */
export function markFor(gap: Gap): [key: string, mark: symbol] {
  const mark = Symbol()
  gaps.set(mark, gap)
  return [`\0${gaps.size}`, mark]
}

/** The gap that a value marks, if it is a mark. */
export function gapOf(value: unknown): Gap | undefined {
  return typeof value === 'symbol' ? gaps.get(value) : undefined
}

/** The first gap in a value, at any depth. */
export function findGap(value: unknown): Gap | undefined {
  if (!isObject(value)) return gapOf(value)
  for (const member of Object.values(value)) {
    const gap = findGap(member)
    if (gap) return gap
  }
  return undefined
}

/** The file, the line, the code and what is wrong with it. */
export function reasonOf({ place, code, problem }: Unknown): string {
  return `${place}: \`${code}\` ${problem}`
}
