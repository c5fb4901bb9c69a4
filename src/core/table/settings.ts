import type { RouteDefinition } from '../definition.js'
import type { Reject } from '../errors.js'
import { messageFor } from '../messages/message.js'
import { record, type Params } from '../values.js'
import { shapeOf } from './object-schema.js'
import { isSchema } from './schema.js'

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
export function inheritSettings(own: RouteDefinition, reject: Reject, above = INITIAL): Settings {
  const { constraints, defaults, query, delimiters, unknownPairs, verbatim, plusAsSpace, scheme } = own
  const anyOwn =
    constraints ?? defaults ?? query ?? delimiters ?? unknownPairs ?? verbatim ?? plusAsSpace ?? scheme
  if (anyOwn == null) return above
  return {
    constraints: merge(above.constraints, own, 'constraints', reject),
    defaults: merge(above.defaults, own, 'defaults', reject),
    query: merge(above.query, own, 'query', reject),
    delimiters: merge(above.delimiters, own, 'delimiters', reject),
    unknownPairs: unknownPairs ?? above.unknownPairs,
    verbatim: verbatim ?? above.verbatim,
    plusAsSpace: plusAsSpace ?? above.plusAsSpace,
    scheme: scheme?.toLowerCase() ?? above.scheme,
  }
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
  const members = (isSchema(option) ? shapeOf(option) : option) ?? reject(messageFor('bad schema for', key))
  return above === NONE ? (members as Params) : { ...above, ...members }
}
