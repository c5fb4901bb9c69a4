import type { RouteDefinition } from '../../core/definition.js'
import type { Route } from '../../core/table/compile-route.js'
import { parseRegex } from '../../analysis/samples/regex-tree.js'
import { SLASH } from '../../core/table/pattern.js'
import { endsInEmptyGroup, mayWriteLastSlash } from '../regex/tree.js'
import type { Spec, Token } from '../spec.js'
import { paramsOf } from './rename.js'

type Spelling = Pick<RouteDefinition, 'trailingSlash' | 'verbatim' | 'plusAsSpace'>

/** The options with which a route writes and reads URLs as its framework did. Those that change nothing are left out. */
export function spellingOf(
  path: readonly Token[],
  { isZf1, children, parts }: Spec,
  parent: Route | undefined,
): Spelling {
  const hasGroup = path.some(({ kind }) => kind === 'open')
  const hasWildcard = path.some(({ kind }) => kind === 'wildcard')
  const last = path.at(-1)
  if (isZf1) {
    const writesSlash =
      last?.kind === 'regex' && mayWriteLastSlash(last.spec, parseRegex(last.pattern.source))
    const readsValues = hasWildcard || path.some((token) => paramsOf(token).length > 0)
    // Zend needs each default that a child follows, and writes a trailing slash only from a `reverse`.
    return {
      ...((children ? hasGroup : writesSlash) && !parent?.verbatim && { verbatim: true }),
      ...(readsValues && !parent?.plusAsSpace && { plusAsSpace: true }),
    }
  }

  const stepsAbove = parent?.steps ?? []
  const isBelowRoot = stepsAbove.some((step) => step !== SLASH)
  const above = !isBelowRoot ? '' : stepsAbove.at(-1) === SLASH ? 'x/' : 'x'
  const outline = above + path.map(outlineOf).join('')
  const hasParam = path.some(({ kind }) => kind === 'param')
  // A child that adds only a slash needs `verbatim` to win that URL from its parent.
  const isOnlySlash = outline === 'x/' && above === 'x'
  const keepsLastSlash = last?.kind === 'regex' && endsInEmptyGroup(parseRegex(last.pattern.source))
  const hasOptionalHost = parts.some(({ host = [] }) =>
    host.some(
      ({ kind }, index) =>
        kind === 'open' && host[index + 2]?.kind === 'close' && host[index + 1]!.kind === 'text',
    ),
  )
  const hasChoice = hasGroup || hasParam || keepsLastSlash || hasOptionalHost
  const isPlain = !hasChoice && !isOnlySlash && !/\/\/|\/\*/.test(outline)
  // The parent's last slash may be in a group, which only its own option tells.
  const endsInSlash = outline === above ? !!parent?.definition.trailingSlash : /[^/]\/+$/.test(outline)
  return {
    ...(endsInSlash && { trailingSlash: 'always' }),
    ...(!isPlain && !parent?.verbatim && { verbatim: true }),
  }
}

/** The slashes of a token, with `*` for a wildcard and `x` for anything else. */
function outlineOf(token: Token): string {
  if (token.kind === 'wildcard') return '*'
  const text = token.kind === 'text' ? token.text : token.kind === 'regex' ? token.spec : 'x'
  return text.replace(/[^/]+/g, 'x')
}
