import type { RouteDefinition } from '../definition.js'
import { fail, type Reject } from '../errors.js'
import { NOTHING, type Params } from '../values.js'
import { compileDefaults, fallbackOf } from './defaults.js'
import { checkOptions, deepest, isDelimiter, merge, NONE } from './options.js'
import { namesOf, type Step } from './pattern.js'
import { compileRule, type Rule } from './rule.js'
import { parseHost, spell, type Path, type PathContext } from './spell.js'

/** A declared param: its rule, and the one place in a URL where it lives. */
export interface Param extends Rule {
  readonly name: string
  readonly place: 'host' | 'path' | 'pairs' | 'query'
}

export interface Wildcard {
  readonly pair: string
  readonly keyValue: string
  readonly unknown: 'keep' | 'ignore' | 'reject'
}

/** A route with all that it inherits, ready to be matched or built without a look at its parents. */
export interface Route extends Path {
  readonly name: string
  readonly definition: RouteDefinition
  /** From the top-level route down to this one. */
  readonly chain: readonly Route[]
  readonly children: Route[]
  /** Its position in the table, depth first. */
  readonly order: number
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
  readonly defaults: Params
  /** The keys of `defaults`. Listing the keys of a null-prototype object is slow. */
  readonly defaulted: readonly string[]
  readonly inherit: readonly string[]
  /** Whether it can match without a child. */
  readonly terminates: boolean
}

/** What a route is compiled against. */
export interface Surroundings extends PathContext {
  readonly parent: Route | undefined
  /** The rule of each constraint seen so far, so that routes share the rules that they inherit. */
  readonly rules?: Map<unknown, Rule>
  readonly order: number
}

/** Compiles one route below those that are compiled already. Throws `BAD_ROUTE`. */
export function compileRoute(name: string, definition: RouteDefinition, around: Surroundings): Route {
  const reject: Reject = (problem) => fail('BAD_ROUTE', name, problem)
  const ancestors = around.parent?.chain ?? (NOTHING as readonly Route[])
  const definitions = ancestors.map((route) => route.definition)
  if (definitions.includes(definition)) reject('it contains itself. Use a *name param for any depth')
  checkOptions(definition, reject)
  definitions.push(definition)

  const { pair = '/', keyValue = '/' } = merge(definitions, 'delimiters', reject) as Partial<Wildcard>
  const unknown = deepest(definitions, 'unknownPairs') ?? 'keep'
  if (!isDelimiter(pair) || !isDelimiter(keyValue))
    reject('bad delimiters. Use "/" or punctuation such as ";"')
  if (!['keep', 'ignore', 'reject'].includes(unknown))
    reject('bad unknownPairs. Use "keep", "ignore" or "reject"')

  const verbatim = deepest(definitions, 'verbatim') === true
  const { steps, translated } = spell(definition.path, around, pair, verbatim, reject)
  const wildcard = steps.at(-1)?.kind === 'wildcard' ? { pair, keyValue, unknown } : undefined
  const host = definition.host ? parseHost(definition.host, reject) : around.parent?.host

  const params = new Map<string, Param>()
  let hasFallback = false
  function declare(place: Param['place'], key: string, constraint: unknown, single?: boolean): Param {
    // Equal regexes share a rule. No valid source string starts as their id does.
    const id = constraint instanceof RegExp ? `(?${constraint}` : constraint
    let rule = around.rules?.get(id)
    if (!rule) {
      rule = compileRule(constraint, (problem) => reject(`the constraint on "${key}" ${problem}`))
      around.rules?.set(id, rule)
    }
    const { codec, list, required, clearable } = rule
    const earlier = params.get(key)
    if (earlier) reject(`"${key}" is in both ${earlier.place} and ${place}. Rename one`)
    if (single && list) reject(`"${key}" holds one value. Write *${key} to use list()`)
    if (clearable && place !== 'query') reject(`"${key}" is in ${place}. Use clearable() only in query`)
    const repeats = place === 'pairs' || place === 'query'
    const param = { name: key, place, codec, list, required, clearable, repeats }
    hasFallback ||= fallbackOf(param) !== undefined
    params.set(key, param)
    return param
  }
  const constraints = merge(definitions, 'constraints', reject)
  function declareSteps(place: 'host' | 'path', source: readonly Step[]): void {
    for (const step of source) {
      for (const key of namesOf(step))
        declare(
          place,
          key,
          Object.hasOwn(constraints, key) ? constraints[key] : undefined,
          step.kind !== 'rest',
        )
    }
  }
  function declareKeys(place: 'pairs' | 'query'): readonly Param[] {
    const keys = merge(definitions, place, reject)
    return keys === NONE
      ? NOTHING
      : Object.entries(keys).map(([key, constraint]) => declare(place, key, constraint))
  }
  if (host) declareSteps('host', host)
  declareSteps('path', steps)

  const pairs = wildcard ? declareKeys('pairs') : NOTHING
  const query = declareKeys('query')

  const declared = merge(definitions, 'defaults', reject)
  const defaults = declared === NONE && !hasFallback ? NONE : compileDefaults(declared, params)
  const inherited = around.parent?.inherit ?? NOTHING
  const isLayout = !definition.path && Object.keys(definition.children ?? {}).length > 0
  const route = {
    name,
    definition,
    chain: ancestors,
    children: [],
    order: around.order,
    steps,
    translated,
    host,
    scheme: deepest(definitions, 'scheme')?.toLowerCase(),
    wildcard,
    plusAsSpace: deepest(definitions, 'plusAsSpace') === true,
    verbatim,
    params,
    isConstrained: constraints !== NONE,
    pairs,
    query,
    defaults,
    defaulted: defaults === NONE ? NOTHING : Object.keys(defaults),
    inherit: definition.inherit ? [...inherited, ...definition.inherit] : inherited,
    terminates: definition.mayTerminate ?? !isLayout,
  }
  route.chain = ancestors.concat(route)
  return route
}

/** The steps of a path in every locale. */
export function spellingsOf({ steps, translated }: Path): (readonly Step[])[] {
  return translated ? [steps, ...translated.values()] : [steps]
}
