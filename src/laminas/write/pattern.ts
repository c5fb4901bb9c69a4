import type { CustomPath } from '../../core/definition.js'
import { decode } from '../../core/encoding.js'
import { STARTS_SEGMENT } from '../../core/table/pattern.js'
import type { Params } from '../../core/values.js'
import { giveUp, type ParamToken, type Remark, type Token } from '../spec.js'
import { paramsInContext } from './context.js'
import { writeRegex } from './regex-path.js'

const PLAIN_NAME = /^[A-Za-z_]\w*$/

/** Where a path is written: after a slash, or in the middle of its parent's last segment. */
export interface Position {
  readonly startsSegment: boolean
}

/** The pathpair form of a path: a pattern where the grammar can express it, otherwise a regex. */
export function writePath(
  tokens: readonly Token[],
  position: Position,
  defaults: Params,
  remark: Remark,
): string | CustomPath {
  const trapped = tokens.filter(
    (token, index): token is ParamToken =>
      token.kind === 'param' && !!token.spans && !startsSegment(tokens, index, '/', position),
  )
  const hasRegex = tokens.some((token) => token.kind === 'regex')
  const inContext = paramsInContext(tokens)
  const hasGroups = tokens.some(({ kind }) => kind === 'open')
  // A spec marks its optional parts with brackets, so its text can have none.
  const takesGroups = inContext.length > 0 && !hasRegex
  const fitsRegex = tokens.every(
    (token) =>
      (token.kind === 'text' && !(hasGroups && /[[\]]/.test(decode(token.text)))) ||
      (takesGroups && (token.kind === 'open' || token.kind === 'close')) ||
      token.kind === 'regex' ||
      (token.kind === 'param' && PLAIN_NAME.test(token.name)),
  )
  if (fitsRegex && (hasRegex || trapped.length + inContext.length > 0))
    return writeRegex(tokens, defaults, remark)
  if (hasRegex) giveUp('it chains a regex with optional parts or a wildcard. Make those a child route')
  for (const { name } of trapped)
    remark(`"${name}" starts in the middle of a segment, so it cannot hold slashes as it could before`)
  for (const { name } of inContext)
    remark(
      `the constraint on "${name}" is lazy or looks ahead, but here it sees only its value, and takes all that it can. Check it`,
    )

  const pattern = writePattern(tokens, '/', position)
  // pathpair would supply a slash here, and Laminas does not. An empty group prevents that.
  return !position.startsSegment && STARTS_SEGMENT.test(pattern) ? `[]${pattern}` : pattern
}

function startsSegment(
  tokens: readonly Token[],
  index: number,
  separator: string,
  position: Position,
): boolean {
  let before = index - 1
  while (tokens[before]?.kind === 'open') before--
  // `[/]` and `[:lang/]` end in a slash if they are there at all.
  while (tokens[before]?.kind === 'close') before--
  const token = tokens[before]
  return token ? token.kind === 'text' && token.text.endsWith(separator) : position.startsSegment
}

export function writePattern(tokens: readonly Token[], separator: '/' | '.', position: Position): string {
  const pieces = tokens.map((token, index) => {
    switch (token.kind) {
      case 'text':
        return token.text.replace(/[\\:*{}[\]?#]/g, '\\$&')
      case 'translated':
        return `{${token.text}}`
      case 'param':
        return writeParam(token, !!token.spans && startsSegment(tokens, index, separator, position))
      case 'wildcard':
        return token.pair === '/' ? '/*' : '*'
      default:
        return token.kind === 'open' ? '[' : ']'
    }
  })
  // A closing colon keeps what follows out of a param's name.
  const runsOn = (index: number): boolean =>
    tokens[index]!.kind === 'param' &&
    !pieces[index]!.endsWith(']') &&
    /^[\w:{]/.test(pieces[index + 1] ?? '')
  return pieces.map((piece, index) => (runsOn(index) ? `${piece}:` : piece)).join('')
}

function writeParam({ name, stops, mayBeEmpty }: ParamToken, isRest: boolean): string {
  if (name.includes('"')) giveUp(`the param name ${name} has a quotation mark`)
  const param =
    (isRest ? '*' : ':') + (PLAIN_NAME.test(name) ? name : `"${name}"`) + (stops ? `{${stops}}` : '')
  return mayBeEmpty ? `[${param}]` : param
}
