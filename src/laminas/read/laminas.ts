import type { Params } from '../../core/values.js'
import {
  giveUp,
  NotAPage,
  OnlyAnAddition,
  phpArray,
  phpString,
  phpTrue,
  type Part,
  type Reading,
  type Spec,
  type Token,
} from '../spec.js'
import { remarkOnStrayConstraints } from './ignored-keys.js'
import { splitOffQuery } from './query.js'
import { readRegex } from './regex.js'
import { readSegment } from './segment.js'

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
        : [readPart(type, options, reading, tree.child_routes)]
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

function readPart(type: string, options: Params, reading: Reading, children: unknown): Part {
  const { remark } = reading
  const defaults = phpArray(options.defaults, 'defaults')
  const text = (key: string): string => phpString(options[key], key)
  function segment(separator: '/' | '.'): Token[] {
    const constraints = phpArray(options.constraints, 'constraints')
    const tokens = readSegment(text('route'), constraints, separator, remark)
    remarkOnStrayConstraints(constraints, tokens, children, remark)
    return tokens
  }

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
      return { defaults, path: readRegex(text('regex'), text('spec'), defaults, reading) }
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
