import { show } from '../core/errors.js'
import { isObject, type Params } from '../core/values.js'
import { convertPcre } from './pcre.js'
import { partsToChain, type Reading } from './read-laminas.js'
import {
  giveUp,
  phpArray,
  phpString,
  phpTrue,
  type Part,
  type Remark,
  type Spec,
  type Token,
} from './spec.js'

/** Reads a route of Zend Framework 1. */
export function readZf1(config: Params, { include, remark }: Reading): Spec {
  const type = String(config.type ?? '')
    .toLowerCase()
    .replace(/^\\?zend_controller_router_route_?/, '')
  const chained = (): unknown[] =>
    isObject(config.chain)
      ? Object.values(config.chain)
      : phpString(config.chain, 'chain')
          .split(',')
          .map((name) => name.trim())
  const parts =
    type === 'chain'
      ? chained().flatMap((name) => partsToChain(include(name)))
      : [readPart(type, config, remark)]

  // A chain given as a string is another route, and takes that route's name.
  const chains = Object.entries(phpArray(config.chains, 'chains')).map(([key, child]) => [
    typeof child === 'string' ? child : key,
    child,
  ])
  const isParent = chains.length > 0 || phpTrue(config.abstract)
  return { parts, children: isParent ? Object.fromEntries(chains) : undefined, mayTerminate: false }
}

function readPart(type: string, config: Params, remark: Remark): Part {
  const defaults = phpArray(config.defaults, 'defaults')
  if (type === 'module')
    giveUp(
      'it depends on which modules exist. Write it as "[/:module]/:controller/:action/*" with a constraint',
    )
  const route = phpString(config.route, 'route').replace(/^\/+|\/+$/g, '')
  const pieces = (separator: string): Token[] =>
    route
      .split(separator)
      .filter(Boolean)
      .map((piece) => readPiece(piece, phpArray(config.reqs, 'reqs'), remark))

  switch (type) {
    case '':
      return { defaults, path: toPath(pieces('/'), defaults) }
    case 'static':
      return { defaults, path: [{ kind: 'text', text: `/${route}` }] }
    case 'hostname': {
      const host = pieces('.')
        .flatMap((token): Token[] => [{ kind: 'text', text: '.' }, token])
        .slice(1)
      return { defaults, host, ...(config.scheme != null && { scheme: phpString(config.scheme, 'scheme') }) }
    }
    case 'regex':
      return readRegex(route, config, defaults)
    default:
      return giveUp(
        `its type ${show(config.type)} has no counterpart. Write it as a pattern or a custom path`,
      )
  }
}

/** A whole segment is a param, a wildcard or text. A doubled `:` or `@` at its start is that character. */
function readPiece(piece: string, requirements: Params, remark: Remark): Token {
  if (piece === '*') return { kind: 'wildcard', pair: '/', keyValue: '/' }
  if (/^@[^@]/.test(piece)) return { kind: 'translated', text: piece.slice(1) }
  if (!/^:[^:]/.test(piece)) return { kind: 'text', text: piece.replace(/^([:@])\1/, '$1') }

  const name = piece.replace(/^:@?/, '')
  if (piece[1] === '@')
    remark(`the value of "${name}" is translated in Zend, and is not here. Give it a codec that does so`)
  if (!Object.hasOwn(requirements, name)) return { kind: 'param', name }
  const source = phpString(requirements[name], `reqs.${name}`)
  const { pattern } = convertPcre(source, `the requirement on "${name}"`, { ignoreCase: true, unicode: true })
  return { kind: 'param', name, constraint: pattern }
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
  for (let open = segments.length - 1; open > lastNeeded; open--) path.push({ kind: 'close' })
  if (wildcard >= 0) path.push(pieces[wildcard]!)
  return path.length > 0 ? path : [{ kind: 'text', text: '/' }]
}

/** A regex route numbers its groups, names them in `map`, and builds URLs with `sprintf(reverse)`. */
function readRegex(route: string, config: Params, numberedDefaults: Params): Part {
  const names = new Map<number, string>()
  for (const [key, value] of Object.entries(phpArray(config.map, 'map'))) {
    if (/^\d+$/.test(key)) names.set(Number(key), String(value))
    else names.set(Number(value), key)
  }
  const isUsable = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name)
  if (![...names.values()].every(isUsable) || new Set(names.values()).size < names.size) {
    giveUp('its "map" repeats a name, or has one that cannot name a regex group. Use letters, digits and "_"')
  }
  const nameOf = (position: number): string => names.get(position) ?? `p${position}`

  const { pattern } = convertPcre(route.replace(/^\^/, ''), 'its regex', { ignoreCase: true })
  let group = 0
  const named = pattern.source.replace(
    /\\.|\[(?:\\.|[^\]])*\]|\(\?<(\w+)>|\((?!\?)/g,
    (token, own?: string) => {
      if (own) names.set(group + 1, own)
      return token[0] === '(' ? `(?<${nameOf(++group)}>` : token
    },
  )
  let argument = 0
  const spec =
    config.reverse == null
      ? specFromRegex(named)
      : phpString(config.reverse, 'reverse').replace(
          /%%|%(?:(\d+)\$)?[\d.]*[sdu]/g,
          (token, position?: string) =>
            token === '%%' ? '%' : `%${nameOf(position ? Number(position) : ++argument)}%`,
        )
  const defaults = Object.entries(numberedDefaults).map(([key, value]) => [
    /^\d+$/.test(key) ? nameOf(Number(key)) : key,
    value,
  ])
  const whole = new RegExp(named.includes('|') ? `/(?:${named})` : `/${named}`, pattern.flags)
  return {
    defaults: Object.fromEntries(defaults),
    path: [{ kind: 'regex', pattern: whole, spec: `/${spec.replace(/^\//, '')}` }],
  }
}

/** A regex of nothing but text and plain groups says by itself how its URLs are written. */
function specFromRegex(source: string): string {
  const spec = source.replace(/\$$/, '').replace(/\(\?<(\w+)>(?:\\.|[^()\\])*\)/g, '%$1%')
  if (/[()[\]{}*+?|^$\\]/.test(spec.replace(/\\\W/g, '')))
    giveUp('it has no "reverse", so its URLs cannot be built. Add one')
  return spec.replace(/\\(\W)/g, '$1')
}
