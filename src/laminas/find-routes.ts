import { RouteError, show } from '../core/errors.js'
import { isObject, type Params } from '../core/values.js'
import { parseIni } from './ini.js'

/** The router's part of a config. */
export interface RouterConfig {
  readonly routes: Params
  readonly prototypes: Params
  readonly defaultParams: Params
  /** Routes found elsewhere in the config, which are not converted: their names and why. */
  readonly others: readonly (readonly [name: string, reason: string])[]
}

/** Tells a route that happens to be named `router` or `routes` from those parts of a config. */
function isRoute(value: unknown): boolean {
  return isObject(value) && (typeof value.type === 'string' || typeof value.route === 'string')
}

function member(value: unknown, key: string): Params | undefined {
  const found = isObject(value) ? value[key] : undefined
  return isObject(found) && !isRoute(found) ? found : undefined
}

/** The object that holds `routes`, if the config has one. */
function routerOf(config: unknown): Params | undefined {
  return (
    member(member(config, 'resources'), 'router') ??
    member(config, 'router') ??
    (member(config, 'routes') && (config as Params))
  )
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
  return {
    routes: { ...(router ? member(router, 'routes') : config) },
    prototypes: { ...member(router, 'prototypes') },
    defaultParams: { ...member(router, 'default_params') },
    others: Object.keys(consoleRoutes).map((name) => [name, 'it is a console route, and has no URL']),
  }
}

/** An INI file has a section for each environment. Production's is the one with the site's URLs. */
function findInIni(source: string): RouterConfig {
  const { root, sections } = parseIni(source.replace(/^\ufeff/, ''))
  const routesIn = (section: unknown): Params =>
    member(routerOf(section), 'routes') ?? (isObject(section) ? section : {})
  const holdsRoutes = (section: unknown): boolean => Object.values(routesIn(section)).some(isRoute)
  const environments = [...sections.keys()].filter((name) => !isRoute(root[name]) && holdsRoutes(root[name]))
  const chosen = environments.includes('production') ? 'production' : environments[0]
  if (chosen === undefined) return findRoutes(root)

  const used = routesIn(root[chosen])
  const others = environments.flatMap((section) =>
    Object.entries(routesIn(root[section]))
      .filter(
        ([name, route]) =>
          JSON.stringify(route) !== JSON.stringify(used[name]) && name in routesIn(sections.get(section)),
      )
      .map(
        ([name]) =>
          [
            name,
            `its settings in section [${section}] are left out; [${chosen}] is the one converted`,
          ] as const,
      ),
  )
  return { ...findRoutes(root[chosen]), others }
}
