import {
  isCharacter,
  isReference,
  nodesIn,
  parseRegex,
  printRegex,
  type Node,
} from '../samples/regex-tree.js'

// The usual slow regex repeats a group that itself repeats, as `([a-z]+/?)+` does. Each rule here replaces such
// a loop with one that takes the same texts and prefers the same lengths, so that every named group keeps its value.

/** A way to write a loop anew, or `undefined` if the loop has another shape. */
type Rule = (loop: Node, sets: Sets) => string | undefined

/** Questions about the characters that atoms take. */
interface Sets {
  overlap(a: Node, b: Node): boolean
  /** Whether `a` takes every character that `b` does. */
  covers(a: Node, b: Node): boolean
}

/** An equal regex without the nested repeats that are known here. It is `pattern` itself if it has none. */
export function flattenRepeats(pattern: RegExp): RegExp {
  const tree = parseRegex(pattern.source)
  // A back-reference sees what an unnamed group took, and with the `v` flag a class may take several characters.
  if (nodesIn(tree).some(isReference) || pattern.flags.includes('v')) return pattern
  const sets = createSets(pattern.flags)

  function rewrite(node: Node): Node {
    // A look-behind runs backwards, so it prefers other lengths.
    if (node.branches.length === 0 || /^\(\?<[=!]/.test(node.source)) return node
    const inner = { ...node, branches: node.branches.map((branch) => branch.map(rewrite)) }
    if (!isRun(node)) return inner
    const loop = { ...inner, branches: inner.branches.map((branch) => branch.flatMap(unwrap)) }
    if (!loop.branches.flat().every((each) => isCharacter(each) && !each.isLazy)) return inner
    for (const rule of loop.name ? [keepLastTurn] : [oneTurn, oneClass, oneCharacterPerTurn]) {
      const source = rule(loop, sets)
      // Printed as it stands, since the tree has no brackets around its root.
      if (source) return parseRegex(source)
    }
    return inner
  }

  const source = printRegex(rewrite(tree))
  return source === printRegex(tree) ? pattern : new RegExp(source, pattern.flags)
}

/** Whether a node has a greedy `*` or `+`. */
function isRun({ min, max, isLazy }: Node): boolean {
  return min <= 1 && max === Infinity && !isLazy
}

const signOf = (min: number): string => (min > 0 ? '+' : '*')
const print = (nodes: readonly Node[]): string => nodes.map(printRegex).join('')

/** Takes away brackets that change nothing: `(a+)` is `a+`, and `(/)?` is `/?`. */
function unwrap(node: Node): Node[] {
  const [branch] = node.branches
  if (!['', '(', '(?:'].includes(node.source) || node.branches.length !== 1) return [node]
  const inside = branch!.flatMap(unwrap)
  if (node.min === 1 && node.max === 1) return inside
  const [only] = inside
  const isSingle = inside.length === 1 && isCharacter(only!) && only!.min === 1 && only!.max === 1
  return [isSingle ? { ...node, source: only!.source, branches: [] } : node]
}

/** The one run in a loop without alternatives, and what stands beside it. */
function splitAtRun({ branches }: Node): { before: Node[]; run: Node; after: Node[] } | undefined {
  const [branch = []] = branches.length === 1 ? branches : []
  const required = branch.findIndex((node) => isRun(node) && node.min > 0)
  const index = required < 0 ? branch.findIndex(isRun) : required
  return index < 0
    ? undefined
    : { before: branch.slice(0, index), run: branch[index]!, after: branch.slice(index + 1) }
}

/** `(/.+)+` is `/.+`: the run takes whatever a second turn could. */
const oneTurn: Rule = (loop, { covers }) => {
  const parts = splitAtRun(loop)
  if (!parts || parts.before.length + parts.after.length > 1) return undefined
  const [other] = [...parts.before, ...parts.after]
  if (other && !(covers(parts.run, other) && other.min <= 1)) return undefined
  const turn = print(other?.min ? loop.branches[0]! : [parts.run])
  return loop.min > 0 ? turn : `(?:${turn})?`
}

/** `(\d+|\w|-)+` and `(\w*-?)+` take any mix of their characters, so one character a turn will do. */
const oneClass: Rule = ({ branches, min }, { overlap }) => {
  const isAnyMix = (branch: readonly Node[]): boolean =>
    branch.length === 1 ? branch[0]!.min <= 1 : branch.every((node) => node.min === 0)
  const atoms = branches.flat()
  if (atoms.length === 0 || !branches.every(isAnyMix) || atoms.some((node) => node.max === 0))
    return undefined
  const choices = atoms.map((atom, index) => {
    const rivals = atoms.slice(0, index).filter((earlier) => overlap(earlier, atom))
    return rivals.map(({ source }) => `(?!${source})`).join('') + atom.source
  })
  const mayBeEmpty = branches.some((branch) => branch.every((node) => node.min === 0))
  return `(?:${choices.join('|')})${signOf(mayBeEmpty ? 0 : min)}`
}

/** `([a-z]+/?)+` is `(?:[a-z]/?)+`: with nothing else required, the loop does the repeating. */
const oneCharacterPerTurn: Rule = (loop, { overlap }) => {
  const parts = splitAtRun(loop)
  if (!parts) return undefined
  const { before, run, after } = parts
  const others = [...before, ...after]
  if (run.min === 0 || others.some((node) => node.min > 0)) return undefined
  const shared = others.find((node) => overlap(node, run))
  if (shared && (others.length > 1 || before.length > 0 || shared.max > 1)) return undefined
  if (shared) return `(?:${run.source}(?:(?!${run.source})${shared.source})?)${signOf(loop.min)}`
  if (before.length === 0 || after.length === 0)
    return `(?:${print(before)}${run.source}${print(after)})${signOf(loop.min)}`
  // In `(/?[a-z]+/?)+` a slash could end one turn or start the next, so the two are counted together.
  const [first, last] = others as [Node, Node]
  if (others.length > 2 || first.source !== last.source) return undefined
  const between = printRegex({ ...first, max: first.max + last.max })
  const whole = `${print(before)}${run.source}(?:${between}${run.source})*${print(after)}`
  return loop.min > 0 ? whole : `(?:${whole})?`
}

/** A named loop gives its last turn. That turn is written out, and the earlier ones must take whole runs. */
const keepLastTurn: Rule = (loop, { overlap }) => {
  const parts = splitAtRun(loop)
  if (!parts) return undefined
  const { before, run, after } = parts
  const others = [...before, ...after]
  if (run.min === 0 || others.length > 1 || others.some((node) => node.min > 0 || overlap(node, run)))
    return undefined
  const earlier = `(?:${print([...before, run])}(?!${run.source})${print(after)})*`
  const whole = earlier + printRegex({ ...loop, min: 1, max: 1 })
  return loop.min > 0 ? whole : `(?:${whole})?`
}

const everyCharacter = new Map<number, string>()

/** Tries every character, since a rewrite must hold for all of them. */
function createSets(flags: string): Sets {
  const count = flags.includes('u') ? 0x110000 : 0x10000
  function exists(source: string): boolean {
    // Downwards, so that no two halves of a surrogate pair meet.
    const charAt = (_: unknown, index: number): string => String.fromCodePoint(count - 1 - index)
    if (!everyCharacter.has(count)) everyCharacter.set(count, Array.from({ length: count }, charAt).join(''))
    return everyCharacter.get(count)!.search(new RegExp(source, flags.replace('y', ''))) >= 0
  }
  return {
    overlap: (a, b) => exists(`${a.source}(?<=${b.source})`),
    covers: (a, b) => !exists(`${b.source}(?<!${a.source})`),
  }
}
