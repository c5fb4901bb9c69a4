import { show } from '../errors.js'
import type { Route } from '../table/compile-route.js'
import { nearestName } from '../messages/nearest-name.js'
import type { Table } from '../table/table.js'
import { hasView } from '../table/views.js'
import { isObject, type Params } from '../values.js'
import { declaredKeys } from './declared-keys.js'
import type { Advice } from './mistake.js'

/** Whether a value will do, and what to write if not. */
type Demand = readonly [accepts: (value: unknown) => unknown, mend: string]

const isFunction = (value: unknown): boolean => typeof value === 'function'
const isElement = (value: unknown): boolean => isObject(value) && !!value.$$typeof && 'props' in value

// `memo`, `lazy` and `forwardRef` make objects, and `cond && Page` may leave `false`.
const VIEW: Demand = [
  (value) => !value || isFunction(value) || (isObject(value) && value.$$typeof && !isElement(value)),
  'Give the component itself: `Page`, not `<Page />` or its name. For an import, use `lazy`.',
]

const TIME: Demand = [
  (value) => typeof value === 'number' && value >= 0,
  'Give a number of milliseconds, from 0 to `Infinity`.',
]
const FINITE_TIME: Demand = [
  (value) => typeof value === 'number' && value >= 0 && value < 2 ** 31,
  'Give a finite number of milliseconds, 0 or more.',
]

/** The router's own options that are checked. */
const ROUTER_DEMANDS: Readonly<Record<string, Demand>> = {
  pendingAfter: TIME,
  pendingAtLeast: FINITE_TIME,
  preloadDelay: FINITE_TIME,
}

/** The options whose values the compiler does not refuse. */
const DEMANDS: Readonly<Record<string, Demand>> = {
  component: VIEW,
  errorComponent: VIEW,
  notFoundComponent: VIEW,
  pendingComponent: VIEW,
  guard: [isFunction, 'Give one function, which throws `redirect()` to refuse.'],
  loader: [(value) => !value || isFunction(value), 'Give a function that returns the data.'],
  lazy: [
    (value) => !value || isFunction(value),
    "Write `lazy: () => import('./page')`. What `React.lazy` makes goes in `component`.",
  ],
  redirect: [
    (value) => !value || isFunction(value) || typeof value === 'string',
    "Give a route's name, or a function that returns `{ to, params }`.",
  ],
  external: [
    (value) => isFunction(value) || typeof value === 'boolean',
    'Write `true`, `false` or a function of the params.',
  ],
  title: [
    (value) => isFunction(value) || typeof value === 'string',
    'Give a string, or a function that returns one.',
  ],
  staleTime: TIME,
  pendingAfter: TIME,
  pendingAtLeast: FINITE_TIME,
  loaderKey: [
    Array.isArray,
    "Remove it: a loader runs again when what it read of the location changes. To narrow its params, give a list such as `['id']`.",
  ],
  preload: [
    (value) => value === false,
    'A route takes only `false`. Turn preloading on with the `preload` of the router or a link.',
  ],
  remountOn: [Array.isArray, "Give a list of param names, such as `['id']`."],
  trailingSlash: [(value) => value === 'never' || value === 'always', "Write `'never'` or `'always'`."],
  verbatim: [(value) => typeof value === 'boolean', 'Write `true` or `false`.'],
  transparent: [(value) => typeof value === 'boolean', 'Write `true` or `false`.'],
  plusAsSpace: [(value) => typeof value === 'boolean', 'Write `true` or `false`.'],
}

