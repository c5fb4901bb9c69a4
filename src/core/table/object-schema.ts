import type { Params } from '../values.js'

// Standard Schema does not list the keys of an object, so this is what zod, valibot and arktype each show.

/** A schema that zod has put around another. zod 3 calls its `def` `_def`. */
interface Wrapper {
  readonly def?: Definition
  readonly _def?: Definition
}

interface Definition {
  readonly type?: unknown
  readonly typeName?: string
  readonly innerType?: object
}

interface ObjectSchema {
  readonly shape?: Params
  readonly entries?: Params
  readonly inner?: { readonly structure?: unknown }
  readonly props: readonly { readonly key: string; readonly value: unknown; readonly default?: unknown }[]
}

/** The schema of each key of an object schema, or `undefined` if it shows none. */
export function shapeOf(schema: object): Params | undefined {
  const wrapped = unwrap(schema)
  if (wrapped) return shapeOf(wrapped)
  const { shape, entries, inner } = schema as ObjectSchema
  return inner?.structure
    ? Object.fromEntries(
        (schema as ObjectSchema).props.map((prop) => [prop.key, [prop.value, '=', prop.default]]),
      )
    : (shape ?? entries)
}

/** The schema inside zod's `.readonly()` or `.brand()`, if this is one of those. */
export function unwrap({ _def, def = _def }: Wrapper): object | undefined {
  return /^(zod)?(readonly|branded)$/i.test(String(def?.typeName ?? def?.type))
    ? (def!.innerType ?? (def!.type as object))
    : undefined
}
