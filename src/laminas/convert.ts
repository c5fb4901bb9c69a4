import { compileRoute, type Route } from '../core/table/compile-route.js'
import type { RouteTable } from '../core/definition.js'
import { RouteError, show } from '../core/errors.js'
import { keepFullMessages } from '../core/messages/message.js'
import { compileBounded, createBounder, originalOf } from '../analysis/slow-regexes/bounded-table.js'
import { SLASH } from '../core/table/pattern.js'
import { isObject, type Params } from '../core/values.js'
import { findRoutes } from './find-routes.js'
import { remarkOnIgnoredKeys } from './read/ignored-keys.js'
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
  type Skipped,
  type Spec,
} from './spec.js'
import { markAliases } from './write/aliases.js'
import { checkSpec } from './write/check-spec.js'
import { reportDoubledSlashes } from './write/doubled-slashes.js'
import { priorityOf, toTable, type Converted, type Omission } from './write/order.js'
import { toDefinition } from './write/to-definition.js'

export type { Skipped }

/** What `fromLaminas` returns. */
export interface Conversion {
  readonly routes: RouteTable
  readonly skipped: readonly Skipped[]
}

/** Prototypes that include each other can describe billions of routes in a few lines. */
const MAX_ROUTES = 100_000

/** The types that never look at the path. */
const PATHLESS_TYPES = ['hostname', 'scheme', 'method', 'placeholder']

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
  return convert(config, { types: options?.types })
}

/** What the command may ask of a conversion. */
export interface ConvertOptions {
  readonly types?: Readonly<Record<string, string>> | undefined
  /** Whether hrefs take pathpair's own form, and not the one that the old server needs. */
  readonly tidy?: boolean | undefined
}

/** `fromLaminas` for the command, which also has `--tidy`, and says which routes write a doubled slash. */
export function convertConfig(config: unknown, options: ConvertOptions = {}): Conversion {
  const { routes, skipped } = convert(config, options)
  return { routes, skipped: [...skipped, ...reportDoubledSlashes(compileBounded(routes), !!options.tidy)] }
}

function convert(config: unknown, { types, tidy = false }: ConvertOptions): Conversion {
  keepFullMessages()
  const bounder = createBounder()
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
    const isWholePath = depth === 0 && (route.child_routes ?? route.chain_routes ?? route.chains) == null
    const reading = { remark, include, isWholePath, modules: () => modulesIn(routes) }
    const spec = (type.isZf1 ? readZf1 : readLaminas)(type.name, route, reading)
    remarkOnIgnoredKeys(type, route, remark)
    return { ...spec, takesAnyPath: isWholePath && !spec.children && PATHLESS_TYPES.includes(type.name) }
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
      compiled = compileRoute(name, bounder.route(toDefinition({ ...spec, parts }, parent, remark, tidy)), {
        parent,
        base: [SLASH],
        lexicon: new Map(),
        known: new Map(),
        order: 0,
        options: {},
      })
      checkSpec(compiled, spec.isZf1, remark)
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
      definition: {
        ...originalOf(compiled.definition),
        ...(Object.keys(children).length > 0 && { children }),
      },
      // A route that Laminas never matched must not take the URLs of one that it did.
      priority: spec.parts.some((part) => part.isLinkOnly) ? -Number.MAX_VALUE : priorityOf(lookUp(route)),
    }
  }

  function convertAll(table: Params, parent?: Route): [string, Converted | Omission][] {
    return Object.entries(table).map(([key, route]) => [key, convertRoute(key, route, parent)])
  }

  const table = toTable(convertAll(routes))
  if (!markAliases(compileBounded(table)))
    skipped.push({
      name: 'sameAs',
      reason: 'there are too many routes to look for names that share a URL. Mark those by hand',
    })
  return { routes: table, skipped }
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
