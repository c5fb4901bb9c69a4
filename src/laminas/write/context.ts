import {
  isAssertion,
  nodesIn,
  parseRegex,
  printInside,
  printRegex,
  type Node,
} from '../../analysis/samples/regex-tree.js'
import { mayTake } from '../regex/tree.js'
import type { ParamToken, Remark, Token } from '../spec.js'

// Laminas makes one regex of a whole pattern, so a constraint can act on what follows its value: a lazy repeat
// leaves it as much as it can, and a lookahead sees it. Here a constraint only accepts or refuses its value.

/** The ways to write "the segment ends here". */
const AT_BOUNDARY = /^\(\?(=(\\\/\|\$|\$\|\\\/|\((\?:)?(\\\/\|\$|\$\|\\\/)\))|!\[\^\\?\/\])\)$/

const isLookahead = ({ source }: Node): boolean => source === '(?=' || source === '(?!'

function isLazy({ constraint }: ParamToken): boolean {
  const hasLazy = (node: Node): boolean =>
    !isAssertion(node) && ((node.isLazy && node.min < node.max) || node.branches.flat().some(hasLazy))
  return !!constraint && hasLazy(parseRegex(constraint.source))
}

/** The characters that can come first after the token at `index`. `undefined` stands for any. */
function firstAfter(tokens: readonly Token[], index: number): (string | undefined)[] {
  const firsts: (string | undefined)[] = []
  /** For each group that has opened since, whether something in it has taken a character already. */
  const taken: boolean[] = []
  for (const token of tokens.slice(index + 1)) {
    if (token.kind === 'open') taken.push(taken.at(-1) ?? false)
    else if (token.kind === 'close') taken.pop()
    else if (!taken.at(-1)) {
      firsts.push(
        token.kind === 'text' ? token.text[0] : token.kind === 'wildcard' ? token.pair[0] : undefined,
      )
      if (taken.length === 0) break
      taken[taken.length - 1] = true
    }
  }
  return firsts
}

const takesAny = (node: Node, { flags }: RegExp, chars: readonly (string | undefined)[]): boolean =>
  chars.some((char) => char === undefined || mayTake(char, node, flags))

/** Whether the param at `index` is lazy, and a greedy one could take text from what follows. */
function givesWay(tokens: readonly Token[], index: number): boolean {
  const param = tokens[index] as ParamToken
  const rest = tokens.slice(index + 1)
  const hasChoice =
    rest.some(({ kind }) => kind === 'param' || kind === 'wildcard') ||
    (rest.some(({ kind }) => kind === 'open') &&
      rest.some((token) => token.kind === 'text' && token.text !== '/'))
  const { constraint } = param
  return (
    hasChoice &&
    isLazy(param) &&
    takesAny(parseRegex(constraint!.source), constraint!, firstAfter(tokens, index))
  )
}

/** Whether a constraint has a lookahead whose answer depends on which of these characters follows the value. */
function looksPast({ constraint }: ParamToken, firsts: readonly (string | undefined)[]): boolean {
  if (!constraint || firsts.length === 0) return false
  return nodesIn(parseRegex(constraint.source)).some(
    (node) =>
      isLookahead(node) &&
      (nodesIn(node).some(({ source }) => source === '$') ||
        takesAny(parseRegex(printInside(node)), constraint, firsts)),
  )
}

function endsInLookahead({ source }: RegExp): boolean {
  const last = parseRegex(source).branches[0]!.at(-1)
  return !!last && isLookahead(last) && !AT_BOUNDARY.test(printRegex(last))
}

/** The params that only one regex for the whole path reads as Laminas did. */
export function paramsInContext(tokens: readonly Token[]): ParamToken[] {
  // A trailing slash is forgiven, so it is nothing that a constraint could act on.
  const last = tokens.findLastIndex((token) =>
    token.kind === 'text' ? token.text !== '/' : !/open|close/.test(token.kind),
  )
  return tokens.filter(
    (token, index): token is ParamToken =>
      token.kind === 'param' &&
      index < last &&
      (givesWay(tokens, index) || looksPast(token, firstAfter(tokens, index))),
  )
}

/** Says "the segment ends here" with a slash in the pattern, where a constraint said it with a lookahead. */
export function settleLookaheads(given: readonly Token[], hasChildren: boolean, remark: Remark): Token[] {
  const tokens = [...given]
  for (let index = 0; index < tokens.length; index++) {
    const param = tokens[index]!
    if (param.kind === 'regex' && hasChildren && endsInLookahead(param.pattern))
      remark(
        "the lookahead at the end of its regex no longer sees the paths of the route's children. Check it",
      )
    if (param.kind !== 'param' || !param.constraint) continue
    const [nodes, other] = parseRegex(param.constraint.source).branches
    const [open, slash, close] = tokens.slice(index + 1)
    const last = nodes!.at(-1)
    if (last && !other && AT_BOUNDARY.test(printRegex(last))) {
      const isOptionalSlash =
        open?.kind === 'open' && slash?.kind === 'text' && slash.text === '/' && close?.kind === 'close'
      if (isOptionalSlash) tokens.splice(index + 1, 3, slash)
      if (firstAfter(tokens, index).some((char) => char !== '/')) continue
      const source = nodes!.slice(0, -1).map(printRegex).join('')
      tokens[index] = { ...param, constraint: new RegExp(source, param.constraint.flags) }
    } else if (hasChildren && looksPast(param, ['/'])) {
      remark(
        `the lookahead in the constraint on "${param.name}" no longer sees the paths of the route's children. Check it`,
      )
    }
  }
  return tokens
}

/** A host has no empty label, and a lazy param takes one label if a later param can take the rest. */
export function settleHost(tokens: readonly Token[], remark: Remark): Token[] {
  const isDot = (token: Token | undefined, end: 0 | -1): boolean =>
    token?.kind === 'text' && token.text.at(end) === '.'
  return tokens.map((token, index) => {
    if (token.kind !== 'param') return token
    const [before, after] = [tokens[index - 1], tokens[index + 1]]
    const fillsLabel =
      (!before || before.kind === 'open' || before.kind === 'close' || isDot(before, -1)) &&
      (!after || after.kind === 'open' || after.kind === 'close' || isDot(after, 0))
    const isLastSpanning = !tokens.slice(index + 1).some((later) => later.kind === 'param' && later.spans)
    const isOneLabel = fillsLabel && !isLastSpanning && isLazy(token)
    const hasOptionalRest = tokens.slice(index + 1).some(({ kind }) => kind === 'open')
    if (!isOneLabel && givesWay(tokens, index) && (hasOptionalRest || !fillsLabel))
      remark(
        `"${token.name}" now takes as much of the host as it can, though its constraint is lazy. Narrow the constraint`,
      )
    return { ...token, mayBeEmpty: !!token.mayBeEmpty && !fillsLabel, spans: !!token.spans && !isOneLabel }
  })
}
