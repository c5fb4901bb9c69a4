import type { Params } from '../values.js'

// Standard Schema does not list the keys of an object, so this is what zod, valibot and arktype each show.

/** A step of a valibot pipe. */
export interface PipeItem {
  readonly kind: string
  readonly type: string
}

interface Wrapper {
  readonly type?: string
  readonly typeName?: string
  readonly innerType: object
}

interface ObjectSchema {
  readonly shape?: Params
  readonly def?: Wrapper & { readonly checks?: unknown[] }
  /** zod 3's `def`. */
  readonly _def?: Wrapper
  readonly entries?: Params
  readonly pipe?: PipeItem[]
  readonly inner?: { readonly structure?: unknown; readonly predicate?: unknown }
  readonly props: readonly { readonly key: string; readonly value: unknown; readonly default?: unknown }[]
}

/** The schema of each key of an object schema, or `undefined` if it checks or transforms the whole. */
export function shapeOf(schema: object): Params | undefined {
  const { shape, def, entries, pipe, inner } = withoutReadonly(schema) as ObjectSchema
  if (!inner?.structure)
    return def?.checks?.length || pipe?.some?.(isActiveStep) ? undefined : (shape ?? entries)
  if (inner.predicate) return undefined
  return Object.fromEntries(
    (schema as ObjectSchema).props.map((prop) => [prop.key, [prop.value, '=', prop.default]]),
  )
}

/** Whether a step of a pipe does anything to the value. The first is the schema itself, and some only describe it. */
export function isActiveStep({ kind, type }: PipeItem, index: number): boolean {
  return index > 0 && kind !== 'metadata' && !/^(readonly|brand|flavor)$/.test(type)
}

/** The schema inside zod's `.readonly()`, or else the schema itself. */
export function withoutReadonly(schema: object): object {
  const { _def, def = _def } = schema as ObjectSchema
  return def?.type === 'readonly' || def?.typeName === 'ZodReadonly' ? def.innerType : schema
}
