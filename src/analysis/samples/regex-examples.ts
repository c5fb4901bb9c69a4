import { isAssertion, parseRegex, testerOf, type Node } from './regex-tree.js'

/** Tried in this order, from a different place for each variant, wherever a class needs a character. */
const CHARS = [...'qzx791KQ_-~ab0cdefghijklmnoprstuvwy234568ABCDEFGHIJLMNOPRSTUVWXYZ.,;:@+=!$&é αжא中/']

/** How many repeats beyond the least each variant takes. */
const MORE = [2, 0, 1, 3, 7, 4]

const MAX_LENGTH = 1000

/** Up to `count` different texts that a regex probably matches. Look-arounds are ignored, so check each. */
export function regexExamples({ source, flags }: RegExp, count: number): string[] {
  const choices = new Map<string, string[]>()

  function once(node: Node, variant: number): string {
    const { source: atom, branches } = node
    if (isAssertion(node)) return ''
    const branch = branches[variant % branches.length]
    if (branch) return branch.map((each) => repeated(each, variant)).join('')
    if (!/^[\\[.]/.test(atom)) return atom
    if (!choices.has(atom)) choices.set(atom, CHARS.filter(testerOf(node, flags)))
    const chars = choices.get(atom)!
    return chars[(variant * 2) % chars.length] ?? atom.slice(1)
  }

  function repeated(node: Node, variant: number): string {
    const times = Math.min(node.max, MAX_LENGTH, node.min + MORE[variant % MORE.length]!)
    return once(node, variant).repeat(times).slice(0, MAX_LENGTH)
  }

  const tree = parseRegex(source, flags)
  return [...new Set(Array.from({ length: count }, (_, variant) => repeated(tree, variant)))]
}
