import { type Reject } from '../errors.js'
import { messageFor } from '../messages/message.js'
import { isObject } from '../values.js'
import { isSchema } from './schema.js'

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

function typeOf(value: unknown): string {
  // arktype's schemas are functions.
  if (typeof value === 'function' && isSchema(value)) return 'object'
  return Array.isArray(value) ? 'array' : typeof value
}

/** Rejects a route that is no object, or has an option of the wrong type. */
export function checkOptions(definition: unknown, reject: Reject): void {
  if (!isObject(definition) || Array.isArray(definition)) reject(messageFor('not a route:', definition))
  for (const key in definition) {
    const type = OPTION_TYPES[key]
    const value = typeof type === 'string' ? definition[key] : undefined
    if (value != null && typeOf(value) !== type) reject(messageFor('wrong type of', key, value, type!))
  }
}
