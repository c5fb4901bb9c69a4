import { spellingsOf, type Route } from './compile-route.js'
import { endsSegment, SLASH, type Step } from './pattern.js'

/** One spelling of a route's path. */
export interface Candidate {
  readonly route: Route
  readonly steps: readonly Step[]
}

/** A candidate as the index holds it. */
export interface Listed extends Candidate {
  /** The most path segments that it can take. */
  readonly capacity: number
  /** Another candidate at the same node. */
  readonly other: Listed | undefined
}

/**
 * A trie over the literals that a route cannot match without, in order. A URL reaches a node if its segments
 * hold those literals, whatever lies between them, so optional groups and params need no branches.
 * It may offer a route that does not fit, but never omits one that does.
 */
export interface IndexNode {
  first?: Listed
  next?: Map<string, IndexNode>
  /** The lengths of the keys in `next` that only start a segment, and (negative) that only end one. */
  cuts?: Set<number>
  /** The index of the last path segment that could be one of those keys. */
  reach: number
}

export function createIndex(): IndexNode {
  return { first: undefined, next: undefined, cuts: undefined, reach: 0 }
}

/** Lists each spelling of a route under its literals. */
export function addToIndex(root: IndexNode, route: Route): void {
  spellingsOf(route).forEach((steps) => {
    const node = descend(route.host ? descend(root, route.host) : root, withPrefixes(steps))
    node.first = { route, steps, capacity: capacityOf(steps, steps.length), other: node.first }
  })
}

/** The most segments that the first `count` steps can take. */
function capacityOf(steps: readonly Step[], count: number): number {
  let capacity = 0
  for (let index = 0; index < count; index++) {
    const { kind } = steps[index]!
    if (kind === 'text' || kind === 'param') capacity++
    else if (kind !== 'slash' && kind !== 'group') return Infinity
  }
  return capacity
}

/** A custom path is opaque, but for the text that it says it starts with. */
export function withPrefixes(steps: readonly Step[]): readonly Step[] {
  // Every route passes here before the engine has optimised it, when a counted loop costs the least.
  for (let index = 0; index < steps.length; index++)
    if (steps[index]!.kind === 'custom')
      return steps.flatMap((step) => (step.kind === 'custom' ? [...step.prefix, step] : step))
  return steps
}

function descend(from: IndexNode, steps: readonly Step[]): IndexNode {
  let node = from
  let previous: Step | undefined
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!
    const starts = previous === SLASH
    previous = step
    if (step.kind === 'group') index += step.size
    if (step.kind !== 'text') continue
    const ends = endsSegment(steps, index)
    if (!starts && !ends) continue
    if (starts !== ends) (node.cuts ??= new Set()).add(starts ? step.text.length : -step.text.length)
    node.reach = Math.max(node.reach, capacityOf(steps, index))
    const key = step.text.toLowerCase()
    const next = (node.next ??= new Map()).get(key) ?? createIndex()
    node.next.set(key, next)
    node = next
  }
  return node
}

/** The routes worth trying for a URL with these decoded host labels and path segments. */
export function findCandidates(
  root: IndexNode,
  labels: readonly string[],
  segments: readonly string[],
): Listed[] {
  const reached = [root]
  function follow(node: IndexNode, key: string): void {
    const next = node.next!.get(key.toLowerCase())
    if (next && !reached.includes(next)) reached.push(next)
  }
  for (let index = 0 - labels.length; index < segments.length; index++) {
    const segment = index < 0 ? labels.at(index)! : segments[index]!
    for (const node of reached) {
      if (!node.next || index > node.reach) continue
      follow(node, segment)
      if (node.cuts)
        for (const cut of node.cuts) follow(node, cut > 0 ? segment.slice(0, cut) : segment.slice(cut))
    }
  }
  const found: Listed[] = []
  for (const { first } of reached) {
    for (let each = first; each; each = each.other) found.push(each)
  }
  return found
}
