import { shapeOf } from '../table/object-schema.js'
import { isSchema } from '../table/schema.js'
import type { Params } from '../values.js'

/** The members of `constraints`, `pairs` or `query`, which may be one schema for them all. */
export function membersOf(option: object | undefined): Params {
  return (isSchema(option) ? shapeOf(option) : (option as Params | undefined)) ?? {}
}

/** Their names. */
export function declaredKeys(option: object | undefined): string[] {
  return Object.keys(membersOf(option))
}
