import { fitsQuickly } from '../../analysis/slow-regexes/count-steps.js'
import type { Route } from '../../core/table/compile-route.js'
import { SLASH } from '../../core/table/pattern.js'
import type { Token } from '../spec.js'

// Tidy hrefs need no `verbatim`. But that option also reads two kinds of old URL, and a route that has them keeps it:
// `/shop/`, which opens a child where `/shop` opens its parent, and `/cheese//goat`, which leaves a param out.

const OPEN: Token = { kind: 'open' }
const CLOSE: Token = { kind: 'close' }
const text = (content: string): Token => ({ kind: 'text', text: content })

// These two are tested on the outline of a path.

const OPTIONAL_PARAM = String.raw`(?:\[p(?:[^[\]]|\[[^[\]]*\])*\]|e)`

/** An optional param that only a doubled slash shows to be left out: `/[p]/p` or `[/p]//p`. */
const GAP = new RegExp(
  String.raw`(?:[/d]\]*${OPTIONAL_PARAM}[[\]]*[/d]|p/?\][[\]]*(?:d|/[[\]]*/))[[\]/]*[pe]`,
)

/** A slash at the end, or one before an optional param that fills its segment. */
const LOOSE_SLASH = new RegExp(String.raw`(/|\[/\])(?:${OPTIONAL_PARAM}(?=\[*[/w]|\]*$)|(?=\]*$))`, 'g')

/** How a route of a tidy table is written. */
export interface Tidied {
  readonly tokens: readonly Token[]
  readonly options: { readonly verbatim?: boolean; readonly trailingSlash?: 'never' }
}

/** The tokens and options with which a route writes pathpair's own hrefs, and still reads the old ones. */
export function tidy(tokens: readonly Token[], parent: Route | undefined, hasChildren: boolean): Tidied {
  const bare = bareTextsOf(tokens)
  const isHeir = bare.has('/') && !!parent && leavesItsSlash(parent)
  const staysHeir = bare.has('') && !!parent?.verbatim
  const hasGap = GAP.test(outlineOf(tokens))
  const verbatim = isHeir || staysHeir || hasGap
  return {
    tokens: isHeir || hasGap ? withSlashesOnDemand(tokens, isHeir, hasChildren) : tokens,
    options: {
      ...(verbatim !== !!parent?.verbatim && { verbatim }),
      ...(hasGap && !isHeir && { trailingSlash: 'never' }),
    },
  }
}

/** Whether a route takes its own URL, and has no place for a slash at the end of it. */
function leavesItsSlash({ steps, chain }: Route): boolean {
  return steps.at(-1) !== SLASH && chain.some((route) => route.terminates && route.steps === steps)
}

/** Which of `''` and `'/'` the tokens can take. */
function bareTextsOf(tokens: readonly Token[]): Set<string> {
  const join = (starts: Set<string>, ends: readonly string[]): Set<string> =>
    new Set(
      [...starts].flatMap((start) => ends.map((end) => start + end)).filter((each) => /^\/?$/.test(each)),
    )
  const stack = [new Set([''])]
  for (const token of tokens) {
    if (token.kind === 'open') stack.push(new Set(['']))
    else {
      const ends = token.kind === 'close' ? ['', ...stack.pop()!] : [shortestOf(token)]
      stack.push(join(stack.pop()!, ends))
    }
  }
  return stack[0]!
}

function shortestOf(token: Token): string {
  if (token.kind === 'regex') return ['', '/'].find((each) => fitsQuickly(token.pattern, each)) ?? 'x'
  return token.kind === 'text' ? token.text : token.kind === 'param' && token.mayBeEmpty ? '' : 'x'
}

/** One character for each token: `p` is a param, `e` one that may be empty, `/` and `d` text that ends in one
 * slash or two, and `w` text that starts with one. */
function outlineOf(tokens: readonly Token[]): string {
  const charOf = (token: Token): string => {
    if (token.kind === 'param') return token.mayBeEmpty ? 'e' : 'p'
    if (token.kind === 'text')
      return token.text.endsWith('//')
        ? 'd'
        : token.text.endsWith('/')
          ? '/'
          : token.text[0] === '/'
            ? 'w'
            : 'x'
    return token.kind === 'open' ? '[' : token.kind === 'close' ? ']' : 'x'
  }
  return tokens.map(charOf).join('')
}

/** Groups each slash with the optional param after it, so that it is written only with that, and drops a last one.
 * The first may be what opens this route, and the last what keeps a URL from its children. */
function withSlashesOnDemand(tokens: readonly Token[], keepsFirst: boolean, keepsLast: boolean): Token[] {
  const result = [...tokens]
  const found = outlineOf(tokens).matchAll(LOOSE_SLASH)
  for (const { 0: stretch, 1: slash, index } of [...found].toReversed()) {
    const first = tokens[index]!
    const before = first.kind === 'text' && first.text !== '/' ? [text(first.text.slice(0, -1))] : []
    if (keepsFirst && before.length === 0 && tokens.slice(0, index).every(({ kind }) => kind === 'open'))
      continue
    const param = tokens.slice(index + slash!.length, index + stretch.length)
    if (keepsLast && param.length === 0) continue
    const own = slash === '/' ? [text('/')] : [OPEN, text('/'), CLOSE]
    result.splice(
      index,
      stretch.length,
      ...before,
      ...(param.length > 0 ? [OPEN, ...own, ...param, CLOSE] : []),
    )
  }
  return result
}
