import { isAssertion, type Node } from '../../analysis/samples/regex-tree.js'
import type { Params } from '../../core/values.js'
import { namesIn } from './tree.js'

/** The shortest text that fits a regex, with a placeholder for each outermost group. */
export function guessSpec(node: Node, defaults: Params): string {
  const { source, name, branches, min } = node
  if (name) return `%${name}%`
  if (isAssertion(node)) return ''
  const text = branches[0]?.map((each) => guessSpec(each, defaults)).join('') ?? sampleOf(source)
  const inside = namesIn(node)
  const hasDefaults =
    inside.length > 0 && inside.every((each) => Object.hasOwn(defaults, each.replace('$', '')))
  return text.repeat(Math.min(min, 100) || Number(hasDefaults)).slice(0, 1000)
}

/** One character that an atom takes. */
function sampleOf(atom: string): string {
  if (!/^(\[|\\\w)/.test(atom)) return atom.replace(/^\\/, '')
  const pattern = new RegExp(atom, /\\[pu]\{/i.test(atom) ? 'u' : '')
  return [...`${atom.replace(/\\.|[[\]]/g, '')}0a-_. /`].find((char) => pattern.test(char)) ?? ''
}
