import { RouteError, show } from '../../core/errors.js'
import { isObject, type Params } from '../../core/values.js'
import { giveUp, isZf1, OnlyAnAddition } from '../spec.js'

const LAMINAS_TYPES = [
  'Literal',
  'Segment',
  'Regex',
  'Wildcard',
  'Hostname',
  'Scheme',
  'Method',
  'Placeholder',
  'Part',
  'Chain',
]
const ZF1_TYPES = ['Route', 'Static', 'Regex', 'Hostname', 'Module', 'Chain']

/** `segment`, `Segment` and `Laminas\Router\Http\Segment` are one type. Another namespace is an app's own class. */
const LAMINAS_PREFIX = /^\\?(?:(?:zend|laminas)\\(?:mvc\\)?router\\http\\)?/i
const ZF1_PREFIX = /^\\?zend_controller_router_(?:route_)?/i

/** What a route is read as. `name` is the short name of a standard type, in lower case. */
export interface RouteType {
  readonly isZf1: boolean
  readonly name: string
}

const isAmong = (types: readonly string[], name: string): boolean =>
  types.some((type) => type.toLowerCase() === name)

const shortName = (type: string): string =>
  type.replace(ZF1_PREFIX, '').replace(LAMINAS_PREFIX, '').toLowerCase()

/** PHP ignores the case of a class name. Backslashes are ignored too, since a shell drops them and JSON doubles them. */
const classKey = (name: string): string => name.replace(/[\\\s]/g, '').toLowerCase()

/** Gives a function that finds a route's type, or gives up. `types` has the standard type of each class of the app's own. */
export function createTypeReader(types: unknown = {}): (route: Params) => RouteType {
  if (!isObject(types) || Array.isArray(types))
    throw new RouteError(
      'BAD_ROUTE',
      `"types" is ${show(types)}. Write { 'App\\\\Router\\\\Slug': 'Segment' }.`,
    )
  const standard = [...new Set([...LAMINAS_TYPES, ...ZF1_TYPES])]
  const own = new Map<string, string>()
  for (const [name, type] of Object.entries(types)) {
    if (typeof type !== 'string' || !isAmong(standard, shortName(type))) {
      throw new RouteError(
        'BAD_ROUTE',
        `${name} cannot be converted as ${show(type)}. Use one of ${standard.join(', ')}.`,
      )
    }
    own.set(classKey(name), shortName(type))
  }

  return (route) => {
    if (Object.keys(route).length === 0)
      giveUp('it is empty, which is how JSON has a PHP object. Write it as an array')
    if (route.type == null && !isZf1(route)) throw new OnlyAnAddition('type')
    if (route.type == null) return { isZf1: true, name: 'route' }
    if (typeof route.type !== 'string') giveUp(`"type" is ${show(route.type)}, not a string`)
    const mapped = own.get(classKey(route.type))
    // Zend Framework 1 has a route's options beside its type.
    const hasZf1Form = route.options == null && (route.route != null || !route.type.includes('\\'))
    const isOfZf1 = mapped
      ? isAmong(ZF1_TYPES, mapped) && (hasZf1Form || !isAmong(LAMINAS_TYPES, mapped))
      : isZf1(route)
    const name = mapped ?? shortName(route.type)
    if (isAmong(isOfZf1 ? ZF1_TYPES : LAMINAS_TYPES, name)) return { isZf1: isOfZf1, name }
    const guess = guessType(route, route.type)
    const flag = `${route.type}=${guess}`.replaceAll("'", `'\\''`)
    return giveUp(
      `its type ${show(route.type)} has no counterpart. If it extends ${guess}, pass --type '${flag}' ` +
        '(or "types" to fromLaminas). Otherwise write it as a pattern or a custom path',
    )
  }
}

/** The standard type whose options the route has. */
function guessType(route: Params, className: string): string {
  if (typeof route.route === 'string')
    return route.map || route.reverse || /regex/i.test(className) ? 'Regex' : 'Route'
  const options = isObject(route.options) ? route.options : {}
  if (options.regex) return 'Regex'
  if (options.verb) return 'Method'
  if (options.scheme) return 'Scheme'
  if (typeof options.route !== 'string')
    return options.param_delimiter || /wildcard/i.test(className) ? 'Wildcard' : 'Segment'
  if (/host|domain/i.test(className) && !options.route.includes('/')) return 'Hostname'
  return /literal/i.test(className) ? 'Literal' : 'Segment'
}
