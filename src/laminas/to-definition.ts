import { text } from '../core/codecs.js'
import type { Route } from '../core/table/compile-route.js'
import type { RouteDefinition } from '../core/definition.js'
import { record } from '../core/values.js'
import type { ParamToken, Remark, Spec, Token } from './spec.js'
import { writePath, writePattern } from './write-pattern.js'

const isParam = (token: Token): token is ParamToken => token.kind === 'param'

/** One route without its children and priority. Options that say nothing are left out. */
export function toDefinition(
  { parts, children, mayTerminate }: Spec,
  parent: Route | undefined,
  remark: Remark,
): RouteDefinition {
  const definition: RouteDefinition = {}
  const pathTokens = parts.flatMap((part) => part.path ?? [])
  const host = parts.findLast((part) => part.host)?.host
  const scheme = parts.findLast((part) => part.scheme)?.scheme
  const stepsAbove = parent?.steps ?? []
  // After a regex there is no telling, and no slash is supplied that Laminas would not have required.
  const path = writePath(
    pathTokens,
    { startsSegment: (stepsAbove.at(-1)?.kind ?? 'slash') === 'slash' },
    remark,
  )
  if (path) definition.path = path
  if (host) definition.host = writePattern(host, '.', { startsSegment: true })
  if (scheme) definition.scheme = scheme

  // A regex path has its constraints built in.
  const params = [...(host ?? []), ...(typeof path === 'string' ? pathTokens : [])].filter(isParam)
  const constraints = params.flatMap(({ name, constraint }) =>
    constraint ? [[name, constraint.flags ? constraint : constraint.source] as const] : [],
  )
  if (constraints.length > 0) definition.constraints = Object.fromEntries(constraints)
  const defaults = record(...parts.map((part) => part.defaults))
  if (Object.keys(defaults).length > 0) definition.defaults = { ...defaults }

  const hasPlace = (name: string): boolean =>
    !!parent?.params.has(name) || params.some((param) => param.name === name)
  const pairs = parts
    .flatMap((part) => (part.defaultsArePairs ? Object.keys(part.defaults) : []))
    .filter((name) => !hasPlace(name))
  if (pairs.length > 0) definition.pairs = Object.fromEntries(pairs.map((name) => [name, text]))
  const wildcard = pathTokens.at(-1)
  if (wildcard?.kind === 'wildcard' && wildcard.pair + wildcard.keyValue !== '//') {
    definition.delimiters = { pair: wildcard.pair, keyValue: wildcard.keyValue }
  }

  if (!children) return definition
  const hasNoPath = !path && !parent?.chain.some((route) => route.definition.path)
  // In Laminas such a route leaves even "/" to its children. With a path of its own, it loses that tie here too.
  return mayTerminate && hasNoPath ? { path: '/', ...definition } : { ...definition, mayTerminate }
}
