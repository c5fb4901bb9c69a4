import type { RouteDefinition } from '../definition.js'
import { show, type Reject } from '../errors.js'
import { isObject, record, type Params } from '../values.js'
import { isSchema, shapeOf } from './schema.js'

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

/** Shared by the many routes that declare nothing. A match in a large table mostly waits for memory. */
export const NONE: Readonly<Params> = record()

/** The members of an option such as `query` over a chain of routes. A route may give them as one object schema. */
export function merge(
  definitions: readonly RouteDefinition[],
  key: 'constraints' | 'defaults' | 'pairs' | 'query' | 'delimiters',
  reject: Reject,
): Params {
  let merged = NONE
  for (const { [key]: option } of definitions) {
    if (!option) continue
    const members =
      (isSchema(option) ? shapeOf(option) : option) ??
      reject(
        `"${key}" is a schema that cannot be read key by key. Use a plain object schema, with no check or transform on the whole`,
      )
    merged = merged === NONE ? (members as Params) : { ...merged, ...members }
  }
  return merged
}

/** The option as the deepest route of a chain that has it gives it. */
export function deepest<Key extends keyof RouteDefinition>(
  definitions: readonly RouteDefinition[],
  key: Key,
): RouteDefinition[Key] {
  let value: RouteDefinition[Key] | undefined
  for (const definition of definitions) value = definition[key] ?? value
  return value as RouteDefinition[Key]
}

/** A slash, or punctuation that no browser escapes or rewrites in a path. */
export function isDelimiter(text: string): boolean {
  return text === '/' || /^[-_.~!$&'()*+,;=:@]+$/.test(text)
}

function typeOf(value: unknown): string {
  if (isSchema(value)) return 'object'
  return Array.isArray(value) ? 'array' : typeof value
}

/** Rejects a route that is no object, or has an option of the wrong type. */
export function checkOptions(definition: unknown, reject: Reject): void {
  if (!isObject(definition) || Array.isArray(definition))
    reject(`it is ${show(definition)}. Write { path: … }`)
  for (const key in definition) {
    const value = definition[key]
    const type = Object.hasOwn(OPTION_TYPES, key) && OPTION_TYPES[key]
    if (type && value != null && typeOf(value) !== type)
      reject(`"${key}" is ${show(value)}. Use type ${type}`)
  }
}
