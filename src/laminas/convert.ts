import { compileRoute, type Route } from '../core/table/compile-route.js'
import type { RouteTable } from '../core/definition.js'
import { RouteError, show } from '../core/errors.js'
import { keepFullMessages } from '../core/messages/message.js'
import { compileBounded, createBounder, originalOf } from '../analysis/slow-regexes/bounded-table.js'
import { SLASH } from '../core/table/pattern.js'
import { isObject, type Params } from '../core/values.js'
import { findRoutes } from './find-routes.js'
import { entriesOf } from './key-order.js'
import { findMiscasedKey, remarkOnIgnoredKeys } from './read/ignored-keys.js'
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
  type Note,
  type Remark,
  type Skipped,
  type Spec,
} from './spec.js'
import { settleSharedUrls } from './write/aliases.js'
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
  const { routes, notes } = convert(config, { types: options?.types })
  return { routes, skipped: notes.map(({ name, reason }) => ({ name, reason })) }
}

/** What the command may ask of a conversion. */
export interface ConvertOptions {
  readonly types?: Readonly<Record<string, string>> | undefined
  /** Whether hrefs take pathpair's own form, and not the one that the old server needs. */
  readonly tidy?: boolean | undefined
}

/** A `Conversion` that also says what each note means for the site. */
export interface Report {
  readonly routes: RouteTable
  readonly notes: readonly Note[]
}

/** `fromLaminas` for the command, which also has `--tidy`, and says which routes write a doubled slash. */
export function convertConfig(config: unknown, options: ConvertOptions = {}): Report {
  const { routes, notes } = convert(config, options)
  return { routes, notes: [...notes, ...reportDoubledSlashes(compileBounded(routes), !!options.tidy)] }
}

function convert(config: unknown, { types, tidy = false }: ConvertOptions): Report {
  keepFullMessages()
  const bounder = createBounder()
  const typeOf = createTypeReader(types)
  const { routes, prototypes, defaultParams, others } = findRoutes(config)
  const notes = [...others]
  let hasZf1 = false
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
    hasZf1 ||= type.isZf1
    const isWholePath = depth === 0 && (route.child_routes ?? route.chain_routes ?? route.chains) == null
    const reading = { remark, include, isWholePath, modules: () => modulesIn(routes) }
    const spec = (type.isZf1 ? readZf1 : readLaminas)(type.name, route, reading)
    remarkOnIgnoredKeys(type, route, remark)
    return { ...spec, takesAnyPath: isWholePath && !spec.children && PATHLESS_TYPES.includes(type.name) }
  }

  function skipChildren(name: string, route: unknown, why: Omit<Note, 'name'>, depth: number): void {
    const children = isObject(route) && depth <= MAX_DEPTH ? (route.child_routes ?? route.chains) : undefined
    for (const [key, child] of Object.entries(isObject(children) ? children : {})) {
      countRoute()
      notes.push({ name: `${name}/${key}`, ...why })
      skipChildren(`${name}/${key}`, lookUp(child), why, depth + 1)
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
      const miscased = error.message.startsWith('it has no "') && findMiscasedKey(route)
      const reason = miscased || error.message.replace(`Route "${name}": `, '').replace(/\.$/, '')
      const kind = error instanceof NotAPage ? 'no page' : 'missing'
      const below =
        error instanceof OnlyAnAddition && !miscased
          ? `it is below "${name}", a parent declared in a file that was not given. Import that file with this one`
          : 'its parent could not be converted'
      countRoute()
      notes.push({ name, reason, kind })
      skipChildren(name, lookUp(route), { reason: below, kind }, depth)
      return kind
    }
    const start = notes.length
    const results = convertAll(spec.children ?? {}, compiled)
    if (!spec.mayTerminate && results.length > 0 && results.every(([, result]) => result === 'no page')) {
      notes.splice(start, 0, {
        name,
        kind: 'no page',
        reason: 'it matches only with a child, and none of them answers GET',
      })
      return 'no page'
    }
    notes.splice(
      start,
      0,
      ...remarks.map((reason): Note => ({ name, kind: 'remark', reason: `converted, but ${reason}` })),
    )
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
    return entriesOf(table).map(([key, route]) => [key, convertRoute(key, route, parent)])
  }

  const table = toTable(convertAll(routes))
  return { routes: table, notes: [...notes, ...settleSharedUrls(compileBounded(table), !hasZf1)] }
}

/** The modules that Zend Framework 1 routes lead to. */
function modulesIn(routes: Params, depth = 0): string[] {
  return Object.values(routes).flatMap((route) => {
    if (!isObject(route) || depth > MAX_DEPTH) return []
    const module = isObject(route.defaults) && route.defaults.module
    const below = [route.chains, route.chain].filter(isObject).flatMap((each) => modulesIn(each, depth + 1))
    return module && typeof module === 'string' ? [module, ...below] : below
  })
}
