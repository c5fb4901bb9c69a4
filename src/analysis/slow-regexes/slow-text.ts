import { isCharacter, nodesIn, testerOf, type Node } from '../samples/regex-tree.js'
import { exceedsSteps } from './count-steps.js'
import { buildMachine, mostWays, type CharState, type Machine, type State } from './machine.js'

// A regex is slow if it has very many ways to take one text, since it tries them all before it refuses.
// Texts are grown a character at a time, keeping for each atom the one with the most ways to get there.
// A regex is called slow only once a run on such a text has shown it.

/** A regex is slow if a text as long as an ordinary URL takes it this many steps, which is about a second. */
const SLOW_STEPS = 100_000_000
const LENGTH = 100

/** Bounds on the search, for regexes of thousands of atoms. */
const MAX_WORK = 1_000_000
const MAX_DEPTH = 500

const CHARS = [
  ...'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ!-._~/,;:@+=$&*%#?()[]{}<>|^`\'"\\ éαж中\t\n',
]

/** The states that may take the next character, and the number of ways to each. */
type Ways = Map<CharState, number>

interface Candidate {
  readonly text: string
  readonly ways: Ways
  readonly score: number
}

/** A short text on which `pattern.test` would freeze the page, if one is found. */
export function findSlowText(pattern: RegExp): string | undefined {
  const machine = buildMachine(pattern)
  if (mostWays(machine.tree, LENGTH) < SLOW_STEPS) return undefined
  const { text, isAmbiguous } = search(machine, 0)
  if (text !== undefined || !isAmbiguous) return text
  // In `(-+-*a)+`, a long run of dashes is ahead at each atom, and hides that `--a--a` grows faster.
  const repeatsGroup = nodesIn(machine.tree).some(({ branches, max }) => branches.length > 0 && max > 1)
  return repeatsGroup ? search(machine, 3).text : undefined
}

/** Texts compete for an atom only if their last `memory` characters are the same. */
function search(machine: Machine, memory: number): { text?: string; isAmbiguous: boolean } {
  const alphabet = alphabetOf(machine)
  const waysFrom = createWayFinder()
  let candidates: Candidate[] = [{ text: '', ways: waysFrom(machine.start, false, 0), score: 0 }]
  let work = 0
  let isAmbiguous = false

  function extend({ text, ways: before }: Candidate, char: string): Omit<Candidate, 'score'> {
    const ways: Ways = new Map()
    work += before.size
    for (const [state, count] of before) {
      if (state.direction > 0 && state.takes(char)) work += add(ways, waysFrom(state.next, false, 0), count)
    }
    return { text: text + char, ways }
  }

  for (let length = 1; length <= LENGTH && work < MAX_WORK; length++) {
    const longer = candidates.flatMap((each) =>
      work < MAX_WORK ? alphabet.map((char) => extend(each, char)) : [],
    )
    const next = bestForEachAtom(longer, memory)
    isAmbiguous ||= next.some(({ score, ways }) => score > ways.size)
    const isLast = next.length === 0 || work >= MAX_WORK
    if (next.length > 0) candidates = next
    if (length % 10 > 0 && !isLast) continue
    const [{ text, score }] = candidates as [Candidate]
    const endings = score > SLOW_STEPS / LENGTH ** 2 || isLast ? [...alphabet, ''] : []
    const ending = endings.find((char) => exceedsSteps(machine, text + char, SLOW_STEPS))
    if (ending !== undefined) return { text: text + ending, isAmbiguous }
    if (isLast) break
  }
  return { isAmbiguous }
}

/** Adds `more`, `times` over, and gives the number of states in it. */
function add(ways: Ways, more: Ways, times: number): number {
  for (const [state, count] of more) ways.set(state, (ways.get(state) ?? 0) + count * times)
  return more.size
}

/** The texts that have the most ways to some atom, best first. */
function bestForEachAtom(texts: readonly Omit<Candidate, 'score'>[], memory: number): Candidate[] {
  const byEnding = new Map<string, Map<Node, { count: number; candidate: Candidate }>>()
  for (const { text, ways } of texts) {
    const ending = text.slice(text.length - memory)
    const best = byEnding.get(ending) ?? byEnding.set(ending, new Map()).get(ending)!
    const counts = new Map<Node, number>()
    for (const [{ node }, count] of ways) counts.set(node, (counts.get(node) ?? 0) + count)
    const candidate = { text, ways, score: [...counts.values()].reduce((sum, count) => sum + count, 0) }
    for (const [node, count] of counts) {
      const rival = best.get(node)
      const lead = rival ? count - rival.count || candidate.score - rival.candidate.score : 1
      if (lead > 0) best.set(node, { count, candidate })
    }
  }
  const kept = [...byEnding.values()].flatMap((best) => [...best.values()].map(({ candidate }) => candidate))
  return [...new Set(kept)].sort((a, b) => b.score - a.score)
}

/** Gives the ways from a state to each next character. Every assertion is thought to hold. */
function createWayFinder(): (state: State, isEmptyTurn: boolean, depth: number) => Ways {
  const known = [new Map<State, Ways>(), new Map<State, Ways>()]
  return function waysFrom(state, isEmptyTurn, depth): Ways {
    let ways = known[+isEmptyTurn]!.get(state)
    if (ways) return ways
    ways = new Map()
    const isDead = state.kind === 'done' || (state.kind === 'end-turn' && isEmptyTurn) || depth > MAX_DEPTH
    if (state.kind === 'char') ways.set(state, 1)
    else if (!isDead) {
      const nexts = state.kind === 'fork' ? state.options() : [state.next]
      for (const next of state.kind === 'look' ? [state.inside, ...nexts] : nexts)
        add(ways, waysFrom(next, isEmptyTurn || state.kind === 'begin-turn', depth + 1), 1)
    }
    known[+isEmptyTurn]!.set(state, ways)
    return ways
  }
}

/** One character for each set of atoms that take it. */
function alphabetOf({ tree, flags }: Machine): string[] {
  const atoms = new Map(nodesIn(tree).flatMap((node) => (isCharacter(node) ? [[node.source, node]] : [])))
  const testers = [...atoms.values()].map((node) => testerOf(node, flags))
  const spelled = [...atoms.keys()]
    .join('')
    .replace(/\\u([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
  const chars = new Map<string, string>()
  for (const char of new Set([...CHARS, ...spelled])) {
    const takers = testers.map((takes) => Number(takes(char))).join('')
    if (!chars.has(takers)) chars.set(takers, char)
  }
  return [...chars.values()]
}

/** What a slow regex does, for a message. */
export function describeSlowText(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 30)}…${text.slice(-6)}` : text
  return `can freeze the page: it tries too many ways to split a text such as ${JSON.stringify(shown)}`
}

/** What to do about one that has no known rewrite. */
export const SLOW_REGEX_MEND =
  'Leave it one way to take each character: no repeat directly inside a repeat, and no alternatives or repeats in a row that take the same text'
