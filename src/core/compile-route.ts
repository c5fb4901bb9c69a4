import type { CustomPath, MatcherOptions, RouteDefinition } from './definition.js'
import { fail, show, type Reject } from './errors.js'
import { literalSteps, namesOf, outerPositions, parsePattern, SLASH, type Step } from './pattern.js'
import { compileRule, type Rule } from './rule.js'
import { isAbsent, isObject, pick, record, type Params } from './values.js'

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

/** A path's steps by locale. The key `undefined` holds the untranslated path, and is often the only one. */
export type Spellings = ReadonlyMap<string | undefined, readonly Step[]>

/** A route with all that it inherits, ready to be matched or built without a look at its parents. */
export interface Route {
  readonly name: string
  readonly definition: RouteDefinition
  /** From the top-level route down to this one. */
  readonly chain: readonly Route[]
  readonly children: Route[]
  /** Its position in the table, depth first. */
  readonly order: number
  /** The whole path, basename included. */
  readonly spellings: Spellings
  readonly host: readonly Step[] | undefined
  readonly scheme: string | undefined
  readonly wildcard: Wildcard | undefined
  readonly params: ReadonlyMap<string, Param>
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

/** Shared by the many routes that declare nothing, which keeps a large table small and quick. */
const NONE: Readonly<Params> = record()

/** What a route is compiled against. */
export interface Surroundings {
  readonly parent: Route | undefined
  /** The path so far: the parent's, or the basename. */
  readonly above: Spellings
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
    definitions.some((each) => each[key]) ? record<unknown>(...definitions.map((each) => each[key])) : NONE
  const deepest = <Key extends keyof RouteDefinition>(key: Key): RouteDefinition[Key] =>
    definitions.findLast((each) => each[key] != null)?.[key]

  const { pair = '/', keyValue = '/' } = merged('delimiters') as Partial<Wildcard>
  const unknown = deepest('unknownPairs') ?? 'keep'
  if (!DELIMITER.test(pair) || !DELIMITER.test(keyValue))
    reject('bad delimiters. Use "/" or punctuation such as ";"')
  if (!/^(keep|ignore|reject)$/.test(unknown)) reject('bad unknownPairs. Use "keep", "ignore" or "reject"')

  const spellings = spell(definition.path, around, pair, reject)
  const steps = spellings.get(undefined)!
  const wildcard = steps.at(-1)?.kind === 'wildcard' ? { pair, keyValue, unknown } : undefined
  const host = definition.host ? parseHost(definition.host, reject) : around.parent?.host

  const params = new Map<string, Param>()
  function declare(place: Param['place'], key: string, constraint: unknown, single?: boolean): Param {
    const { codec, list, required } = compileRule(constraint, (problem) =>
      reject(`the constraint on "${key}" ${problem}`),
    )
    const earlier = params.get(key)
    if (earlier) reject(`"${key}" is in both ${earlier.place} and ${place}. Rename one`)
    if (single && list) reject(`"${key}" holds one value. Write *${key} to use list()`)
    const param = { name: key, place, codec, list, required }
    params.set(key, param)
    return param
  }
  const constraints = merged('constraints')
  function declareSteps(place: 'host' | 'path', source: readonly Step[] = []): void {
    for (const step of source) {
      for (const key of namesOf(step)) declare(place, key, constraints[key], step.kind !== 'rest')
    }
  }
  const declareKeys = (place: 'pairs' | 'query'): Param[] =>
    Object.entries(merged(place)).map(([key, constraint]) => declare(place, key, constraint))
  declareSteps('host', host)
  declareSteps('path', steps)

  const declared = merged('defaults')
  const defaults = declared === NONE ? NONE : pick(declared, (_, value) => !isAbsent(value))
  const chain = [...ancestors]
  const isLayout = !definition.path && Object.keys(definition.children ?? {}).length > 0
  const route: Route = {
    name,
    definition,
    chain,
    children: [],
    order: around.order,
    spellings,
    host,
    scheme: deepest('scheme')?.toLowerCase(),
    wildcard,
    params,
    pairs: wildcard ? declareKeys('pairs') : [],
    query: declareKeys('query'),
    defaults,
    defaulted: Object.keys(defaults),
    inherit: [...(around.parent?.inherit ?? []), ...(definition.inherit ?? [])],
    terminates: definition.mayTerminate ?? !isLayout,
  }
  chain.push(route)
  return route
}

function typeOf(value: unknown): string {
  return Array.isArray(value) ? 'array' : typeof value
}

function checkOptions(definition: unknown, reject: Reject): void {
  if (!isObject(definition) || Array.isArray(definition))
    reject(`it is ${show(definition)}. Write { path: … }`)
  for (const [key, value] of Object.entries(definition)) {
    const type = Object.hasOwn(OPTION_TYPES, key) && OPTION_TYPES[key]
    if (type && value != null && typeOf(value) !== type)
      reject(`"${key}" is ${show(value)}. Use type ${type}`)
  }
}

/** Appends a route's own path to the path above it, once per locale if either is translated. */
function spell(
  path: RouteDefinition['path'],
  { above, options }: Surroundings,
  pair: string,
  reject: Reject,
): Spellings {
  const { translations = {} } = options
  let translated = above.size > 1

  function stepsIn(locale?: string): readonly Step[] {
    const before = above.get(locale) ?? above.get(undefined)!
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
    const own = parsePattern(path, reject, (key) => {
      translated = true
      const text = locale && translations[locale]?.[key]
      return text && typeof text === 'string' ? text : key
    })
    return stopBeforePairs([...before, ...own], pair)
  }

  const spellings = new Map<string | undefined, readonly Step[]>([[undefined, stepsIn()]])
  if (translated) for (const locale of Object.keys(translations)) spellings.set(locale, stepsIn(locale))
  return spellings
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
  const steps = parsePattern(source, reject, (key) => `{${key}}`, '.')
  if (steps.some((step) => step.kind === 'text' && /[^\w-]/.test(step.text))) {
    reject(`bad host ${show(source)}. Write a bare host name in ASCII or punycode, with no port`)
  }
  return steps
}
