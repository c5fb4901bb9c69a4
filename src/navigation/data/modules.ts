import type { Fallbacks, RouteHandlers, View } from '../../core/definition.js'
import { fail } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import type { Route } from '../../core/table/compile-route.js'
import type { Params } from '../../core/values.js'

/** What a route's `lazy` module may export. */
interface PageModule extends Fallbacks, Pick<RouteHandlers, 'loader' | 'guard'> {
  readonly default?: View
}

/** The lazy modules that a router has imported, by the function that gave each. */
export type Modules = WeakMap<object, PageModule>

/** The module that a route's `lazy` resolved to, if it has yet. A bare component counts as the default export. */
export function moduleOf(modules: Modules, { definition }: Route): PageModule | undefined {
  const given = modules.get(definition.lazy!)
  return given && isComponent(given) ? { default: given } : given
}

/** `memo` and `forwardRef` make objects. So does an element, which has props. */
function isComponent(value: object): value is View {
  return typeof value === 'function' || ('$$typeof' in Object(value) && !('props' in value))
}

/** A route's own option, or else its module's export of that name. */
export function optionOf<Key extends keyof Fallbacks | 'loader'>(
  modules: Modules,
  route: Route,
  key: Key,
): PageModule[Key] {
  return (route.definition as PageModule)[key] ?? moduleOf(modules, route)?.[key]
}

/** Whether a route cannot be shown without a load. */
export function needsLoad(modules: Modules, route: Route): boolean {
  const module = moduleOf(modules, route)
  const { loader, lazy } = route.definition
  return !!(loader || (module ? !module.default || module.loader || idleExport(module, route) : lazy))
}

/** The names under which we, React Router, TanStack Router or vue-router look for a sign-in check. */
const CHECKS = /^(guards?|(client)?loader|loaderKey|(unstable_)?(client)?middleware|before(Load|Enter))$/i

/** An export that would never run, and so leave the page unprotected. Guards run before any import. */
function idleExport(module: PageModule, { definition }: Route): string | undefined {
  const used: Params = { guard: definition.guard, loader: definition.loader ?? module.loader }
  return Object.entries(module).find(([name, value]) => CHECKS.test(name) && value !== used[name])?.[0]
}

/** Throws `BAD_ROUTE` if the route's module, once imported, cannot be used. */
export function checkModule(modules: Modules, route: Route): void {
  const module = moduleOf(modules, route)
  if (!module) return
  if (!module.default) fail('BAD_ROUTE', route.name, messageFor('lazy module has no default export'))
  const idle = idleExport(module, route)
  if (idle)
    fail(
      'BAD_ROUTE',
      route.name,
      `its lazy module exports ${idle}, which would never be used. Move it to the table`,
    )
}
