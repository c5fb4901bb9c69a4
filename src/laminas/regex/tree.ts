import {
  isAssertion,
  literalOf,
  nodesIn,
  takesText,
  testerOf,
  type Node,
} from '../../analysis/samples/regex-tree.js'

/** The names of the groups in a node, its own included. */
export function namesIn(node: Node): string[] {
  return nodesIn(node).flatMap(({ name }) => name ?? [])
}

/** The names of the groups that take part in every match, with some text. */
export function certainNames(node: Node): string[] {
  if (!takesText(node)) return []
  const inside = node.branches.length === 1 ? node.branches[0]!.flatMap(certainNames) : []
  return node.name ? [node.name, ...inside] : inside
}

/** Whether a match may end in this character. */
export function mayEndIn(char: string, node: Node, flags: string): boolean {
  if (node.branches.length === 0) return !isAssertion(node) && testerOf(node, flags)(char)
  return node.branches.some((branch) =>
    branch.slice(Math.max(0, branch.findLastIndex(takesText))).some((each) => mayEndIn(char, each, flags)),
  )
}

/** Whether some part of a node can take this character. What a look-around only looks at does not count. */
export function mayTake(char: string, node: Node, flags: string): boolean {
  if (isAssertion(node)) return false
  if (node.branches.length === 0) return testerOf(node, flags)(char)
  return node.branches.flat().some((each) => mayTake(char, each, flags))
}

/** The named groups that fill a segment in the middle of a regex and may be empty, and whether text follows each. */
export function emptySegmentsIn({ branches }: Node): { name: string; isBeforeWord: boolean }[] {
  return branches.flatMap((nodes) =>
    nodes.flatMap((node, index) => {
      const [before, after, next] = [-1, 1, 2].map((offset) => nodes[index + offset])
      const isBetweenSlashes = [before, after].every((each) => each && literalOf(each) === '/')
      return node.name && !takesText(node) && isBetweenSlashes && next && takesText(next)
        ? { name: node.name, isBeforeWord: !!literalOf(next) }
        : []
    }),
  )
}

/** Whether a regex ends in a slash that it needs, and then a group that may be empty. */
export function endsInEmptyGroup({ branches }: Node): boolean {
  const [slash, group] = branches[0]!.filter(({ source }) => source !== '$').slice(-2)
  return !!group && literalOf(slash!) === '/' && namesIn(group).length > 0 && !takesText(group)
}

/** Whether a spec ends in a slash, or in one and then placeholders of groups that may be empty. */
export function mayWriteLastSlash(spec: string, tree: Node): boolean {
  const [, last] = /[^/]\/((?:%[\w$]+%)*)$/.exec(spec) ?? []
  return last !== undefined && !certainNames(tree).some((name) => last.includes(`%${name}%`))
}
