import type { RouteDefinition } from '../definition.js'
import { show, type Reject } from '../errors.js'
import { isObject, record, type Params } from '../values.js'
import { isSchema, shapeOf } from './schema.js'

/** The type of each option that the matcher reads. */
const OPTION_TYPES: Record<string, string> = {
  host: 'string',
  scheme: 'string',
  priority: 'number',
  mayTerminate: 'boolean',
  constraints: 'object',
  defaults: 'object',
  pairs: 'object',
  query: 'object',
  delimiters: 'object',
  children: 'object',
  inherit: 'array',
}

/** Shared by the many routes that declare nothing. A match in a large table mostly waits for memory. */
export const NONE: Readonly<Params> = record()

/** The options that pass down the tree, as they stand at one route. */
export interface Settings extends Pick<RouteDefinition, 'verbatim' | 'plusAsSpace' | 'scheme'> {
  readonly constraints: Params
  readonly defaults: Params
  readonly query: Params
  readonly delimiters: Params
  readonly unknownPairs: 'keep' | 'ignore' | 'reject'
}

/** The settings above the top of a table. */
const INITIAL: Settings = {
  constraints: NONE,
  defaults: NONE,
  query: NONE,
  delimiters: NONE,
  unknownPairs: 'keep',
}

/** Lays a route's own options over those of its parent. */
export function settle(own: RouteDefinition, reject: Reject, above = INITIAL): Settings {
  const { constraints, defaults, query, delimiters, unknownPairs, verbatim, plusAsSpace, scheme } = own
  if (
    (constraints ?? defaults ?? query ?? delimiters ?? unknownPairs ?? verbatim ?? plusAsSpace ?? scheme) ==
    null
  )
    return above
  const settings = {
    constraints: merge(above.constraints, own, 'constraints', reject),
    defaults: merge(above.defaults, own, 'defaults', reject),
    query: merge(above.query, own, 'query', reject),
    delimiters: merge(above.delimiters, own, 'delimiters', reject),
    unknownPairs: unknownPairs ?? above.unknownPairs,
    verbatim: verbatim ?? above.verbatim,
    plusAsSpace: plusAsSpace ?? above.plusAsSpace,
    scheme: scheme?.toLowerCase() ?? above.scheme,
  }
  const { pair = '/', keyValue = '/' } = settings.delimiters
  if (!isDelimiter(pair) || !isDelimiter(keyValue))
    reject('bad delimiters. Use "/" or punctuation such as ";"')
  if (!['keep', 'ignore', 'reject'].includes(settings.unknownPairs))
    reject('bad unknownPairs. Use "keep", "ignore" or "reject"')
  return settings
}

/** Adds the members of an option such as `query` to those above. A route may give them as one object schema. */
export function merge(
  above: Params,
  definition: RouteDefinition,
  key: 'constraints' | 'defaults' | 'pairs' | 'query' | 'delimiters',
  reject: Reject,
): Params {
  const option = definition[key]
  if (!option) return above
  const members =
    (isSchema(option) ? shapeOf(option) : option) ??
    reject(
      `"${key}" is a schema that cannot be read key by key. Use a plain object schema, with no check or transform on the whole`,
    )
  return above === NONE ? (members as Params) : { ...above, ...members }
}

/** A slash, or punctuation that no browser escapes or rewrites in a path. */
export function isDelimiter(text: unknown): boolean {
  return text === '/' || /^[-_.~!$&'()*+,;=:@]+$/.test(text as string)
}

function typeOf(value: unknown): string {
  if (isSchema(value)) return 'object'
  return Array.isArray(value) ? 'array' : typeof value
}

/** Rejects a route that is no object, or has an option of the wrong type. */
export function checkOptions(definition: unknown, reject: Reject): void {
  if (!isObject(definition) || Array.isArray(definition))
    reject(`it is ${show(definition)}. Write { path: … }`)
  for (const key in definition) {
    const value = definition[key]
    const type = Object.hasOwn(OPTION_TYPES, key) && OPTION_TYPES[key]
    if (type && value != null && typeOf(value) !== type)
      reject(`"${key}" is ${show(value)}. Use type ${type}`)
  }
}
