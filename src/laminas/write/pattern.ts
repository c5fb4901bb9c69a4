import type { CustomPath } from '../../core/definition.js'
import { decode } from '../../core/encoding.js'
import { STARTS_SEGMENT } from '../../core/table/pattern.js'
import { regex, type RegexPath } from '../../core/regex.js'
import { forDecodedText } from '../regex/encoded.js'
import { hasNumberedGroups, numbered } from '../regex/numbered.js'
import { escapeRegex } from '../regex/pcre.js'
import { giveUp, type ParamToken, type Remark, type Token } from '../spec.js'

const PLAIN_NAME = /^[A-Za-z_]\w*$/

/** Where a path is written: after a slash, or in the middle of its parent's last segment. */
export interface Position {
  readonly startsSegment: boolean
}

/** The pathpair form of a path: a pattern where the grammar can express it, otherwise a regex. */
export function writePath(tokens: readonly Token[], position: Position, remark: Remark): string | CustomPath {
  const trapped = tokens.filter(
    (token, index): token is ParamToken =>
      token.kind === 'param' && !!token.spans && !startsSegment(tokens, index, '/', position),
  )
  const hasRegex = tokens.some((token) => token.kind === 'regex')
  const fitsRegex = tokens.every(
    (token) =>
      token.kind === 'text' ||
      token.kind === 'regex' ||
      (token.kind === 'param' && PLAIN_NAME.test(token.name)),
  )
  if (fitsRegex && (hasRegex || trapped.length > 0)) return writeRegex(tokens)
  if (hasRegex) giveUp('it chains a regex with optional parts or a wildcard. Make those a child route')
  for (const { name } of trapped)
    remark(`"${name}" starts in the middle of a segment, so it cannot hold slashes as it could before`)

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

function writeRegex(tokens: readonly Token[]): CustomPath {
  const flags = new Set<string>()
  let source = ''
  let spec = ''
  function embed(pattern: RegExp): string {
    for (const flag of pattern.flags) flags.add(flag)
    return pattern.source
  }
  for (const token of tokens) {
    if (token.kind === 'regex') {
      source += tokens.length > 1 ? `(?:${embed(token.pattern)})` : embed(token.pattern)
      spec += token.spec
    } else if (token.kind === 'param') {
      const constraint =
        token.constraint && token.isEncoded ? forDecodedText(token.constraint) : token.constraint
      source += `(?<${token.name}>${constraint ? embed(constraint) : `[^/${(token.stops ?? '').replace(/[\]^-]/g, '\\$&')}]+`})`
      spec += `%${token.name}%`
    } else if (token.kind === 'text') {
      source += escapeRegex(decode(token.text))
      spec += decode(token.text)
    }
  }
  try {
    const path = regex(new RegExp(source, [...flags].join('')), spec) as RegexPath
    return hasNumberedGroups(path.pattern) ? numbered(path) : path
  } catch (error) {
    return giveUp((error as Error).message.replace(/\.$/, ''))
  }
}