/** Options of ours whose value can have no effect, or fails only once the page is visited. */
export function findBadOptions(route: Route, table: Table): Advice[] {
  const { definition } = route
  const found = [...findUnmet(DEMANDS, definition), ...findBadLoaderKey(route)]
  const { pairs, remountOn, inherit, scheme } = definition
  if (scheme && !/^[a-z][a-z\d+.-]*$/i.test(scheme))
    found.push([
      `\`scheme\` cannot be ${show(scheme)}`,
      "Write the bare scheme, such as `'https'`.",
      // An imported table has no components, and must open with whatever its config said.
      !withDescendants(route).some(hasView),
    ])
  for (const sameAs of [definition.sameAs ?? []].flat()) {
    if (table.routes.has(sameAs)) continue
    const nearest = nearestName(
      String(sameAs),
      [...table.routes.keys()].filter((name) => name !== route.name),
    )
    found.push([
      `\`sameAs\` is ${show(sameAs)}, which is no route's full name`,
      `${renameOrRemove(nearest)}.`,
    ])
  }
  if (declaredKeys(pairs).length > 0 && !withDescendants(route).some((each) => each.wildcard))
    found.push([
      'it has `pairs`, but no wildcard to take them',
      'End its path in `/*`, or move them to `query`.',
    ])
  if (definition.transparent && definition.path)
    found.push([
      'a route with a `path` cannot be `transparent`',
      "Remove it, or move the path into the children's paths.",
    ])
  if (Array.isArray(remountOn)) found.push(...findUnknownParams(route, 'remountOn', remountOn))
  if (inherit) found.push(...findUnknownParams(route, 'inherit', inherit))
  return found
}

/** The same for the options that a router was given beside its table. */
export function findBadRouterOptions({ options }: Table): Advice[] {
  return findUnmet(ROUTER_DEMANDS, options).map(([message, mend]) => [`the router's ${message}`, mend])
}

function findUnmet(demands: Readonly<Record<string, Demand>>, options: object): Advice[] {
  return Object.entries(demands).flatMap(([key, [isRight, mend]]): Advice[] => {
    const value = (options as Params)[key]
    if (value == null || isRight(value)) return []
    return [[`\`${key}\` cannot be ${isElement(value) ? 'an element' : describe(value)}`, mend]]
  })
}

function findBadLoaderKey({ definition, params, defaults, wildcard }: Route): Advice[] {
  const { loaderKey, loader, lazy } = definition
  if (!Array.isArray(loaderKey)) return []
  if (!loader && !lazy)
    return [
      [
        'it has a `loaderKey`, but no loader',
        'Move it to the route that has the loader. It does not pass down.',
      ],
    ]
  const known = [...params.keys(), ...Object.keys(defaults)]
  return loaderKey
    .filter((name) => typeof name !== 'string' || !(known.includes(name) || wildcard?.unknown === 'keep'))
    .map((name) => [
      `\`loaderKey\` names \`${String(name)}\`, which is not a param of this route`,
      `${renameOrRemove(nearestName(String(name), known))}.`,
    ])
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'an array'
  if (isObject(value)) return value instanceof Promise ? 'a promise' : 'an object'
  return isFunction(value) ? 'a function' : show(value)
}

function findUnknownParams(route: Route, option: string, names: readonly unknown[]): Advice[] {
  const routes = withDescendants(route)
  // A wildcard that keeps unknown pairs can have a param of any name.
  if (routes.some(({ wildcard }) => wildcard?.unknown === 'keep')) return []
  const known = routes.flatMap(({ params, defaults }) => [...params.keys(), ...Object.keys(defaults)])
  return names
    .map(String)
    .filter((name) => !known.includes(name))
    .map((name) => [
      `\`${option}\` names \`${name}\`, which is not a param of this route or of any below it`,
      `${renameOrRemove(nearestName(name, known))}.`,
    ])
}

/** Constraints that name no path or host param of the route, or of those below it to which they pass down. */
export function findUnknownConstraints(route: Route): Advice[] {
  const declared = declaredKeys(route.definition.constraints)
  const isConstrainable = (each: Route, name: string): boolean =>
    /path|host/.test(each.params.get(name)?.place ?? '')
  const notOwn = declared.filter((name) => !isConstrainable(route, name))
  if (notOwn.length === 0) return []
  const known = withDescendants(route).flatMap((each) =>
    [...each.params.keys()].filter((name) => isConstrainable(each, name)),
  )
  return notOwn
    .filter((name) => !known.includes(name))
    .map((name) => [
      `it constrains \`${name}\`, which is not a param of its path or of any below it`,
      `${renameOrRemove(nearestName(name, known))}, or move it to \`pairs\` or \`query\`.`,
    ])
}

function renameOrRemove(nearest: string | undefined): string {
  return nearest ? `Rename it to \`${nearest}\` or remove it` : 'Remove it'
}

function withDescendants(route: Route): Route[] {
  return [route, ...route.children.flatMap(withDescendants)]
}
