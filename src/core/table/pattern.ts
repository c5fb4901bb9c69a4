import type { CustomPath } from '../definition.js'
import { decode, encodeLiteral } from '../encoding.js'
import { type Reject } from '../errors.js'
import { messageFor } from '../messages/message.js'
import { indexOrEnd } from '../url.js'
import { NOTHING } from '../values.js'

/** A segment boundary. Several in a row are one, and the end of the URL counts as one. */
export interface SlashStep {
  readonly kind: 'slash'
}

export interface TextStep {
  readonly kind: 'text'
  readonly text: string
  readonly encoded: string
}

export interface ParamStep {
  /** `rest` is a `*name`. */
  readonly kind: 'param' | 'rest'
  readonly name: string
  /** Characters that end the value, unless they are escaped. */
  readonly stops: string
}

/** Makes the `size` steps after it optional. */
export interface GroupStep {
  readonly kind: 'group'
  size: number
}

export interface WildcardStep {
  readonly kind: 'wildcard'
}

export interface CustomStep {
  readonly kind: 'custom'
  readonly path: CustomPath
  /** The steps of the path's `prefix`. */
  readonly prefix: readonly Step[]
}

/** A parsed pattern is a flat list of steps, so a child's list is simply appended to its parent's. */
export type Step = SlashStep | TextStep | ParamStep | GroupStep | WildcardStep | CustomStep

/** The steps of each param, stretch of text and optional ending seen so far. Routes repeat them, and share the steps. */
export type Lexicon = Map<string, readonly Step[]>

export const SLASH: SlashStep = { kind: 'slash' }

// In order: an escape, a param with its stops and closing colon, a translated literal, text, one other character.
const TOKEN = /\\(.)|([:*])(?:([A-Za-z_]\w*)|"([^"]+)")(?:\{([^{}]+)\})?:?|\{([^{}]+)\}|([^\\:*{}[\]?#]+)|./su
const TOKENS = /* @__PURE__ */ new RegExp(TOKEN, 'ysu')
const SHARED_ENDING = /^[\w/-]*(\[\/:[^{]*)$/
export const STARTS_SEGMENT = /^\[*[\p{L}\p{N}:{]/u

/**
 * Parses a path pattern, or a host pattern when `separator` is a dot.
 * `translate` gives the text of a `{key}`.
 */
export function parsePattern(
  source: string,
  reject: Reject,
  lexicon: Lexicon,
  translate: (key: string) => string,
  separator = '/',
): Step[] {
  const steps: Step[] = source[0] !== '/' && STARTS_SEGMENT.test(source) ? [SLASH] : []
  const open: { group: GroupStep; step: number; position: number }[] = []
  const rejectAt = (at: number): never => reject(messageFor('bad pattern', source, at))

  /** The steps of a token that is new to the lexicon. */
  function learn(token: string, at: number): readonly Step[] {
    const { 1: escaped, 2: sigil, 3: name, 4: quoted, 5: stops = '', 6: key, 7: text } = TOKEN.exec(token)!
    if (key) return literalSteps(translate(key), separator)
    let found: Step[]
    if (sigil === ':') found = [{ kind: 'param', name: name ?? quoted!, stops }]
    else if (sigil) found = [SLASH, { kind: 'rest', name: name ?? quoted!, stops }]
    else found = literalSteps(escaped ?? text ?? rejectAt(at), separator)
    lexicon.set(token, found)
    return found
  }

  // Many routes end alike, as in `[/:action[/:id]]`, and share those steps. The param keeps a route from having
  // one group twice, and a `{key}` is spelled anew for each locale.
  const ending = SHARED_ENDING.exec(source)?.[1] ?? ''
  const known = lexicon.get(ending)
  const end = source.length - (known ? ending.length : 0)
  for (let position = 0, token; position < end; position += token.length) {
    token = tokenAt(source, position)
    if (token === '[') {
      const group: GroupStep = { kind: 'group', size: 0 }
      open.push({ group, step: steps.push(group), position })
    } else if (token === ']' && open.length > 0) {
      const { group, step } = open.pop()!
      group.size = steps.length - step
    } else if (token === '*' && /^]*$/.test(source.slice(position + 1)) && separator === '/') {
      steps.push({ kind: 'wildcard' })
    } else {
      const found = lexicon.get(token) ?? learn(token, position)
      for (let index = 0; index < found.length; index++) steps.push(found[index]!)
    }
  }
  if (open[0]) rejectAt(open[0].position)
  if (known) for (let index = 0; index < known.length; index++) steps.push(known[index]!)
  else if (ending) lexicon.set(ending, steps.slice(steps.findIndex(({ kind }) => kind === 'group')))
  return steps
}

/** Testing and slicing is several times quicker than listing the matches. */
function tokenAt(source: string, position: number): string {
  TOKENS.lastIndex = position
  TOKENS.test(source)
  return source.slice(position, TOKENS.lastIndex)
}

/** The steps for plain text, which may be percent-encoded. */
export function literalSteps(source: string, separator = '/'): Step[] {
  const steps: Step[] = []
  for (let start = 0, end; start <= source.length; start = end + 1) {
    end = indexOrEnd(source, separator, start)
    const text = decode(source.slice(start, end))
    if (start > 0) steps.push(SLASH)
    if (text) steps.push({ kind: 'text', text, encoded: encodeLiteral(text) })
  }
  return steps
}

/** The names of the params that a step reads. */
export function namesOf(step: Step): readonly string[] {
  if (step.kind === 'custom') return step.path.names
  return 'name' in step ? [step.name] : NOTHING
}

/** The steps inside the group that stands at `index`. */
export function groupContent(steps: readonly Step[], index: number): Step[] {
  return steps.slice(index + 1, index + 1 + (steps[index] as GroupStep).size)
}

/** Whether a segment ends after the step at `index`, whichever groups are taken. */
export function endsSegment(steps: readonly Step[], index: number): boolean {
  const next = steps[index + 1] ?? SLASH
  if (next.kind !== 'group') return next === SLASH
  return next.size > 0 && steps[index + 2] === SLASH && endsSegment(steps, index + 1 + next.size)
}

/** The positions of the steps that are outside every group. A group's own step is among them. */
export function outerPositions(steps: readonly Step[]): number[] {
  const positions: number[] = []
  for (let index = 0; index < steps.length; index++) {
    positions.push(index)
    const step = steps[index]!
    if (step.kind === 'group') index += step.size
  }
  return positions
}

/** Whether a path takes pairs. */
export function endsInWildcard(steps: readonly Step[]): boolean {
  return steps[steps.length - 1]!.kind === 'wildcard'
}
