const TOKEN =
  /\\(?:[pPu]\{[^}]*\}|u....|x..|k<[\w$]+>|.)|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<[^>]+>|:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu

/** An atom or a group of a JavaScript regex. */
export interface Node {
  /** The atom, or what opens the group. */
  readonly source: string
  /** The name of a named group. */
  readonly name: string | undefined
  /** A group's alternatives. An atom has none. */
  readonly branches: readonly (readonly Node[])[]
  /** How often it must occur. */
  readonly min: number
}

/** Replaces each token of a JavaScript regex: an escape, a class, a group's opener, a quantifier or a character. */
export function mapTokens(source: string, map: (token: string) => string): string {
  return source.replace(TOKEN, map)
}

/** The name in `(?<name>`. */
export function groupName(token: string): string | undefined {
  return /^\(\?<([^=!>]+)>$/.exec(token)?.[1]
}

/** A valid regex, as one group. */
export function parseRegex(source: string): Node {
  const tokens = source.match(TOKEN) ?? []
  let index = 0
  function readBranches(): Node[][] {
    const branches: Node[][] = [[]]
    for (let token = tokens[index++]; token !== undefined && token !== ')'; token = tokens[index++]) {
      if (token === '|') branches.push([])
      else branches.at(-1)!.push(readNode(token))
    }
    return branches
  }
  function readNode(token: string): Node {
    const branches = token[0] === '(' ? readBranches() : []
    const [quantifier, least] = /^(?:[*+?]|\{(\d+))/.exec(tokens[index] ?? '') ?? []
    if (quantifier) index++
    const min = least ? Number(least) : !quantifier || quantifier === '+' ? 1 : 0
    return { source: token, name: groupName(token), branches, min }
  }
  return { source: '', name: undefined, branches: readBranches(), min: 1 }
}

/** The names of the groups in a node, its own included. */
export function namesIn({ name, branches }: Node): string[] {
  return [...(name ? [name] : []), ...branches.flat().flatMap(namesIn)]
}

/** The names of the groups that take part in every match, with some text. */
export function certainNames(node: Node): string[] {
  if (!takesText(node)) return []
  const inside = node.branches.length === 1 ? node.branches[0]!.flatMap(certainNames) : []
  return node.name ? [node.name, ...inside] : inside
}

/** Whether a match may end in this character. */
export function mayEndIn(char: string, node: Node, flags: string): boolean {
  if (node.branches.length === 0) return !isAssertion(node) && new RegExp(node.source, flags).test(char)
  return node.branches.some((branch) =>
    branch.slice(Math.max(0, branch.findLastIndex(takesText))).some((each) => mayEndIn(char, each, flags)),
  )
}

/** Anchors, look-arounds and back-references match no character of their own. */
export function isAssertion({ source }: Node): boolean {
  return /^(\(\?<?[=!]|[$^]$|\\[bBk\d])/.test(source)
}

function takesText(node: Node): boolean {
  return node.min > 0 && !isAssertion(node) && node.branches.every((branch) => branch.some(takesText))
}
