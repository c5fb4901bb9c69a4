import { compileRoute, type Route } from './compile-route.js'
import type { Renewals } from './defaults.js'
import type { MatcherOptions, RouteDefinition, RouteTable } from '../definition.js'
import { fail } from '../errors.js'
import { development, messageFor } from '../messages/message.js'
import type { KnownParams } from './params.js'
import { literalSteps, SLASH, type Lexicon, type Step } from './pattern.js'
import { addToIndex, createIndex, type IndexNode } from './route-index.js'
import { parseOrigin, type Origin } from '../url.js'
import { onlyGroupsPages } from './views.js'

/** A compiled route table: the one structure that matching, building, explaining and linting read. */
export interface Table {
  /** By full name, in the order declared. */
  readonly routes: ReadonlyMap<string, Route>
  readonly index: IndexNode
  /** The steps of the basename, with which every route's path begins. */
  readonly base: readonly Step[]
  readonly origin: Origin | undefined
  readonly maxLength: number
  readonly options: MatcherOptions
  /** Whether any route has a host. */
  readonly hosts: boolean
  readonly renewals: Renewals
}

/** Compiles a table. Throws `BAD_ROUTE` if it is malformed. */
export function compileTable(definitions: RouteTable, options: MatcherOptions = {}): Table {
  const checks = development()?.checks
  checks?.checkInput(definitions, options)
  const origin = options.origin ? parseOrigin(options.origin) : undefined
  const base = options.basename ? [SLASH, ...literalSteps(options.basename), SLASH] : [SLASH]
  const lexicon: Lexicon = new Map()
  const known: KnownParams = new Map()
  const renewals = { count: 0 }
  const routes = new Map<string, Route>()
  const index = createIndex()
  let hosts = false

  function add(table: RouteTable, prefix: string, parent?: Route): void {
    Object.keys(table).forEach((key) => {
      const definition = table[key]!
      const name = prefix + key
      checks?.checkName(key, name, routes)
      const route = compileRoute(name, definition, {
        parent,
        base,
        lexicon,
        known,
        renewals,
        order: routes.size,
        options,
        isProduction: !checks,
      })
      routes.set(name, route)
      parent?.children.push(route)
      addToIndex(index, route)
      if (route.host) hosts = true
      if (!definition.children) return
      add(definition.children, isTransparent(definition) ? prefix : `${name}/`, route)
      route.terminates &&= definition.mayTerminate ?? !onlyGroupsPages(route)
    })
  }
  add(definitions, '')
  return { routes, index, base, origin, maxLength: options.maxLength ?? 8192, options, hosts, renewals }
}

/** Makes the table ask its schemas again for their defaults, each when it is next needed. */
export function renewDefaults({ renewals }: Table): void {
  renewals.count++
}

/** Whether a route's name is left out of its children's names. */
export function isTransparent({ transparent, path }: RouteDefinition): boolean {
  return transparent === true && !path
}

/** The route with this full name. Throws `UNKNOWN_ROUTE`. */
export function routeNamed({ routes }: Table, name: string): Route {
  return (
    routes.get(name) ??
    fail('UNKNOWN_ROUTE', String(name), messageFor('no route is named', name, routes.keys()))
  )
}

/** The route's path in the locale that its params name. */
export function stepsFor(
  { options }: Table,
  { steps, translated }: Route,
  valueOf: (name: string) => unknown,
): readonly Step[] {
  return translated?.get(valueOf(options.localeParam ?? 'lang') as string) ?? steps
}
