import { isAbsent, type Params } from '../../core/values.js'
import type { ParamToken, Remark, Token } from '../spec.js'

// In Laminas, a param whose constraint takes '' still needs the slashes around it: `[/:key/:value]` takes `/a/`, and
// not `/a`. pathpair cannot tell those two apart, so an optional `value` would let the group take what is another's.

/** An optional group: where it opens and closes. */
type Span = readonly [open: number, close: number]

const isSlash = (token: Token | undefined): boolean => token?.kind === 'text' && token.text === '/'

/** Makes a param that may be empty a required one, wherever leaving it out could misread a URL. */
export function settleEmptyParams(
  tokens: readonly Token[],
  { defaults, hasChildren }: { defaults: Params; hasChildren: boolean },
  remark: Remark,
): Token[] {
  const spans = spansOf(tokens)
  const inside = ([open, close]: Span): Token[] => tokens.slice(open + 1, close)
  const paramsIn = (stretch: readonly Token[]): number =>
    stretch.filter(({ kind }) => kind === 'param').length
  const slashesIn = (span: Span): number =>
    inside(span).reduce(
      (sum, token) => sum + (token.kind === 'text' ? token.text.split('/').length - 1 : 0),
      0,
    )

  function mayStayEmpty({ name }: ParamToken, index: number): boolean {
    const before = tokens[index - 1]
    // Within a segment, nothing is forgiven, and an optional param says just what the constraint did.
    if (before?.kind === 'text' && !before.text.endsWith('/')) return true
    const after = tokens[index + 1]
    if (after?.kind === 'text' && !after.text.startsWith('/')) return true

    // Laminas writes the default, and never an empty segment.
    if (!isAbsent(defaults[name]) && tokens.slice(index + 1).some(({ kind }) => kind !== 'close'))
      return false

    const isAfterRest = tokens.slice(0, index).some((token) => token.kind === 'param' && token.spans)
    if (isAfterRest && isSlash(before)) {
      remark(`"${name}" can no longer be empty, or a param before it that takes slashes would take its value`)
      return false
    }

    const group = spans.find(([open, close]) => open < index && index < close)
    const earlier = spans.filter(([, close]) => close < index)
    if (!group) {
      const isSafe = !earlier.some((span) => paramsIn(inside(span)) > 0)
      if (!isSafe)
        remark(`"${name}" can no longer be empty, or an optional param before it would take its value`)
      return isSafe
    }
    const isLast = !hasChildren && paramsIn(tokens.slice(index + 1)) === 0
    const hasOwnWord = inside(group).some((token) => token.kind === 'text' && token.text !== '/')
    // With no other optional part in the pattern, there is none to take a URL from.
    if (spans.length === 1 && isLast) return hasOwnWord || paramsIn(inside(group)) > 1
    return (
      isLast && hasOwnWord && paramsIn(inside(group)) === 1 && earlier.every((span) => slashesIn(span) < 2)
    )
  }

  for (const { name } of toldApartBySlashes(tokens, spans))
    remark(`"${name}" alone may be read as the optional param before it, since slashes are forgiven here`)

  return tokens.map((token, index) =>
    token.kind === 'param' && token.mayBeEmpty ? { ...token, mayBeEmpty: mayStayEmpty(token, index) } : token,
  )
}

/** The `b` of `[/:a]/[:b]`, `/[:a/][:b]` and `[/:a][/:b/]`: only a slash more or less told Laminas that a value is not `a`. */
function toldApartBySlashes(tokens: readonly Token[], spans: readonly Span[]): ParamToken[] {
  return spans.flatMap(([open, close]) => {
    const hasSlashBetween = isSlash(tokens[close + 1])
    const next = spans.find(([start]) => start === close + (hasSlashBetween ? 2 : 1))
    if (!next || !tokens.slice(open, close).some(({ kind }) => kind === 'param')) return []
    const [first, second] = tokens.slice(next[0] + 1)
    const param = isSlash(first) && !hasSlashBetween ? second : first
    const endsDiffer = isSlash(tokens[close - 1]) !== isSlash(tokens[next[1] - 1])
    return param?.kind === 'param' && (hasSlashBetween || endsDiffer) ? [param] : []
  })
}

/** Inner groups come before those around them. One that holds only a slash changes no match, and is left out. */
function spansOf(tokens: readonly Token[]): Span[] {
  const opens: number[] = []
  return tokens.flatMap((token, index): Span[] => {
    if (token.kind === 'open') opens.push(index)
    if (token.kind !== 'close') return []
    const open = opens.pop()!
    return index === open + 2 && isSlash(tokens[open + 1]) ? [] : [[open, index]]
  })
}
