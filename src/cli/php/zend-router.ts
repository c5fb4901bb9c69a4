import { readString } from './literals.js'
import { methodOf, type Node, type NodeOf } from './nodes.js'
import type { Program, Scope, ZendRouter } from './scope.js'
import { unknownAt } from './source.js'
import { Instance, isIntegerKey, PhpArray, toKey, Unknown, type Value } from './values.js'

// Zend Framework 1 apps often add their routes in code. Each route object is kept as the config that would make
// it. An app has one router, so it does not matter what `addRoute` is called on.

/** A router with no routes. */
export function createZendRouter(): ZendRouter {
  return { routes: new PhpArray(), calls: new Map(), adders: new Set(), elsewhere: new Map() }
}

const ZEND_ROUTE = 'Zend_Controller_Router_Route'
const CHAIN = `${ZEND_ROUTE}_Chain`

/** The methods that Zend calls by itself, in a Bootstrap, a resource or a plugin. */
const STARTERS = [/^__construct$/, /^_?init/, /^run$/, /^routestartup$/]

const NOT_FOLLOWED =
  'may or may not be run, or has values that only running PHP would tell. Write that route in the table yourself'

/** The number of arguments tells these from the methods of other classes. */
const signatureOf = (node: Node): string =>
  node.kind === 'call' ? `${methodOf(node)}/${node.arguments.length}` : ''
const changesRoutes = (node: Node): boolean =>
  /^(addroute\/[23]|addroutes\/1|removeroute\/1)$/.test(signatureOf(node))
const changesRoute = (node: Node): boolean => /^(chain\/[12]|isabstract\/1)$/.test(signatureOf(node))

/** Whether `callRouter` knows this call. */
export function isRouterCall(node: Node): boolean {
  return changesRoutes(node) || changesRoute(node) || signatureOf(node) === 'getroute/1'
}

/** Whether a node calls `addRoute` or the like, or a declared method that does. */
export function addsRoutes(node: Node, { program }: Scope): boolean {
  return changesRoutes(node) || (!isRouterCall(node) && program.router.adders.has(methodOf(node) ?? ''))
}

const arrayWith = (entries: readonly (readonly [string | undefined, Value])[]): PhpArray =>
  entries.reduce((array, [key, value]) => array.set(key, value), new PhpArray())

/** The config keys for the arguments of a route's constructor. A class of the app's own is judged by its name and by them. */
function keysOf(className: string, [first, , third]: readonly Value[]): string[] {
  const kind = /(module|chain|static|hostname|regex)$/i.exec(className)?.[1]!.toLowerCase()
  if (kind === 'chain') return []
  if (kind === 'module' && typeof first !== 'string') return ['defaults']
  if (kind === 'static') return ['route', 'defaults']
  if (kind === 'hostname') return ['route', 'defaults', 'reqs', 'scheme']
  const isMap =
    !className.startsWith('Zend_') &&
    third instanceof PhpArray &&
    [...third.entries].some(([key, value]) => isIntegerKey(key) || typeof value === 'bigint')
  return kind === 'regex' || isMap ? ['route', 'defaults', 'map', 'reverse'] : ['route', 'defaults', 'reqs']
}

/** The value of `new Zend_Controller_Router_Route(…)` and its like. */
export function newRoute(className: string, args: readonly Value[], node: Node, { source }: Scope): Instance {
  const route = new PhpArray().set('type', className)
  for (const [index, key] of keysOf(className, args).entries()) {
    const value = args[index] ?? null
    // Zend casts these to arrays, in which a text has no effect.
    const isIdle = typeof value === 'string' && ['defaults', 'reqs', 'map'].includes(key)
    if (value !== null && !isIdle) route.set(key, value)
  }
  const isForeign =
    !className.startsWith(ZEND_ROUTE) && route.entries.has('route') && typeof args[0] !== 'string'
  const foreign = unknownAt(source, node, 'has no counterpart. Write that route in the table yourself')
  return new Instance(className, unknownAt(source, node), isForeign ? foreign : route)
}

