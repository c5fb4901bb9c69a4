import { RouteError, show } from '../core/errors.js'
import { isObject, type Params } from '../core/values.js'
import { findRoutes, NOTES, routerOf, type RouterConfig } from './find-routes.js'
import { entriesOf, inOrder } from './key-order.js'
import { isZf1, MAX_DEPTH } from './spec.js'

/** The keys that PHP takes for integers. */
const INTEGER = /^(0|-?[1-9]\d{0,14})$/

/** Routes that replace an earlier one of their name as a whole, as those of `addRoute` do. */
export const replacing = new WeakSet<object>()

/**
 * Merges configs in the order given, as Laminas merges its modules': a later value replaces an earlier one,
 * arrays are merged key by key, and lists grow. Each is in any form that `fromLaminas` takes, and none is changed.
 */
export function mergeConfigs(...configs: readonly unknown[]): Record<string, unknown> {
  configs.forEach((config, index) => {
    if (typeof config === 'string' || isObject(config)) return
    throw new RouteError(
      'BAD_ROUTE',
      `Config ${index + 1} is ${show(config)}. Pass a module config, its "router" or its "routes".`,
    )
  })
  return inOneForm(configs as (Params | string)[]).reduce((a, b) => merge(a, b, 0), {})
}

/** How a config holds its routes: under `router`, under `routes`, as a bare table, in another way, or not at all. */
type Form = 'module' | 'router' | 'routes' | 'other' | undefined

/** A table that only changes routes looks like any other settings, until the other configs show that it has their names. */
function formsOf(configs: readonly unknown[], found: readonly RouterConfig[]): Form[] {
  const declared = new Set(
    found.flatMap(({ routes }) => Object.keys(routes).filter((name) => isWhole(routes[name]))),
  )
  return configs.map((config, index) => {
    const router = routerOf(config)
    if (router)
      return router === (config as Params).router ? 'module' : router === config ? 'router' : 'other'
    const { routes } = found[index]!
    const names = Object.keys(routes)
    if (!names.some((name) => declared.has(name) || isAddition(routes[name]))) return undefined
    return isObject(config) && names.every((name) => Object.hasOwn(config, name)) ? 'routes' : 'other'
  })
}

/** For each config, whether it has any route, or any change to one. */
export function haveRoutes(configs: readonly unknown[]): boolean[] {
  const found = configs.map(findRoutes)
  return formsOf(configs, found).map((form, index) => !!form && Object.keys(found[index]!.routes).length > 0)
}

/** Routes meet only if they stand at the same depth, so a mix of forms is turned into module configs. */
function inOneForm(given: readonly (Params | string)[]): Params[] {
  const found = given.map(findRoutes)
  const forms = formsOf(given, found)
  const configs = given.map((config) => (typeof config === 'string' ? {} : config))
  const used = new Set(forms)
  // The settings of a module without routes are in the way only among bare tables.
  if (!used.has('routes')) used.delete(undefined)
  if (used.size < 2 && !used.has('other')) return configs

  return configs.map((config, index) => {
    if (forms[index] === 'module' || !forms[index]) return config
    const { routes, prototypes, defaultParams, others } = found[index]!
    const router = {
      routes,
      ...(Object.keys(prototypes).length > 0 && { prototypes }),
      ...(Object.keys(defaultParams).length > 0 && { default_params: defaultParams }),
    }
    return { router, ...(others.length > 0 && { [NOTES]: others }) }
  })
}

function isWhole(route: unknown): boolean {
  if (isZf1(route)) return true
  return isObject(route) && typeof route.type === 'string' && (isObject(route.options) || route.route != null)
}

function isAddition(route: unknown): boolean {
  return isObject(route) && [route.child_routes, route.chains, route.reqs].some(isObject)
}

/** A route of Zend Framework 1, whatever its class. The `options` of a Laminas route have a `route` too. */
function isZendRoute(key: string, value: Params): boolean {
  if (value.type == null && (key === 'options' || key === 'defaults')) return false
  return typeof value.route === 'string' || (value.type != null && isZf1(value))
}

/** Laminas appends under a numbered key that is taken. `Zend_Config` replaces, which keeps a regex's `map` right. */
function merge(earlier: Params, later: Params, depth: number, appends = true): Params {
  if (depth > MAX_DEPTH)
    throw new RouteError('BAD_ROUTE', `The configs are nested deeper than ${MAX_DEPTH} levels.`)
  const merged = new Map(entriesOf(earlier))
  let next = 0
  const count = (key: string): unknown => INTEGER.test(key) && (next = Math.max(next, Number(key) + 1))
  for (const key of merged.keys()) count(key)

  for (const [key, value] of entriesOf(later)) {
    const before = merged.get(key)
    if (appends && merged.has(key) && INTEGER.test(key)) merged.set(String(next++), value)
    else if (isObject(before) && isObject(value) && !replacing.has(value))
      merged.set(key, merge(before, value, depth + 1, appends && !isZendRoute(key, before)))
    else merged.set(key, value)
    count(key)
  }
  const isList = Array.isArray(earlier) && Array.isArray(later)
  return isList ? ([...merged.values()] as object as Params) : inOrder(merged)
}
