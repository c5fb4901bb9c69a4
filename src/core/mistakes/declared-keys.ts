import { shapeOf } from '../table/object-schema.js'
import { isSchema } from '../table/schema.js'

/** The keys of `constraints`, `pairs` or `query`, which may be one schema for them all. */
export function declaredKeys(option: object | undefined): string[] {
  return Object.keys((isSchema(option) ? shapeOf(option) : option) ?? {})
}
