import { compileRoute, type Route } from '../core/table/compile-route.js'
import type { RouteDefinition, RouteTable } from '../core/definition.js'
import { RouteError, show } from '../core/errors.js'
import { SLASH } from '../core/table/pattern.js'
import { isObject, type Params } from '../core/values.js'
import { findRoutes } from './find-routes.js'
import { readLaminas } from './read/laminas.js'
import { createTypeReader } from './read/route-types.js'
import { readZf1 } from './read/zf1.js'
import {
  giveUp,
  isZf1,
  MAX_DEPTH,
  NotAPage,
  OnlyAnAddition,
  Unconvertible,
  type Remark,
  type Spec,
} from './spec.js'
import { markAliases } from './write/aliases.js'
import { toDefinition } from './write/to-definition.js'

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

/** A converted route, and where it stands among its siblings. */
interface Converted {
  readonly definition: RouteDefinition
  readonly priority: number
}

/** Why a route is left out: no browser can navigate to it, or it could not be converted. */
type Omission = 'no page' | 'failed'

/** Prototypes that include each other can describe billions of routes in a few lines. */
const MAX_ROUTES = 100_000

/**
 * Converts a Zend or Laminas route config: a whole module config, its `router` or its `routes`, as
 * `json_encode` writes them; or the text of a Zend Framework 1 INI file.
 */
export function fromLaminas(
  config: unknown,
  options?: {
    /** The standard type that each route class of the app's own extends: `{ 'App\\Router\\Slug': 'Segment' }`. */
    readonly types?: Readonly<Record<string, string>> | undefined
  },
): Conversion {
  return convertConfig(config, { types: options?.types })
}

/** What the command may ask of a conversion. */
export interface ConvertOptions {
  readonly types?: Readonly<Record<string, string>> | undefined
  /** Whether hrefs take pathpair's own form, and not the one that the old server needs. */
  readonly tidy?: boolean | undefined
}

/** `fromLaminas`, with the options that only the command has. */
export function convertConfig(config: unknown, { types, tidy = false }: ConvertOptions = {}): Conversion {
  const typeOf = createTypeReader(types)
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
    return Object.hasOwn(routes, route) &&
      isObject(routes[route]) &&
      (isZf1(routes[route]) || routes[route].route != null)
      ? routes[route]
      : undefined
  }

  function read(route: unknown, remark: Remark, depth: number): Spec {
    countRoute()
    if (depth > MAX_DEPTH) giveUp(`it is nested deeper than ${MAX_DEPTH} levels, or includes itself`)
    const include = (other: unknown): Spec => read(other, remark, depth + 1)
    if (typeof route === 'string')
      return include(lookUp(route) ?? giveUp(`there is no prototype or route named ${show(route)}`))
    if (!isObject(route)) giveUp(`it is ${show(route)}, not a route`)
    const type = typeOf(route)
    return (type.isZf1 ? readZf1 : readLaminas)(type.name, route, {
      remark,
      include,
      modules: () => modulesIn(routes),
    })
  }

  function skipChildren(name: string, route: unknown, reason: string, depth: number): void {
    const children = isObject(route) && depth <= MAX_DEPTH ? (route.child_routes ?? route.chains) : undefined
    for (const [key, child] of Object.entries(isObject(children) ? children : {})) {
      countRoute()
      skipped.push({ name: `${name}/${key}`, reason })
      skipChildren(`${name}/${key}`, lookUp(child), reason, depth + 1)
    }
  }

  function convertRoute(key: string, route: unknown, parent: Route | undefined): Converted | Omission {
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
      compiled = compileRoute(name, toDefinition({ ...spec, parts }, parent, remark, tidy), {
        parent,
        base: [SLASH],
        lexicon: new Map(),
        known: new Map(),
        order: 0,
        options: {},
      })
    } catch (error) {
      // A SyntaxError comes from a regex that was put together from parts of the config.
      const isOfThisRoute =
        error instanceof Unconvertible || error instanceof RouteError || error instanceof SyntaxError
      if (count > MAX_ROUTES || !isOfThisRoute) throw error
      const reason = error.message.replace(`Route "${name}": `, '').replace(/\.$/, '')
      const below =
        error instanceof OnlyAnAddition
          ? `it is below "${name}", a parent declared in a file that was not given. Import that file with this one`
          : 'its parent could not be converted'
      countRoute()
      skipped.push({ name, reason })
      skipChildren(name, lookUp(route), below, depth)
      return error instanceof NotAPage ? 'no page' : 'failed'
    }
    const start = skipped.length
    const results = convertAll(spec.children ?? {}, compiled)
    if (!spec.mayTerminate && results.length > 0 && results.every(([, result]) => result === 'no page')) {
      skipped.splice(start, 0, { name, reason: 'it matches only with a child, and none of them answers GET' })
      return 'no page'
    }
    skipped.splice(start, 0, ...remarks.map((reason) => ({ name, reason: `converted, but ${reason}` })))
    const children = toTable(results)
    return {
      definition:
        Object.keys(children).length > 0 ? { ...compiled.definition, children } : compiled.definition,
      // A route that Laminas never matched must not take the URLs of one that it did.
      priority: spec.parts.some((part) => part.isLinkOnly) ? -Number.MAX_VALUE : priorityOf(lookUp(route)),
    }
  }

  function convertAll(table: Params, parent?: Route): [string, Converted | Omission][] {
    return Object.entries(table).map(([key, route]) => [key, convertRoute(key, route, parent)])
  }

  const table = toTable(convertAll(routes))
  if (!markAliases(table))
    skipped.push({
      name: 'sameAs',
      reason: 'there are too many routes to look for names that share a URL. Mark those by hand',
    })
  return { routes: table, skipped }
}

/** Laminas tries the highest priority first, then the last declared. Distinct priorities keep that order. */
function toTable(results: readonly [string, Converted | Omission][]): RouteTable {
  const converted = results.flatMap(([key, result]) =>
    typeof result === 'string' ? [] : [{ key, ...result }],
  )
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

/** Laminas gives the priority of a route with `chain_routes` to the first link of the chain, where it does nothing. */
function priorityOf(route: unknown): number {
  return (isObject(route) && route.chain_routes == null && Math.trunc(Number(route.priority))) || 0
}

/** The modules that Zend Framework 1 routes lead to. */
function modulesIn(routes: Params, depth = 0): string[] {
  return Object.values(routes).flatMap((route) => {
    if (!isObject(route) || depth > MAX_DEPTH) return []
    const module = isObject(route.defaults) && route.defaults.module
    const below = isObject(route.chains) ? modulesIn(route.chains, depth + 1) : []
    return module && typeof module === 'string' ? [module, ...below] : below
  })
}
