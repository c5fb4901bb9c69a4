// The checks that run while a table is compiled, in development and in our tools. They throw at once, since the rest
// of the table cannot be read past such a mistake. A production bundle leaves this file out.
import type { StandardSchema } from '../codecs.js'
import type { CustomPath, MatcherOptions, RouteDefinition } from '../definition.js'
import { hasLoneSurrogate } from '../encoding.js'
import { fail, RouteError, show, type Reject } from '../errors.js'
import { parseOrigin } from '../url.js'
import { isObject, type Params } from '../values.js'

/** What is read here of a compiled route. The compiler imports this file, so its own types cannot be used. */
interface Route {
  readonly definition: RouteDefinition
  readonly chain: readonly Route[]
  readonly host: readonly Step[] | undefined
  readonly steps: readonly Step[]
  readonly wildcard: unknown
  readonly params: ReadonlyMap<string, Param>
  readonly pairs: readonly Param[]
  readonly query: readonly Param[]
}

interface Step {
  readonly kind: string
  readonly text?: string
  readonly name?: string
  readonly path?: CustomPath
}

interface Param {
  readonly name: string
  readonly place: string
  readonly list?: boolean | undefined
  readonly clearable?: boolean | undefined
}

/** The type of each option that the matcher reads. */
const OPTION_TYPES: Readonly<Record<string, string>> = {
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

/** A slash, or punctuation that no browser escapes or rewrites in a path. */
const DELIMITER = /^(\/|[-_.~!$&'()*+,;=:@]+)$/

/** Checks what `compileTable` was given, apart from the routes themselves. */
export function checkInput(routes: unknown, { origin, basename, translations = {} }: MatcherOptions): void {
  const reject: Reject = (problem) => {
    throw new RouteError('BAD_ROUTE', `Route table: ${problem}.`)
  }
  if (!isObject(routes) || Array.isArray(routes))
    reject(`the routes are ${show(routes)}. Pass an object of routes by name`)
  if (origin && !parseOrigin(origin)) reject(`bad origin ${show(origin)}. Write it as https://example.com`)
  checkTexts(
    [basename, ...Object.values(translations).flatMap((texts) => Object.values(texts ?? {}))],
    reject,
  )
}

/** Checks a route's key, and that no other route has its full name. */
export function checkName(key: string, name: string, routes: ReadonlyMap<string, Route>): void {
  if (!key || key.includes('/'))
    fail('BAD_ROUTE', name, 'a name cannot be empty or hold "/". Nest with "children"')
  if (routes.has(name))
    fail('BAD_ROUTE', name, 'two routes have this name, as one is below a transparent route. Rename one')
}

/** Checks a route before it is compiled. */
export function checkDefinition(
  definition: RouteDefinition,
  parent: Route | undefined,
  reject: Reject,
): void {
  if (parent?.chain.some((route) => route.definition === definition))
    reject('it contains itself. Use a *name param for any depth')
  if (Array.isArray(definition)) reject(`it is ${show(definition)}. Write { path: … }`)
  for (const key in definition) {
    const type = OPTION_TYPES[key]
    const value = typeof type === 'string' ? (definition as Params)[key] : undefined
    if (value != null && typeOf(value) !== type) reject(`"${key}" is ${show(value)}. Use type ${type}`)
  }

  const { path, host, delimiters, unknownPairs } = definition
  const { pair = '/', keyValue = '/' } = delimiters ?? {}
  if (!DELIMITER.test(pair) || !DELIMITER.test(keyValue))
    reject('bad delimiters. Use "/" or punctuation such as ";"')
  if (!['keep', 'ignore', 'reject'].includes(unknownPairs ?? 'keep'))
    reject('bad unknownPairs. Use "keep", "ignore" or "reject"')
  checkTexts([path, host, (path as CustomPath | undefined)?.prefix], reject)
  if (path == null || path === '') return
  if (parent?.wildcard) reject('it adds a path below a wildcard. Make it a sibling instead')
  if (typeof path !== 'string' && !path.names)
    reject(`"path" is ${show(path)}. Use a pattern string or regex()`)
}

/** Checks the host and the params of a route that has just been compiled. */
export function checkRoute(route: Route, reject: Reject): void {
  const { host = [], steps, params, definition } = route
  if (definition.host && host.some((step) => /[^\w-]/.test(step.text ?? '')))
    reject(`bad host ${show(definition.host)}. Write a bare host name in ASCII or punycode, with no port`)

  const places = new Map<string, string>()
  function add(name: string, place: string): void {
    if (places.has(name)) reject(`"${name}" is in both ${places.get(name)} and ${place}. Rename one`)
    places.set(name, place)
  }
  for (const step of host) for (const name of namesIn(step)) add(name, 'host')
  for (const step of steps) for (const name of namesIn(step)) add(name, 'path')
  for (const { name, place } of [...route.pairs, ...route.query]) add(name, place)

  for (const name of [...host, ...steps].filter(({ kind }) => kind !== 'rest').flatMap(namesIn))
    if (params.get(name)!.list) reject(`"${name}" holds one value. Write *${name} to use list()`)
  for (const { name, place, clearable } of params.values())
    if (clearable && place !== 'query') reject(`"${name}" is in ${place}. Use clearable() only in query`)
}

/** zod also answers with a promise when a check throws. This gives that cause, or nothing if the schema is asynchronous. */
export function causeOfPromise(
  schema: StandardSchema & { safeParse?(input: unknown): unknown },
  input: unknown,
): { issues: { message: string }[] } | undefined {
  try {
    schema.safeParse?.(input)
    return undefined
  } catch (error) {
    const message = String(error)
    return message.includes('ynchronous parse') ? undefined : { issues: [{ message }] }
  }
}

const reported = /* @__PURE__ */ new WeakSet<Reject>()

/** Throws for a schema that has answered with a promise. `match` never throws, so there the console is told, once. */
export function rejectAsync(reject: Reject, isInMatch?: boolean): void {
  try {
    reject('is an asynchronous schema. Use a codec, or check in a guard or loader')
  } catch (error) {
    if (isInMatch && !reported.has(reject)) console.warn(`pathpair: ${(error as Error).message}`)
    reported.add(reject)
    throw error
  }
}

function checkTexts(texts: readonly unknown[], reject: Reject): void {
  const broken = texts.find((text) => typeof text === 'string' && hasLoneSurrogate(text))
  if (broken) reject(`${show(broken)} has a lone surrogate. Remove it`)
}

function namesIn(step: Step): readonly string[] {
  return step.path?.names ?? (step.name ? [step.name] : [])
}

function typeOf(value: unknown): string {
  // arktype's schemas are functions.
  if (typeof value === 'function' && '~standard' in value) return 'object'
  return Array.isArray(value) ? 'array' : typeof value
}
