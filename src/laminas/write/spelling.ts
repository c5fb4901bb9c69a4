import type { RouteDefinition } from '../../core/definition.js'
import type { Route } from '../../core/table/compile-route.js'
import { SLASH } from '../../core/table/pattern.js'
import type { Spec, Token } from '../spec.js'
import { paramsOf } from './rename.js'

type Spelling = Pick<RouteDefinition, 'trailingSlash' | 'verbatim' | 'plusAsSpace'>

/** The options with which a route writes and reads URLs as its framework did. Those that change nothing are left out. */
export function spellingOf(
  path: readonly Token[],
  { isZf1, children }: Spec,
  parent: Route | undefined,
): Spelling {
  const hasGroup = path.some(({ kind }) => kind === 'open')
  const hasWildcard = path.some(({ kind }) => kind === 'wildcard')
  if (isZf1) {
    const readsValues = hasWildcard || path.some((token) => paramsOf(token).length > 0)
    // Zend forgives a trailing slash, but needs each default that a child or a pair follows. Without a
    // requirement on the last param, pathpair needs those before a pair as well.
    const isLastConstrained = !!path.findLast((token) => token.kind === 'param')?.constraint
    return {
      ...(hasGroup &&
        (children || (hasWildcard && isLastConstrained)) &&
        !parent?.verbatim && { verbatim: true }),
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
  const isPlain = !hasGroup && !hasParam && !isOnlySlash && !/\/\/|\/\*/.test(outline)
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
