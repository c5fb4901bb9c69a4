import { isObject, type Params } from '../../core/values.js'
import { entriesOf, inOrder } from '../key-order.js'
import { anchorAtOuterEnds } from '../regex/anchors.js'
import { convertPcre, escapeRegex } from '../regex/pcre.js'
import { remarkOnStrayConstraints } from './ignored-keys.js'
import { partsToChain } from './laminas.js'
import {
  giveUp,
  phpArray,
  phpString,
  phpTrue,
  type Part,
  type Reading,
  type Remark,
  type Spec,
  type Token,
} from '../spec.js'
import { readZf1Regex } from './zf1-regex.js'

const ROOT: Token = { kind: 'text', text: '/' }
const WILDCARD: Token = { kind: 'wildcard', pair: '/', keyValue: '/' }

/** Reads a route of Zend Framework 1. `type` is the short name of a standard type, in lower case. */
export function readZf1(type: string, config: Params, reading: Reading): Spec {
  const { include, remark, modules } = reading
  const chained = (): unknown[] =>
    isObject(config.chain)
      ? Object.values(config.chain)
      : phpString(config.chain, 'chain')
          .split(',')
          .map((name) => name.trim())
  const parts =
    type === 'chain'
      ? joinChain(chained().flatMap((name) => partsToChain(include(name))))
      : [type === 'module' ? readModule(config, modules(), remark) : readPart(type, config, reading)]

  // A chain given as a string is another route, and takes that route's name.
  const chains = entriesOf(phpArray(config.chains, 'chains')).map(([key, child]): [string, unknown] => [
    typeof child === 'string' ? child : key,
    child,
  ])
  const isParent = chains.length > 0 || phpTrue(config.abstract)
  return {
    parts,
    children: isParent ? inOrder(chains) : undefined,
    mayTerminate: false,
    isZf1: true,
  }
}

/** Each link of a chain takes all the segments that it can, so a default is left out only at the end of the URL. */
function joinChain(parts: readonly Part[]): Part[] {
  const lastNeeded = parts.findLastIndex(
    ({ path = [] }) =>
      path.length > 0 && path[0]!.kind !== 'open' && path[0] !== WILDCARD && path[0] !== ROOT,
  )
  return parts.map((part, index) =>
    index < lastNeeded && part.path
      ? { ...part, path: part.path.filter(({ kind }) => kind !== 'open' && kind !== 'close') }
      : part,
  )
}

/** Zend takes the first segment for a module only if it has a folder of that name, which no config need tell. */
function readModule(config: Params, named: readonly string[], remark: Remark): Part {
  const defaults = {
    module: 'default',
    controller: 'index',
    action: 'index',
    ...phpArray(config.defaults, 'defaults'),
  }
  const modules = [...new Set([String(defaults.module), ...named])]
  const constraint = new RegExp(modules.map(escapeRegex).join('|'), 'i')
  remark(
    `it knows only the modules that the config names (${modules.join(', ')}). ` +
      `List the others in its constraint on "module", as in /${constraint.source}|blog/i`,
  )
  const param = (name: string): Token => ({ kind: 'param', name })
  const path: Token[] = [
    { kind: 'open' },
    { kind: 'text', text: '/' },
    { kind: 'param', name: 'module', constraint },
    { kind: 'close' },
    ...toPath([param('controller'), param('action'), WILDCARD], defaults),
  ]
  return { defaults, defaultsArePairs: true, path }
}

function readPart(type: string, config: Params, reading: Reading): Part {
  const { remark } = reading
  const defaults = phpArray(config.defaults, 'defaults')
  const route = phpString(config.route, 'route').replace(/^\/+|\/+$/g, '')
  function pieces(separator: string): Token[] {
    const requirements = phpArray(config.reqs, 'reqs')
    const tokens = route
      .split(separator)
      .filter(Boolean)
      .map((piece) => readPiece(piece, requirements, remark))
    remarkOnStrayConstraints(requirements, tokens, config.chains, remark)
    return tokens
  }

  switch (type) {
    case 'static':
      return { defaults, path: [{ kind: 'text', text: `/${route}` }] }
    case 'hostname': {
      const host = pieces('.')
        .flatMap((token): Token[] => [{ kind: 'text', text: '.' }, token])
        .slice(1)
      return { defaults, host, ...(config.scheme != null && { scheme: phpString(config.scheme, 'scheme') }) }
    }
    case 'regex':
      return readZf1Regex(route, config, reading)
    default:
      return { defaults, path: toPath(pieces('/'), defaults) }
  }
}

/** A whole segment is a param, a wildcard or text. A doubled `:` or `@` at its start is that character. */
function readPiece(piece: string, requirements: Params, remark: Remark): Token {
  if (piece === '*') return WILDCARD
  if (/^@[^@]/.test(piece)) return { kind: 'translated', text: piece.slice(1) }
  if (!/^:[^:]/.test(piece)) return { kind: 'text', text: piece.replace(/^([:@])\1/, '$1') }

  const name = piece.replace(/^:@?/, '')
  if (piece[1] === '@')
    remark(`the value of "${name}" is translated in Zend, and is not here. Give it a codec that does so`)
  if (!Object.hasOwn(requirements, name)) return { kind: 'param', name }
  const source = phpString(requirements[name], `reqs.${name}`)
  const what = `the requirement on "${name}"`
  const pattern = convertPcre(source, what, { ignoreCase: true, unicode: true })
  return { kind: 'param', name, constraint: anchorAtOuterEnds(pattern, what, remark) }
}

/** Params at the end are optional if they have a default. Nothing after a wildcard is ever reached. */
function toPath(pieces: readonly Token[], defaults: Params): Token[] {
  const wildcard = pieces.findIndex((token) => token.kind === 'wildcard')
  if (wildcard >= 0 && wildcard < pieces.length - 1) giveUp('it has segments after "*"')
  const segments = wildcard < 0 ? pieces : pieces.slice(0, -1)
  const lastNeeded = segments.findLastIndex(
    (token) => token.kind !== 'param' || !Object.hasOwn(defaults, token.name),
  )

  const path: Token[] = []
  segments.forEach((token, index) => {
    if (index > lastNeeded) path.push({ kind: 'open' })
    path.push({ kind: 'text', text: '/' }, token)
  })
  const optional = segments.slice(lastNeeded + 1)
  const closes = optional.map((): Token => ({ kind: 'close' }))
  const pairs = wildcard < 0 ? [] : [WILDCARD]
  // Pairs start only after the last param. Outside its group, they would take a value that fails its requirement.
  const canRefuse = optional.some((token) => token.kind === 'param' && token.constraint)
  path.push(...(canRefuse ? [...pairs, ...closes] : [...closes, ...pairs]))
  return path.length > 0 ? path : [ROOT]
}
