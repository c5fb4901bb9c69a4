import { show } from '../../core/errors.js'
import { isScalar, type Params } from '../../core/values.js'
import { expectsEscapes, forDecodedText } from '../regex/encoded.js'
import { convertPcre } from '../regex/pcre.js'
import {
  giveUp,
  NotAPage,
  OnlyAnAddition,
  phpArray,
  phpString,
  phpTrue,
  type Part,
  type Remark,
  type Spec,
  type Token,
} from '../spec.js'
import { splitOffQuery } from './query.js'
import { readSegment } from './segment.js'

/** What a reader needs of the conversion around it. */
export interface Reading {
  readonly remark: Remark
  /** Reads another route that this one is made of: a config, or the name of a prototype or ZF1 route. */
  readonly include: (config: unknown) => Spec
  /** The modules that the config names, for a Module route of Zend Framework 1. */
  readonly modules: () => readonly string[]
}

/** Reads a route of Zend Framework 2 or later. `type` is the short name of a standard type, in lower case. */
export function readLaminas(type: string, config: Params, reading: Reading): Spec {
  const options = phpArray(config.options, 'options')
  // A Part route written out holds in its options what any other route has beside them.
  const tree = type === 'part' && config.child_routes == null ? options : config

  if (['literal', 'segment', 'hostname'].includes(type) && options.route == null)
    throw new OnlyAnAddition('route')

  const partsOf = (routes: unknown, key: string): Part[] =>
    Object.values(phpArray(routes, key)).flatMap((route) => partsToChain(reading.include(route)))
  const own =
    type === 'part'
      ? partsToChain(reading.include(options.route))
      : type === 'chain'
        ? partsOf(options.routes, 'routes')
        : [readPart(type, options, reading.remark)]
  return {
    parts: [...own, ...partsOf(config.chain_routes, 'chain_routes')],
    children: tree.child_routes == null ? undefined : phpArray(tree.child_routes, 'child_routes'),
    mayTerminate: phpTrue(tree.may_terminate),
    isZf1: false,
  }
}

export function partsToChain({ parts, children }: Spec): readonly Part[] {
  return Object.keys(children ?? {}).length > 0
    ? giveUp('a route in its chain has children. Nest them below the chain instead')
    : parts
}

function readPart(type: string, options: Params, remark: Remark): Part {
  const defaults = phpArray(options.defaults, 'defaults')
  const text = (key: string): string => phpString(options[key], key)
  const segment = (separator: '/' | '.'): ReturnType<typeof readSegment> =>
    readSegment(text('route'), phpArray(options.constraints, 'constraints'), separator, remark)

  switch (type) {
    case 'literal':
      return { defaults, ...splitOffQuery([{ kind: 'text', text: text('route') }], remark) }
    case 'segment':
      return { defaults, ...splitOffQuery(segment('/'), remark) }
    case 'hostname':
      return { defaults, host: segment('.') }
    case 'scheme':
      return { defaults, scheme: text('scheme') }
    case 'regex':
      return { defaults, path: [readRegex(text('regex'), text('spec'), defaults, remark)] }
    case 'wildcard': {
      const delimiter = (key: string): string => phpString(options[key] ?? '/', key)
      const wildcard = {
        kind: 'wildcard',
        pair: delimiter('param_delimiter'),
        keyValue: delimiter('key_value_delimiter'),
      } as const
      return { defaults, defaultsArePairs: true, path: [wildcard] }
    }
    case 'method':
      if (!/(^|,)\s*get\s*(,|$)/i.test(text('verb')))
        throw new NotAPage(`it answers only ${text('verb').toUpperCase()}, and a browser navigates with GET`)
      return { defaults }
    default:
      return { defaults }
  }
}

function readRegex(source: string, whole: string, defaults: Params, remark: Remark): Token {
  const pattern = forDecodedText(convertPcre(source, 'its regex').pattern)
  if (expectsEscapes(pattern))
    remark('its regex looks for a "%", but is tested on the decoded path here. Check it')
  const [spec = '', tail] = whole.split(/([?#].*)/s)
  if (tail)
    remark(
      `${show(tail)} in its spec is not part of the path, and is left out. Pass it to href as "query" or "hash"`,
    )
  // A placeholder with no group can only ever be its default.
  const filled = spec.replace(/%(\w+)%/g, (placeholder, name: string) =>
    !pattern.source.includes(`(?<${name}>`) && isScalar(defaults[name])
      ? String(defaults[name])
      : placeholder,
  )
  return { kind: 'regex', pattern, spec: filled }
}
