import type { RouteDefinition } from '../definition.js'
import { fail, type Reject } from '../errors.js'
import { development, messageFor } from '../messages/message.js'
import { isObject, NOTHING, type Params } from '../values.js'
import { defaultsOf, type Renewals, type Defaults } from './defaults.js'
import { declareKeys, declareSteps, type KnownParams, type Param, type ParamList } from './params.js'
import { endsInWildcard, parsePattern, SLASH, type Step } from './pattern.js'
import { inheritSettings, merge, NONE, type Settings } from './settings.js'
import { spell, type Path, type PathContext } from './spell.js'

export interface Wildcard {
  readonly pair: string
  readonly keyValue: string
  readonly unknown: 'keep' | 'ignore' | 'reject'
}

/** A route with all that it inherits, ready to be matched or built without a look at its parents. */
export interface Route extends Path, Defaults {
  readonly name: string
  readonly definition: RouteDefinition
  readonly settings: Settings
  /** From the top-level route down to this one. */
  readonly chain: readonly Route[]
  readonly children: Route[]
  /** Its position in the table, depth first. */
  readonly order: number
  /** The first step past the basename that is no slash. Absent if the path is translated. */
  readonly opening: Step | undefined
  readonly host: readonly Step[] | undefined
  readonly scheme: string | undefined
  readonly wildcard: Wildcard | undefined
  readonly plusAsSpace: boolean
  readonly verbatim: boolean
  readonly params: ReadonlyMap<string, Param>
  /** Whether it has or inherits `constraints`. If not, a match need not look into `params`. */
  readonly isConstrained: boolean
  /** Those of `params` that are pairs, and those that are in the query, in the order declared. */
  readonly pairs: readonly Param[]
  readonly query: readonly Param[]
  readonly inherit: readonly string[]
  /** Its own `external`, or else the nearest one above it. */
  readonly external: RouteDefinition['external']
  /** Whether it can match without a child. */
  terminates: boolean
}

/** What a route is compiled against. */
export interface Surroundings extends PathContext {
  readonly parent: Route | undefined
  readonly known: KnownParams
  readonly renewals?: Renewals
  readonly order: number
  readonly isProduction?: boolean
}

/** Compiles one route below those that are compiled already. Throws `BAD_ROUTE`. */
export function compileRoute(name: string, definition: RouteDefinition, around: Surroundings): Route {
  const reject: Reject = (problem) => fail('BAD_ROUTE', name, problem)
  const { parent } = around
  const ancestors = parent?.chain ?? (NOTHING as readonly Route[])
  // Also in production, where `isDev && { … }` first turns into `false`.
  if (!isObject(definition as unknown)) reject(messageFor('not a route:', definition))
  const checks = development(around.isProduction)?.checks
  checks?.checkDefinition(definition, parent, reject)

  const settings = inheritSettings(definition, reject, parent?.settings)
  const { pair = '/', keyValue = '/' } = settings.delimiters as Partial<Wildcard>
  const verbatim = settings.verbatim === true
  const { steps, translated } = spell(definition.path, around, pair, verbatim, reject)
  const wildcard = endsInWildcard(steps) ? { pair, keyValue, unknown: settings.unknownPairs } : undefined
  const host = definition.host
    ? parsePattern(definition.host, reject, new Map(), (key) => `{${key}}`, '.')
    : parent?.host

  const list: ParamList = { params: new Map(), known: around.known, reject }
  if (parent && host === parent.host && settings.constraints === parent.settings.constraints) {
    // The parent has read its own part of the host and path under these very constraints.
    for (const param of parent.params.values()) if (!param.repeats) list.params.set(param.name, param)
    declareSteps(list, 'path', steps, settings.constraints, parent.steps.length)
  } else {
    if (host) declareSteps(list, 'host', host, settings.constraints)
    declareSteps(list, 'path', steps, settings.constraints)
  }
  const pairs = wildcard ? declareKeys(list, 'pairs', pairsOf(ancestors, definition, reject)) : NOTHING
  const query = settings.query === NONE ? NOTHING : declareKeys(list, 'query', settings.query)
  const { params } = list

  const { defaults, defaulted } = defaultsOf(
    settings.defaults,
    { params, pairs, query },
    parent,
    around.renewals,
  )
  const inherited = parent?.inherit ?? NOTHING
  const isLayout = !definition.path && Object.keys(definition.children ?? {}).length > 0
  // Made apart, since a literal inside a literal is slow to create.
  const children: Route[] = []
  const route = {
    name,
    definition,
    settings,
    chain: ancestors,
    children,
    order: around.order,
    steps,
    translated,
    opening: translated ? undefined : openingOf(steps, around.base),
    host,
    scheme: settings.scheme,
    wildcard,
    plusAsSpace: settings.plusAsSpace === true,
    verbatim,
    params,
    isConstrained: settings.constraints !== NONE,
    pairs,
    query,
    defaults,
    defaulted,
    inherit: definition.inherit ? [...inherited, ...definition.inherit] : inherited,
    external: definition.external ?? parent?.external,
    terminates: definition.mayTerminate ?? !isLayout,
  }
  route.chain = parent ? [...ancestors, route] : [route]
  checks?.checkRoute(route, reject)
  return route
}

/** Unlike the settings, `pairs` is read only at a wildcard. */
function pairsOf(ancestors: readonly Route[], own: RouteDefinition, reject: Reject): Params {
  const above = ancestors.reduce((pairs, { definition }) => merge(pairs, definition, 'pairs', reject), NONE)
  return merge(above, own, 'pairs', reject)
}

function openingOf(steps: readonly Step[], base: readonly Step[]): Step | undefined {
  let index = base.length
  while (steps[index] === SLASH) index++
  return steps[index]
}

/** The steps of a path in every locale. */
export function spellingsOf({ steps, translated }: Path): (readonly Step[])[] {
  return translated ? [steps, ...translated.values()] : [steps]
}
