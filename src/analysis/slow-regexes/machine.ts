import {
  isAssertion,
  isReference,
  isUnread,
  nodesIn,
  parseRegex,
  testerOf,
  type Node,
} from '../samples/regex-tree.js'

// JavaScript cannot stop a regex that has started. So a regex is first turned into a graph of states, which
// `count-steps.ts` runs as the engine would, and in which `slow-text.ts` looks for the worst case.

/** Takes one character, going forwards or, in a look-behind, backwards. */
export interface CharState {
  readonly kind: 'char'
  readonly node: Node
  readonly takes: (char: string) => boolean
  readonly direction: number
  readonly next: State
}

/** One point in the run of a regex. */
export type State =
  | CharState
  /** The engine tries these in order. They are made on first use, since `{1,9999}` needs a fork for each turn. */
  | { readonly kind: 'fork'; readonly options: () => readonly State[] }
  /** The two ends of an optional turn of a repeat, which fails if it takes no text. */
  | { readonly kind: 'begin-turn' | 'end-turn'; readonly next: State }
  | { readonly kind: 'anchor'; readonly source: string; readonly next: State }
  | { readonly kind: 'look'; readonly isNegative: boolean; readonly inside: State; readonly next: State }
  /** Notes where a group starts (slot `2n`) or ends (`2n + 1`), for the `reference` to slot `2n`. */
  | { readonly kind: 'mark' | 'reference'; readonly slot: number; readonly next: State }
  | { readonly kind: 'done' }

/** A regex that starts at the start of a text, ready to be run. */
export interface Machine {
  readonly tree: Node
  readonly flags: string
  readonly start: State
  readonly hasReferences: boolean
  /** Whether a part of it is nested too deeply to be read. Any text is then thought to be costly. */
  readonly isOpaque: boolean
}

const DONE: State = { kind: 'done' }

function fork(make: () => readonly State[]): State {
  let made: readonly State[] | undefined
  return { kind: 'fork', options: () => (made ??= make()) }
}

/** Builds the states of a regex. One with no `^` is tried at each position, as `test` does. */
export function buildMachine({ source, flags }: RegExp): Machine {
  const isAnchored = parseRegex(source, flags).branches.every(([first]) => first?.source === '^')
  const tree = parseRegex(isAnchored ? source : `[^]*?(?:${source})`, flags)
  const nodes = nodesIn(tree)
  const groups = nodes.filter((node) => node.source === '(' || node.name)
  const hasReferences = nodes.some(isReference)
  const testers = new Map<string, CharState['takes']>()

  function once(node: Node, next: State, direction: number): State {
    const { source: token, branches } = node
    if (isReference(node)) {
      const group = groups.findIndex(({ name }, index) => [`\\${index + 1}`, `\\k<${name}>`].includes(token))
      return { kind: 'reference', slot: group * 2, next }
    }
    if (branches.length === 0) {
      if (isAssertion(node)) return { kind: 'anchor', source: token, next }
      if (!testers.has(token)) testers.set(token, testerOf(node, flags))
      return { kind: 'char', node, takes: testers.get(token)!, direction, next }
    }
    if (isAssertion(node)) {
      const inside = either(node, DONE, token.includes('<') ? -1 : 1)
      return { kind: 'look', isNegative: token.endsWith('!'), inside, next }
    }
    const slot = hasReferences ? groups.indexOf(node) * 2 : -1
    if (slot < 0) return either(node, next, direction)
    return { kind: 'mark', slot, next: either(node, { kind: 'mark', slot: slot + 1, next }, direction) }
  }

  function either({ branches }: Node, next: State, direction: number): State {
    return fork(() =>
      branches.map((branch) =>
        (direction > 0 ? branch.toReversed() : branch).reduce(
          (after, node) => repeat(node, 0, after, direction),
          next,
        ),
      ),
    )
  }

  /** The rest of a node that has had `turns` turns. */
  function repeat(node: Node, turns: number, next: State, direction: number): State {
    const further = (): State => repeat(node, turns + 1, next, direction)
    if (turns >= node.max) return next
    if (node.min === 1 && node.max === 1) return once(node, next, direction)
    if (turns < node.min) return fork(() => [once(node, further(), direction)])
    const choice: State = fork(() => {
      const end: State = { kind: 'end-turn', next: node.max === Infinity ? choice : further() }
      const turn: State = { kind: 'begin-turn', next: once(node, end, direction) }
      return node.isLazy ? [next, turn] : [turn, next]
    })
    return choice
  }

  return { tree, flags, start: either(tree, DONE, 1), hasReferences, isOpaque: nodes.some(isUnread) }
}

/** An upper bound on the ways in which a node can take a start of a text of this length. It needs no run. */
export function mostWays(node: Node, length: number): number {
  const { branches, min, max } = node
  if (isUnread(node)) return Infinity
  let each = branches.length > 0 ? 0 : 1
  for (const branch of branches) each += branch.reduce((ways, inner) => ways * mostWays(inner, length), 1)
  const turns = Math.min(max, min + length)
  return each ** Math.max(turns, 1) * (turns - min + 1)
}
