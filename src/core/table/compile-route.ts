import type { CustomPath, MatcherOptions, RouteDefinition } from '../definition.js'
import { fail, show, type Reject } from '../errors.js'
import {
  literalSteps,
  namesOf,
  outerPositions,
  parsePattern,
  SLASH,
  type Lexicon,
  type Step,
} from './pattern.js'
import { compileDefaults, fallbackOf } from './defaults.js'
import { compileRule, type Rule } from './rule.js'
import { isSchema, shapeOf } from './schema.js'
import { isObject, NOTHING, record, type Params } from '../values.js'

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

/** A whole path, basename included. */
export interface Path {
  /** With each `{key}` standing for itself. */
  readonly steps: readonly Step[]
  /** The steps in each locale, if the path has a `{key}`. */
  readonly translated?: ReadonlyMap<string, readonly Step[]> | undefined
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

/** The type of each option that the matcher reads. */
const OPTION_TYPES: Record<string, string> = {
  host: 'string',
  scheme: 'string',
  priority: 'number',
  mayTerminate: 'boolean',
  constraints: 'object',
  defaults: 'object',
  pairs: 'object',
  query: 'object',
  delimiters: 'object',
  children: 'object',
  inherit: 'array',
}

/** Punctuation that no browser escapes or rewrites in a path. */
const DELIMITER = /^(\/|[-_.~!$&'()*+,;=:@]+)$/

/** Shared by the many routes that declare nothing. A match in a large table mostly waits for memory. */
const NONE: Readonly<Params> = record()

/** What a route is compiled against. */
export interface Surroundings {
  readonly parent: Route | undefined
  /** The path so far: the parent's, or the basename. */
  readonly above: Path
  readonly lexicon: Lexicon
  /** The rule of each constraint seen so far, so that routes share the rules that they inherit. */
  readonly rules?: Map<unknown, Rule>
  readonly order: number
  readonly options: MatcherOptions
}

export function compileRoute(name: string, definition: RouteDefinition, around: Surroundings): Route {
  const reject: Reject = (problem) => fail('BAD_ROUTE', name, problem)
  const ancestors = around.parent?.chain ?? []
  const definitions = ancestors.map((route) => route.definition)
  if (definitions.includes(definition)) reject('it contains itself. Use a *name param for any depth')
  checkOptions(definition, reject)
  definitions.push(definition)

  const merged = (key: 'constraints' | 'defaults' | 'pairs' | 'query' | 'delimiters'): Params =>
    definitions.some((each) => each[key])
      ? record(...definitions.map((each) => membersOf(each, key, reject)))
      : NONE
  const deepest = <Key extends keyof RouteDefinition>(key: Key): RouteDefinition[Key] =>
    definitions.findLast((each) => each[key] != null)?.[key]

  const { pair = '/', keyValue = '/' } = merged('delimiters') as Partial<Wildcard>
  const unknown = deepest('unknownPairs') ?? 'keep'
  if (!DELIMITER.test(pair) || !DELIMITER.test(keyValue))
    reject('bad delimiters. Use "/" or punctuation such as ";"')
  if (!/^(keep|ignore|reject)$/.test(unknown)) reject('bad unknownPairs. Use "keep", "ignore" or "reject"')

  const verbatim = deepest('verbatim') === true
  const { steps, translated } = spell(definition.path, around, pair, verbatim, reject)
  const wildcard = steps.at(-1)?.kind === 'wildcard' ? { pair, keyValue, unknown } : undefined
  const host = definition.host ? parseHost(definition.host, reject) : around.parent?.host

  const params = new Map<string, Param>()
  let hasFallback = false
  function declare(place: Param['place'], key: string, constraint: unknown, single?: boolean): Param {
    const rule =
      around.rules?.get(constraint) ??
      compileRule(constraint, (problem) => reject(`the constraint on "${key}" ${problem}`))
    around.rules?.set(constraint, rule)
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
  const constraints = merged('constraints')
  function declareSteps(place: 'host' | 'path', source: readonly Step[]): void {
    source.forEach((step) => {
      for (const key of namesOf(step)) declare(place, key, constraints[key], step.kind !== 'rest')
    })
  }
  function declareKeys(place: 'pairs' | 'query'): readonly Param[] {
    const keys = merged(place)
    return keys === NONE
      ? NOTHING
      : Object.entries(keys).map(([key, constraint]) => declare(place, key, constraint))
  }
  if (host) declareSteps('host', host)
  declareSteps('path', steps)

  const pairs = wildcard ? declareKeys('pairs') : NOTHING
  const query = declareKeys('query')

  const declared = merged('defaults')
  const defaults = declared === NONE && !hasFallback ? NONE : compileDefaults(declared, params)
  const inherited = around.parent?.inherit ?? NOTHING
  const chain = ancestors.slice()
  const isLayout = !definition.path && Object.keys(definition.children ?? {}).length > 0
  const route: Route = {
    name,
    definition,
    chain,
    children: [],
    order: around.order,
    steps,
    translated,
    host,
    scheme: deepest('scheme')?.toLowerCase(),
    wildcard,
    plusAsSpace: deepest('plusAsSpace') === true,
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
  chain.push(route)
  return route
}

/** The members of an option such as `query`, which may be given as one object schema. */
function membersOf(
  definition: RouteDefinition,
  key: keyof RouteDefinition,
  reject: Reject,
): Params | undefined {
  const option = definition[key]
  if (!isSchema(option)) return option as Params | undefined
  return (
    shapeOf(option) ??
    reject(
      `"${key}" is a schema that cannot be read key by key. Use a plain object schema, with no check or transform on the whole`,
    )
  )
}

function typeOf(value: unknown): string {
  if (isSchema(value)) return 'object'
  return Array.isArray(value) ? 'array' : typeof value
}

function checkOptions(definition: unknown, reject: Reject): void {
  if (!isObject(definition) || Array.isArray(definition))
    reject(`it is ${show(definition)}. Write { path: … }`)
  for (const key in definition) {
    const value = definition[key]
    const type = Object.hasOwn(OPTION_TYPES, key) && OPTION_TYPES[key]
    if (type && value != null && typeOf(value) !== type)
      reject(`"${key}" is ${show(value)}. Use type ${type}`)
  }
}

/** Appends a route's own path to the path above it, once per locale if either is translated. */
function spell(
  path: RouteDefinition['path'],
  { above, lexicon, options }: Surroundings,
  pair: string,
  verbatim: boolean,
  reject: Reject,
): Path {
  const { translations = {} } = options
  let isTranslated = !!above.translated

  function stepsIn(locale?: string): readonly Step[] {
    const before = above.translated?.get(locale!) ?? above.steps
    if (path == null || path === '') return before
    if (before.at(-1)?.kind === 'wildcard')
      reject('it adds a path below a wildcard. Make it a sibling instead')
    if (typeof path !== 'string') {
      if (!path.names) reject(`"path" is ${show(path)}. Use a pattern string or regex()`)
      return [
        ...before,
        { kind: 'custom', path: path as CustomPath, prefix: literalSteps(path.prefix ?? '', reject) },
      ]
    }
    const own = parsePattern(path, reject, lexicon, (key) => {
      isTranslated = true
      const text = locale && translations[locale]?.[key]
      return text && typeof text === 'string' ? text : key
    })
    // A slash that was only supplied must not be written as a second one.
    if (verbatim && path[0] !== '/' && own[0] === SLASH && before.at(-1) === SLASH) own.shift()
    return stopBeforePairs(before.concat(own), pair)
  }

  const steps = stepsIn()
  const locales = isTranslated ? Object.keys(translations) : NOTHING
  return {
    steps,
    translated: locales.length > 0 ? new Map(locales.map((locale) => [locale, stepsIn(locale)])) : undefined,
  }
}

/** The steps of a path in every locale. */
export function spellingsOf({ steps, translated }: Path): (readonly Step[])[] {
  return translated ? [steps, ...translated.values()] : [steps]
}

/** In `/item/:id*` with `;` between pairs, a greedy `id` would swallow the pairs, so it stops at `;`. */
function stopBeforePairs(steps: Step[], pair: string): Step[] {
  if (pair === '/' || steps.at(-1)?.kind !== 'wildcard') return steps
  const lastSlash = outerPositions(steps).findLast((index) => steps[index] === SLASH)!
  return steps.map((step, index) =>
    index > lastSlash && 'stops' in step ? { ...step, stops: step.stops + pair } : step,
  )
}

function parseHost(source: string, reject: Reject): Step[] {
  const steps = parsePattern(source, reject, new Map(), (key) => `{${key}}`, '.')
  if (steps.some((step) => step.kind === 'text' && /[^\w-]/.test(step.text))) {
    reject(`bad host ${show(source)}. Write a bare host name in ASCII or punycode, with no port`)
  }
  return steps
}
