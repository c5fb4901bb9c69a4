import { required, text, type Constraint, type ValueConstraint } from '../../core/codecs.js'
import type { Route } from '../../core/table/compile-route.js'
import type { CustomPath, RouteDefinition } from '../../core/definition.js'
import { show } from '../../core/errors.js'
import { record, type Params } from '../../core/values.js'
import { encoded } from '../regex/encoded.js'
import { tame } from '../regex/tame.js'
import type { ParamToken, QueryKey, Remark, Spec, Token } from '../spec.js'
import { settleHost, settleLookaheads } from './context.js'
import { settleEmptyParams } from './empty-params.js'
import { writePath, writePattern } from './pattern.js'
import { paramsOf, renameRepeats } from './rename.js'
import { spellingOf } from './spelling.js'
import { tidy } from './tidy.js'

const isParam = (token: Token): token is ParamToken => token.kind === 'param'

/** One route without its children and priority. Options that say nothing are left out. */
export function toDefinition(
  spec: Spec,
  parent: Route | undefined,
  remark: Remark,
  isTidy: boolean,
): RouteDefinition {
  const definition: RouteDefinition = {}
  const { children, mayTerminate } = spec
  const parts = renameRepeats(spec.parts, parent, remark)
  const defaults = record(...parts.map((part) => part.defaults))
  const asRead = settleEmptyParams(
    settleLookaheads(
      parts.flatMap((part) => part.path ?? []),
      !!children,
      remark,
    ),
    { defaults, hasChildren: !!children },
    remark,
  )
  const tidied = isTidy && !spec.isZf1 ? tidy(asRead, parent, !!children) : undefined
  const pathTokens = tidied?.tokens ?? asRead
  const hostTokens = parts.findLast((part) => part.host)?.host
  const host = hostTokens && settleHost(hostTokens, remark)
  const scheme = parts.findLast((part) => part.scheme)?.scheme
  const stepsAbove = parent?.steps ?? []
  // After a regex there is no telling, and no slash is supplied that Laminas would not have required.
  const path = writePath(
    pathTokens,
    { startsSegment: (stepsAbove.at(-1)?.kind ?? 'slash') === 'slash' },
    // Before a child, Laminas writes every default.
    children && !isTidy ? {} : defaults,
    remark,
  )
  if (parent) remarkOnParent(parent, path, defaults, remark)
  if (path) definition.path = path
  if (host) definition.host = writePattern(host, '.', { startsSegment: true })
  if (scheme) definition.scheme = scheme

  // A regex path has its constraints built in.
  const params = [...(host ?? []), ...(typeof path === 'string' ? pathTokens : [])].filter(isParam)
  const constraints = params.flatMap((param) =>
    param.constraint ? [[param.name, constraintOf(param, remark)]] : [],
  )
  if (constraints.length > 0) definition.constraints = Object.fromEntries(constraints)
  const inUrl = new Set([...(host ?? []), ...pathTokens].flatMap(paramsOf))
  for (const { name, place } of parent?.params.values() ?? []) if (place !== 'query') inUrl.add(name)
  const query = toQuery(
    parts.flatMap((part) => part.query ?? []),
    inUrl,
    defaults,
    remark,
  )
  if (Object.keys(defaults).length > 0) definition.defaults = { ...defaults }
  if (Object.keys(query).length > 0) definition.query = { ...query }

  const hasPlace = (name: string): boolean => inUrl.has(name) || name in query || !!parent?.params.has(name)
  const pairs = parts
    .flatMap((part) => (part.defaultsArePairs ? Object.keys(part.defaults) : []))
    .filter((name) => !hasPlace(name))
  if (pairs.length > 0) definition.pairs = Object.fromEntries(pairs.map((name) => [name, text]))
  const wildcard = pathTokens.at(-1)
  if (wildcard?.kind === 'wildcard' && wildcard.pair + wildcard.keyValue !== '//') {
    definition.delimiters = { pair: wildcard.pair, keyValue: wildcard.keyValue }
  }
  const spelling = spellingOf(pathTokens, spec, parent)
  Object.assign(
    definition,
    isTidy ? (tidied?.options ?? (spelling.plusAsSpace && { plusAsSpace: true })) : spelling,
  )

  if (spec.takesAnyPath) return { path: '/*', ...definition, unknownPairs: 'ignore' }
  if (!children) return definition
  const hasNoPath = !path && !parent?.chain.some((route) => route.definition.path)
  // In Laminas such a route leaves even "/" to its children. With a path of its own, it loses that tie here too.
  return mayTerminate && hasNoPath ? { path: '/', ...definition } : { ...definition, mayTerminate }
}

/** Reports where a child does not act on its parent's part of the URL as it did in Laminas. */
function remarkOnParent(parent: Route, path: string | CustomPath, defaults: Params, remark: Remark): void {
  if (path && parent.definition.query) {
    const what = typeof path === 'string' ? show(path) : 'its regex'
    remark(`${what} is written in the path, before its parent's query. Laminas wrote it after that`)
  }
  for (const { name, place } of parent.params.values()) {
    if ((place === 'path' || place === 'host') && name in defaults)
      remark(`its default for "${name}" no longer replaces the value that a parent reads from the URL`)
  }
}

function constraintOf({ name, constraint, isEncoded }: ParamToken, remark: Remark): ValueConstraint {
  if (!constraint) return text
  const pattern = tame(constraint, `the constraint on "${name}"`, remark)
  if (isEncoded) return encoded(pattern)
  return pattern.flags ? pattern : pattern.source
}

/** A query param is named after its key, so its default moves there. A required one has none, or links would lack it. */
function toQuery(
  keys: readonly QueryKey[],
  inUrl: ReadonlySet<string>,
  defaults: Params,
  remark: Remark,
): Record<string, Constraint> {
  const query = record<Constraint>()
  for (const { key, param, isRequired } of keys) {
    if (inUrl.has(key)) {
      remark(`"${key}" is a param of its path, so it is left out of the query. Pass it to href as "query"`)
      continue
    }
    const fallback = defaults[param.name]
    if (!inUrl.has(param.name)) delete defaults[param.name]
    if (!isRequired && fallback != null && fallback !== '') defaults[key] = fallback
    query[key] = isRequired ? required(constraintOf(param, remark)) : constraintOf(param, remark)
  }
  return query
}
