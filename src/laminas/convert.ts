import { compileRoute, type Route } from '../core/table/compile-route.js'
import type { RouteDefinition, RouteTable } from '../core/definition.js'
import { RouteError, show } from '../core/errors.js'
import { SLASH } from '../core/table/pattern.js'
import { isObject, type Params } from '../core/values.js'
import { findRoutes } from './find-routes.js'
import { isZf1, readLaminas } from './read-laminas.js'
import { readZf1 } from './read-zf1.js'
import { giveUp, MAX_DEPTH, Unconvertible, type Remark, type Spec } from './spec.js'
import { toDefinition } from './to-definition.js'

/** A route, or a detail of one, that could not be converted. */
export interface Skipped {
  /** The route's full name. */
  readonly name: string
  readonly reason: string
}

/** What `fromLaminas` returns. */
export interface Conversion {
  readonly routes: RouteTable
  readonly skipped: readonly Skipped[]
}

/** Prototypes that include each other can describe billions of routes in a few lines. */
const MAX_ROUTES = 100_000

/**
 * Converts a Zend or Laminas route config: a whole module config, its `router` or its `routes`, as
 * `json_encode` writes them; or the text of a Zend Framework 1 INI file.
 */
export function fromLaminas(config: unknown): Conversion {
  const { routes, prototypes, defaultParams, others } = findRoutes(config)
  const skipped: Skipped[] = others.map(([name, reason]) => ({ name, reason }))
  let count = 0

  function countRoute(): void {
    if (++count > MAX_ROUTES)
      throw new RouteError('BAD_ROUTE', `The config expands to more than ${MAX_ROUTES} routes. Split it.`)
  }

  /** A string names a prototype or, in Zend Framework 1, another route. */
  function lookUp(route: unknown): unknown {
    if (typeof route !== 'string') return route
    if (Object.hasOwn(prototypes, route)) return prototypes[route]
    return Object.hasOwn(routes, route) && isZf1(routes[route]) ? routes[route] : undefined
  }

  function read(route: unknown, remark: Remark, depth: number): Spec {
    countRoute()
    if (depth > MAX_DEPTH) giveUp(`it is nested deeper than ${MAX_DEPTH} levels, or includes itself`)
    const include = (other: unknown): Spec => read(other, remark, depth + 1)
    if (typeof route === 'string')
      return include(lookUp(route) ?? giveUp(`there is no prototype or route named ${show(route)}`))
    if (!isObject(route)) giveUp(`it is ${show(route)}, not a route`)
    return (isZf1(route) ? readZf1 : readLaminas)(route, { remark, include })
  }

  function skip(name: string, route: unknown, reason: string, depth: number): void {
    countRoute()
    skipped.push({ name, reason })
    const children = isObject(route) && depth <= MAX_DEPTH ? (route.child_routes ?? route.chains) : undefined
    for (const [key, child] of Object.entries(isObject(children) ? children : {})) {
      skip(`${name}/${key}`, lookUp(child), 'its parent could not be converted', depth + 1)
    }
  }

  function convertRoute(key: string, route: unknown, parent: Route | undefined): RouteDefinition | undefined {
    const name = parent ? `${parent.name}/${key}` : key
    const depth = parent?.chain.length ?? 0
    const remarks: string[] = []
    const remark: Remark = (reason) => remarks.push(reason)
    let spec: Spec
    let compiled: Route
    try {
      if (!key || key.includes('/')) giveUp('a name cannot be empty or hold "/". Rename it')
      spec = read(route, remark, depth)
      const parts = parent ? spec.parts : [{ defaults: defaultParams }, ...spec.parts]
      // Compiling it proves that the matcher will take it.
      compiled = compileRoute(name, toDefinition({ ...spec, parts }, parent, remark), {
        parent,
        above: parent ?? { steps: [SLASH] },
        lexicon: new Map(),
        order: 0,
        options: {},
      })
    } catch (error) {
      // A SyntaxError comes from a regex that was put together from parts of the config.
      const isOfThisRoute =
        error instanceof Unconvertible || error instanceof RouteError || error instanceof SyntaxError
      if (count > MAX_ROUTES || !isOfThisRoute) throw error
      skip(name, lookUp(route), error.message.replace(`Route "${name}": `, '').replace(/\.$/, ''), depth)
      return undefined
    }
    for (const reason of remarks) skipped.push({ name, reason: `converted, but ${reason}` })
    const children = convertTable(spec.children ?? {}, compiled)
    return Object.keys(children).length > 0 ? { ...compiled.definition, children } : compiled.definition
  }

  function convertTable(table: Params, parent?: Route): RouteTable {
    const converted = Object.entries(table).flatMap(([key, route]) => {
      const definition = convertRoute(key, route, parent)
      return definition ? [{ key, definition, priority: priorityOf(lookUp(route)) }] : []
    })
    // Laminas tries the highest priority first, then the last declared. Distinct priorities keep that order.
    const ranks = new Map(
      converted.toSorted((a, b) => a.priority - b.priority).map((each, rank) => [each, rank]),
    )
    return Object.fromEntries(
      converted.map((each) => {
        const { children, ...options } = each.definition
        const priority = ranks.get(each)!
        return [each.key, { ...options, ...(priority > 0 && { priority }), ...(children && { children }) }]
      }),
    )
  }

  return { routes: convertTable(routes), skipped }
}

function priorityOf(route: unknown): number {
  return (isObject(route) && Math.trunc(Number(route.priority))) || 0
}
