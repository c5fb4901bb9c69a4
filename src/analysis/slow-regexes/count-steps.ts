import { anchored } from '../../core/table/rule.js'
import { buildMachine, type Machine, type State } from './machine.js'

/** A way through a regex that is being tried, or is still to be. */
interface Thread {
  state: State
  at: number
  /** Whether the latest turn of a repeat has taken nothing yet. */
  isEmptyTurn: boolean
  marks: readonly number[]
}

/** Put below the options of a fork, so that it comes up once they have all failed. */
interface Failure {
  readonly costs: Map<number, number>
  readonly key: number
  readonly stepsBefore: number
}

/** The most steps that are really taken. Others are only added up, from what the same fork cost before. */
const MAX_WORK = 2_000_000

/** Whether a whole text fits a regex. One that the regex would take too long on does not. */
export function fitsQuickly(pattern: RegExp, text: string): boolean {
  const whole = anchored(pattern)
  return !exceedsSteps(buildMachine(whole), text, MAX_WORK) && whole.test(text)
}

/** Whether the engine would take more than `limit` steps to test a text. Finding out never takes long. */
export function exceedsSteps(
  { start, hasReferences, isOpaque }: Machine,
  text: string,
  limit: number,
): boolean {
  if (isOpaque) return true
  const chars = [...text]
  const costsByFork = new Map<State, Map<number, number>>()
  let steps = 0
  let work = 0
  // With back-references every step is really taken, and costs more.
  const maxWork = hasReferences ? MAX_WORK / 10 : MAX_WORK
  const isOver = (): boolean => steps > limit || work > maxWork

  /** The marks of the first way that gets to the end, if one does. */
  function run(first: Thread): readonly number[] | undefined {
    const stack: (Thread | Failure)[] = [first]
    while (stack.length > 0 && !isOver()) {
      const top = stack.pop()!
      if ('costs' in top) {
        top.costs.set(top.key, steps - top.stepsBefore)
        continue
      }
      steps++
      work++
      const { state } = top
      if (state.kind === 'done') return top.marks
      if (state.kind === 'fork') branch(top, state.options(), stack)
      else if (passes(top, state)) {
        top.state = state.next
        stack.push(top)
      }
    }
    return undefined
  }

  function branch(thread: Thread, options: readonly State[], stack: (Thread | Failure)[]): void {
    // With back-references, what follows a fork also depends on the way there.
    if (options.length > 1 && !hasReferences) {
      const costs = costsByFork.get(thread.state) ?? new Map<number, number>()
      const key = thread.at * 2 + Number(thread.isEmptyTurn)
      steps += costs.get(key) ?? 0
      if (costs.has(key)) return
      costsByFork.set(thread.state, costs)
      stack.push({ costs, key, stepsBefore: steps })
    }
    const { at, isEmptyTurn, marks } = thread
    for (let index = options.length - 1; index >= 0; index--)
      stack.push({ state: options[index]!, at, isEmptyTurn, marks })
  }

  /** Moves a thread over one state, unless it fails there. */
  function passes(thread: Thread, state: Extract<State, { next: State }>): boolean {
    const { at, marks } = thread
    switch (state.kind) {
      case 'char': {
        const char = chars[state.direction > 0 ? at : at - 1]
        thread.at += state.direction
        thread.isEmptyTurn = false
        return char !== undefined && state.takes(char)
      }
      case 'begin-turn':
        return (thread.isEmptyTurn = true)
      case 'end-turn':
        return !thread.isEmptyTurn
      case 'anchor':
        return holdsAt(state.source, chars, at)
      case 'look': {
        const found = run({ ...thread, state: state.inside })
        thread.marks = found ?? marks
        return !found === state.isNegative
      }
      case 'mark':
        thread.marks = Object.assign([...marks], { [state.slot]: at })
        return true
      default: {
        const taken = chars.slice(marks[state.slot] ?? 0, marks[state.slot + 1] ?? 0)
        work += taken.length
        thread.at += taken.length
        thread.isEmptyTurn &&= taken.length === 0
        return taken.every((char, index) => char === chars[at + index])
      }
    }
  }

  run({ state: start, at: 0, isEmptyTurn: false, marks: [] })
  return isOver()
}

function holdsAt(anchor: string, chars: readonly string[], at: number): boolean {
  if (anchor === '^') return at === 0
  if (anchor === '$') return at === chars.length
  const isEdge = /\w/.test(chars[at - 1] ?? '') !== /\w/.test(chars[at] ?? '')
  return isEdge === (anchor === '\\b')
}
