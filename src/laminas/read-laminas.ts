import { show } from '../core/errors.js'
import { isObject, isScalar, type Params } from '../core/values.js'
import { convertPcre } from './pcre.js'
import { readSegment } from './segment.js'
import { giveUp, phpArray, phpString, phpTrue, type Part, type Remark, type Spec } from './spec.js'

/** What a reader needs of the conversion around it. */
export interface Reading {
  readonly remark: Remark
  /** Reads another route that this one is made of: a config, or the name of a prototype or ZF1 route. */
  readonly include: (config: unknown) => Spec
}

/** `segment`, `Segment` and `Laminas\Router\Http\Segment` are one type. Another namespace is an app's own class. */
const TYPE_NAME = /^\\?(?:(?:zend|laminas)\\(?:mvc\\)?router\\http\\)?(\w+)$/

/** Reads a route of Zend Framework 2 or later. */
export function readLaminas(config: Params, reading: Reading): Spec {
  const typeName = phpString(config.type, 'type')
  const type = TYPE_NAME.exec(typeName.toLowerCase())?.[1]
  const options = phpArray(config.options, 'options')
  // A Part route written out holds in its options what any other route has beside them.
  const tree = type === 'part' && config.child_routes == null ? options : config

  const partsOf = (routes: unknown, key: string): Part[] =>
    Object.values(phpArray(routes, key)).flatMap((route) => partsToChain(reading.include(route)))
  const own =
    type === 'part'
      ? partsToChain(reading.include(options.route))
      : type === 'chain'
        ? partsOf(options.routes, 'routes')
        : [
            readPart(type, options, reading.remark) ??
              giveUp(`its type ${show(typeName)} has no counterpart. Write it as a pattern or a custom path`),
          ]
  return {
    parts: [...own, ...partsOf(config.chain_routes, 'chain_routes')],
    children: tree.child_routes == null ? undefined : phpArray(tree.child_routes, 'child_routes'),
    mayTerminate: phpTrue(tree.may_terminate),
  }
}

export function partsToChain({ parts, children }: Spec): readonly Part[] {
  return Object.keys(children ?? {}).length > 0
    ? giveUp('a route in its chain has children. Nest them below the chain instead')
    : parts
}

function readPart(type: string | undefined, options: Params, remark: Remark): Part | undefined {
  const defaults = phpArray(options.defaults, 'defaults')
  const text = (key: string): string => phpString(options[key], key)
  const segment = (separator: '/' | '.'): ReturnType<typeof readSegment> =>
    readSegment(text('route'), phpArray(options.constraints, 'constraints'), separator, remark)

  switch (type) {
    case 'literal':
      return { defaults, path: [{ kind: 'text', text: text('route') }] }
    case 'segment':
      return { defaults, path: segment('/') }
    case 'hostname':
      return { defaults, host: segment('.') }
    case 'scheme':
      return { defaults, scheme: text('scheme') }
    case 'placeholder':
      return { defaults }
    case 'regex':
      return { defaults, path: [readRegex(text('regex'), text('spec'), defaults)] }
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
        giveUp(`it answers only ${text('verb').toUpperCase()}, and a browser navigates with GET`)
      return { defaults }
    default:
      return undefined
  }
}

function readRegex(source: string, spec: string, defaults: Params): NonNullable<Part['path']>[number] {
  const { pattern } = convertPcre(source, 'its regex')
  // A placeholder with no group can only ever be its default.
  const filled = spec.replace(/%(\w+)%/g, (placeholder, name: string) =>
    !pattern.source.includes(`(?<${name}>`) && isScalar(defaults[name])
      ? String(defaults[name])
      : placeholder,
  )
  return { kind: 'regex', pattern, spec: filled }
}

/** Whether a config is written for Zend Framework 1, where the options stand beside the type. */
export function isZf1(config: unknown): boolean {
  if (!isObject(config)) return false
  return config.type == null
    ? config.route != null
    : /^\\?zend_controller_router_route/i.test(String(config.type))
}
