import type { Fallbacks, RouteHandlers, View } from '../../core/definition.js'
import { fail } from '../../core/errors.js'
import { messageFor } from '../../core/messages/message.js'
import { warnOfIdleExports } from '../../core/mistakes/at-visit.js'
import type { Route } from '../../core/table/compile-route.js'

/** What a route's `lazy` module may export. */
interface PageModule extends Fallbacks, Pick<RouteHandlers, 'loader' | 'guard'> {
  readonly default?: View
}

/** The lazy modules that a router has imported, by the function that gave each. */
export type Modules = WeakMap<object, PageModule>

/** The module that a route's `lazy` resolved to, if it has yet. A bare component counts as the default export. */
export function moduleOf(modules: Modules, { definition }: Route): PageModule | undefined {
  if (!modules.has(definition.lazy!)) return undefined
  // A misspelt export gives `undefined`, which `checkModule` must get to see.
  const given = modules.get(definition.lazy!) ?? {}
  return isComponent(given) ? { default: given } : given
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
  return !!(
    route.definition.loader ||
    (module ? !module.default || module.loader || module.guard : route.definition.lazy)
  )
}

/** Throws `BAD_ROUTE` if the route's module, once imported, cannot be used. */
export function checkModule(modules: Modules, route: Route): void {
  const module = moduleOf(modules, route)
  if (!module) return
  warnOfIdleExports(route, module)
  if (!module.default) fail('BAD_ROUTE', route.name, messageFor('lazy module has no default export'))
  // Guards run before any import, so a guard exported by the module would never run, and the page would be unprotected.
  if (module.guard && !route.definition.guard)
    fail('BAD_ROUTE', route.name, messageFor('lazy module exports a guard'))
}
