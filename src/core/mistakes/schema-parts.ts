import type { Route } from '../table/compile-route.js'
import { isActiveStep, withoutReadonly, type PipeItem } from '../table/object-schema.js'
import { isSchema, validateWith } from '../table/schema.js'
import type { Advice } from './mistake.js'

/** What the object schemas of zod, valibot and arktype show besides their keys. */
interface Whole {
  readonly type?: string
  readonly pipe?: readonly (PipeItem & Whole)[]
  readonly fallback?: unknown
  readonly def?: { readonly catchall?: { readonly def: { readonly type: string } } }
  readonly _def?: {
    readonly unknownKeys?: string
    readonly catchall?: { readonly _def?: { readonly typeName?: string } }
  }
  readonly inner?: { readonly structure?: { readonly undeclared?: string; readonly index?: unknown } }
}

/** What a schema asks for the keys that it does not list. */
type OtherKeys = 'reject' | 'keep' | 'check'

const OTHER_KEYS: Readonly<Record<string, OtherKeys>> = {
  // zod 4, by the type of its catchall, and zod 3.
  never: 'reject',
  unknown: 'keep',
  any: 'keep',
  strict: 'reject',
  passthrough: 'keep',
  // valibot and arktype.
  strict_object: 'reject',
  loose_object: 'keep',
  object_with_rest: 'check',
  reject: 'reject',
}

/** The parts of a route's own schemas that have no effect on it. */
export function findIgnoredSchemaParts(route: Route): Advice[] {
  const wholes = (['constraints', 'pairs', 'query'] as const).flatMap((option) => {
    const schema = route.definition[option]
    return isSchema(schema) ? adviseOnWhole(route, option, withoutReadonly(schema)) : []
  })
  return [...wholes, ...findPathDefaults(route)]
}

function adviseOnWhole({ settings }: Route, option: string, schema: Whole): Advice[] {
  const subject = `the schema of \`${option}\``
  const found: Advice[] = []
  if (hasActiveStep(schema))
    found.push([
      `${subject} checks or transforms the whole object, which is ignored`,
      'Check in a guard instead.',
    ])
  if (schema.fallback !== undefined)
    found.push([`${subject} has a fallback for the whole object, which is ignored`, 'Give each key its own.'])

  const wanted = otherKeysOf(schema)
  if (wanted && !(option === 'pairs' && wanted === settings.unknownPairs))
    found.push([
      `${subject} would ${wanted} the keys that it does not list, which is ignored`,
      option === 'pairs' && wanted !== 'check'
        ? `Set \`unknownPairs: '${wanted}'\`.`
        : 'Use a plain object schema that lists each key.',
    ])
  return found
}

/** A pipe may start with another, whose steps the table does not look at. */
function hasActiveStep({ pipe }: Whole): boolean {
  return Array.isArray(pipe) && (pipe.some(isActiveStep) || hasActiveStep(pipe[0]))
}

function otherKeysOf({ type, def, _def, inner }: Whole): OtherKeys | undefined {
  if (def?.catchall) return OTHER_KEYS[def.catchall.def.type] ?? 'check'
  if (inner?.structure?.index || (_def?.catchall?._def?.typeName ?? 'ZodNever') !== 'ZodNever') return 'check'
  return OTHER_KEYS[_def?.unknownKeys ?? inner?.structure?.undeclared ?? type ?? '']
}

/** Only a pair or query key takes its default from its schema. */
function findPathDefaults({ params, defaults, settings, chain }: Route): Advice[] {
  const parent = chain.at(-2)
  return [...params.values()]
    .filter((param) => param.codec?.askDefault?.() != null && !param.repeats && !param.list)
    .filter((param) => !(param.name in defaults) && parent?.params.get(param.name) !== param)
    .filter(({ name }) => !takesAnything(settings.constraints[name]))
    .map(({ name, place }) => [
      `the schema of \`${name}\` has a default, which is ignored for a param of the ${place}`,
      'Put it in `defaults`.',
    ])
}

/** A `.catch()` gives a value for an absent one too, but is meant for a refused one, and there it is obeyed. */
function takesAnything(constraint: unknown): boolean {
  const [schema] = [constraint].flat()
  return isSchema(schema) && !validateWith(schema, Symbol()).issues
}