/** Works out a call that `isRouterCall`, on `object`. */
export function callRouter(object: Value, args: readonly Value[], node: NodeOf<'call'>, scope: Scope): Value {
  const { router, budget } = scope.program
  const unknown = unknownAt(scope.source, node)
  const [first = null, second = null] = args
  const method = methodOf(node)
  if (changesRoute(node)) {
    if (!(object instanceof Instance) || !(object.route instanceof PhpArray))
      return object instanceof Unknown ? object : unknown
    if (method === 'isabstract') return (object.route.set('abstract', first), first)
    // A chain grows in place, and any other route starts a new one.
    const chain = object.className === CHAIN ? object : new Instance(CHAIN, unknown)
    const links =
      chain === object
        ? (object.route.entries.get('chain') as PhpArray | undefined)?.entries.values()
        : [object]
    const all = arrayWith([...(links ?? []), first].map((link) => [undefined, link]))
    budget.copy(all)
    chain.route =
      args.length > 1 && second !== '/'
        ? unknownAt(scope.source, node, 'joins routes with another text than "/". Write them as one route')
        : ((chain.route as PhpArray | undefined) ?? arrayWith([['type', CHAIN]])).set('chain', all)
    return chain
  }

  const name = toKey(first)
  if (method === 'getroute') return router.routes.entries.get(name ?? '') ?? unknown
  router.calls.set(node, null)
  const asRoute = (value: Value): Value =>
    value instanceof Unknown || (value instanceof Instance && value.route) ? value : unknown
  if (method === 'addroutes') {
    const routes = first instanceof PhpArray || first instanceof Unknown ? first : unknown
    budget.copy(routes)
    router.routes.addGapsOf(routes)
    for (const [key, route] of routes instanceof PhpArray ? routes.entries : [])
      router.routes.set(key, asRoute(route))
  } else if (name === undefined)
    router.routes.gaps.add({ unknown: first instanceof Unknown ? first : unknown, isOneEntry: true })
  else if (method === 'removeroute') router.routes.entries.delete(name)
  else router.routes.set(name, asRoute(second))
  return unknown
}

/** Notes a call of the router in code that is passed over. It is reported unless it is worked out later. */
export function noteSkippedCall(node: Node, { program: { router }, source }: Scope): void {
  if (changesRoutes(node) && !router.calls.has(node))
    router.calls.set(node, unknownAt(source, node, NOT_FOLLOWED))
}

/** Notes what a statement that is passed over may do to the routes, if it runs. */
export function noteSkippedChange(node: Node, scope: Scope): void {
  const { program, source, variables } = scope
  if (addsRoutes(node, scope)) program.router.calls.set(node, unknownAt(source, node, NOT_FOLLOWED))
  if (methodOf(node) === 'addconfig' || node.kind === 'include') {
    const why = unknownAt(source, node, 'adds the routes of another file. Import that file with this one')
    if (node.kind !== 'include' || /rout[^/]*$/i.test(why.code.replace(/Zend\/.*/, '')))
      program.router.elsewhere.set(node, why)
  }
  if (!changesRoute(node)) return
  const receiver = ((node as NodeOf<'call'>).what as NodeOf<'propertylookup'>).what
  const object =
    receiver.kind === 'variable' && typeof receiver.name === 'string' && variables.read(receiver.name)
  if (object instanceof Instance && (object.className === CHAIN || methodOf(node) === 'isabstract'))
    object.route = unknownAt(source, node, NOT_FOLLOWED)
}

/**
 * Runs the methods that Zend would, and gives the routes that were added in code, or nothing if no code adds any.
 * A route that skipped code may add is unknown. `isAlone` says that no other file can hold the routes of `addConfig`.
 */
export function addedRoutes(
  { router, classes }: Program,
  isAlone: boolean,
  isZend: boolean,
): PhpArray | undefined {
  const { routes, calls, elsewhere } = router
  if (!isZend && calls.size === 0) return undefined
  for (const { methods } of classes.values())
    for (const starter of STARTERS) for (const [name, run] of methods) if (starter.test(name)) run()

  for (const [call, unknown] of calls) {
    if (!unknown) continue
    const [name] = (call as NodeOf<'call'>).arguments
    if (changesRoutes(call) && name?.kind === 'string') routes.set(readString(name.raw), unknown)
    else routes.addGapsOf(unknown)
  }
  if (isAlone) for (const unknown of elsewhere.values()) routes.addGapsOf(unknown)
  return calls.size + elsewhere.size > 0 ? routes : undefined
}
