import { RouteError, show } from '../core/errors.js'
import { isObject, record, type Params } from '../core/values.js'
import { parseIni } from './ini.js'
import { entriesOf, inOrder, put } from './key-order.js'
import { meantBy } from './read/ignored-keys.js'
import { isZf1, MAX_DEPTH, type Note } from './spec.js'

/** The router's part of a config. */
export interface RouterConfig {
  readonly routes: Params
  readonly prototypes: Params
  readonly defaultParams: Params
  readonly others: readonly Note[]
}

/** The key under which a merged config keeps the notes of the INI files that went into it. */
export const NOTES = 'pathpair_notes'

const note = (name: string, reason: string, kind: Note['kind'] = 'no page'): Note => ({ name, reason, kind })

/** Tells a route that happens to be named `router` or `routes` from those parts of a config. */
function isRoute(value: unknown): boolean {
  return isObject(value) && (typeof value.type === 'string' || typeof value.route === 'string')
}

/** A whole route of Laminas, or what a module adds to one. */
function isLaminasRoute(value: unknown): boolean {
  if (!isObject(value)) return false
  const { type, options, child_routes } = value
  return (
    isObject(child_routes) ||
    (isObject(options) && (typeof type === 'string' || !!(options.route ?? options.defaults)))
  )
}

function member(value: unknown, key: string): Params | undefined {
  const found = isObject(value) ? value[key] : undefined
  return isObject(found) && !isRoute(found) ? found : undefined
}

/** The object that holds `routes`, if the config has one. */
export function routerOf(config: unknown): Params | undefined {
  return (
    member(member(config, 'resources'), 'router') ??
    member(config, 'router') ??
    (member(config, 'routes') && (config as Params))
  )
}

/** A page of a `Zend_Navigation` menu has a `route` too, which names the route that it links to. */
const PAGE_KEYS = ['label', 'uri', 'controller', 'action', 'pages']

/**
 * The tables of Zend Framework 1 routes in a config, by their dotted keys. An app passes any part of its config
 * to `addConfig`, so they may be anywhere.
 */
function zf1Tables(config: Params, keys: readonly string[] = []): [key: string, table: Params][] {
  const members = Object.entries(config).filter((entry): entry is [string, Params] => isObject(entry[1]))
  // Other settings have a `route` too, so far from a key that speaks of routes it takes more than that.
  const isExpected = keys.length === 0 || /rout/i.test(keys.join())
  const isZf1Route = (value: Params): boolean =>
    isRoute(value) &&
    (isZf1(value) || typeof value.route === 'string') &&
    (isExpected || !!(value.defaults ?? value.reqs) || (!!value.type && isZf1(value))) &&
    !PAGE_KEYS.some((key) => key in value)
  if (members.some(([, value]) => isZf1Route(value))) return [[keys.join('.'), config]]
  return members.flatMap(([key, value]) =>
    keys.length < MAX_DEPTH && key !== 'console' && !isRoute(value) && !isLaminasRoute(value)
      ? zf1Tables(value, [...keys, key])
      : [],
  )
}

/** The routes of a config that has no `routes` key: it is a table itself, or keeps them under other keys. */
function looseRoutes(config: Params, others: Note[]): Params {
  const tables = Object.values(config).some(isLaminasRoute) ? [] : zf1Tables(config)
  return tables.length > 0 ? joinTables(tables, others) : config
}

function joinTables(tables: readonly [key: string, table: Params][], others: Note[]): Params {
  const routes = record()
  for (const [key, table] of tables) {
    for (const [name, route] of entriesOf(table)) {
      if (name in routes)
        others.push(note(name, `it is declared again under "${key}", which is the one converted`, 'remark'))
      put(routes, name, route)
    }
  }
  return routes
}

/** Finds the routes in a module config, its `router`, its `routes`, or the text of an INI file. */
export function findRoutes(config: unknown): RouterConfig {
  if (typeof config === 'string') return findInIni(config)
  if (!isObject(config)) {
    throw new RouteError(
      'BAD_ROUTE',
      `The config is ${show(config)}. Pass a module config, its "router" or its "routes".`,
    )
  }
  const router = routerOf(config)
  const consoleRoutes = member(routerOf(member(config, 'console')), 'routes') ?? {}
  const others: Note[] = [
    ...(Array.isArray(config[NOTES]) ? (config[NOTES] as Note[]) : []),
    ...Object.keys(consoleRoutes).map((name) => note(name, 'it is a console route, and has no URL')),
    ...(router && router !== config ? ignoredIn(router) : []),
  ]
  const standard = member(router, 'routes')
  const isOfZf1 = Object.values(standard ?? {}).some(isZf1)
  const elsewhere = isOfZf1
    ? zf1Tables(config).filter(([, table]) => table !== standard && table !== config)
    : []
  const routes = standard
    ? joinTables([['routes', standard], ...elsewhere], others)
    : router
      ? joinTables(zf1Tables(config), others)
      : looseRoutes(config, others)
  return {
    routes: inOrder(entriesOf(routes)),
    prototypes: { ...member(router, 'prototypes') },
    defaultParams: { ...member(router, 'default_params') },
    others,
  }
}

/** The keys of a `router` that are routes in the wrong place, or misspelt. An app may keep other settings there. */
function ignoredIn(router: Params): Note[] {
  return Object.entries(router).flatMap(([key, value]): Note[] => {
    const meant = isObject(value) && meantBy(key, ['routes', 'prototypes', 'default_params'])
    if (meant === key) return []
    if (isRoute(value) && isLaminasRoute(value))
      return [note(key, 'Laminas ignores a route beside "routes". Move it into "routes"')]
    const isIgnored = meant && zf1Tables(value as Params).length === 0
    return isIgnored ? [note(key, `the router ignores this key. Rename it to "${meant}"`)] : []
  })
}

/** An INI file has a section for each environment. Production's is the one with the site's URLs. */
function findInIni(source: string): RouterConfig {
  const { root, sections, doubts } = parseIni(source.replace(/^\ufeff/, ''))
  const lines = doubts.map(([line, reason]) => note(`line ${line}`, reason, 'remark'))
  const routesIn = (section: unknown): Params => (isObject(section) ? findRoutes(section).routes : {})
  // A file that only changes another's routes has `routes`, but no whole route.
  const holdsRoutes = (section: Params): boolean =>
    !!member(routerOf(section), 'routes') ||
    zf1Tables(section).length > 0 ||
    Object.values(section).some(isLaminasRoute)
  const environments = [...sections.keys()].filter(
    (name) => !isRoute(root[name]) && holdsRoutes(root[name] as Params),
  )
  const chosen = environments.includes('production') ? 'production' : environments[0]
  const found = findRoutes(chosen === undefined ? root : root[chosen])

  const noteOn = (name: string, what: string): Note =>
    note(
      name,
      `${what}; [${chosen}] is the one converted`,
      Object.hasOwn(found.routes, name) ? 'remark' : 'no page',
    )
  const others = environments.flatMap((section) => {
    const own = routesIn(sections.get(section))
    return Object.entries(routesIn(root[section]))
      .filter(([name, route]) => name in own && JSON.stringify(route) !== JSON.stringify(found.routes[name]))
      .map(([name]) => noteOn(name, `its settings in section [${section}] are left out`))
  })
  const outside = Object.entries(root).filter(([key]) => !sections.has(key))
  const above = chosen === undefined ? [] : zf1Tables(Object.fromEntries(outside))
  for (const name of above.flatMap(([, table]) => Object.keys(table)))
    others.push(noteOn(name, 'it stands above the first section'))
  return { ...found, others: [...lines, ...found.others, ...others] }
}
