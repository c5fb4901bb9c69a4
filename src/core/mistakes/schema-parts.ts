import type { Route } from '../table/compile-route.js'
import { unwrap } from '../table/object-schema.js'
import { namesOf, outerPositions } from '../table/pattern.js'
import { isSchema, validateWith } from '../table/schema.js'
import { record } from '../values.js'
import { membersOf } from './declared-keys.js'
import type { Advice, AsWritten } from './mistake.js'

/** What the object schemas of zod, valibot and arktype show besides their keys. */
interface Whole {
  readonly type?: string
  readonly kind?: string
  readonly pipe?: readonly Whole[]
  readonly fallback?: unknown
  readonly def?: {
    readonly checks?: readonly unknown[]
    readonly catchall?: { readonly def: { readonly type: string } }
  }
  readonly _def?: {
    readonly unknownKeys?: string
    readonly catchall?: { readonly _def?: { readonly typeName?: string } }
  }
  readonly inner?: {
    readonly predicate?: unknown
    readonly structure?: { readonly undeclared?: string; readonly index?: unknown }
  }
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
export function findIgnoredSchemaParts(route: Route, _table: unknown, asWritten: AsWritten): Advice[] {
  const wholes = (['constraints', 'pairs', 'query'] as const).flatMap((option) => {
    const schema = asWritten(route.definition)[option]
    return isSchema(schema) ? adviseOnWhole(route, option, schema as Whole) : []
  })
  return [...wholes, ...findPathDefaults(route, asWritten)]
}

function adviseOnWhole({ settings }: Route, option: string, outer: Whole): Advice[] {
  const subject = `the schema of \`${option}\``
  const schema = innermost(outer)
  const found: Advice[] = []
  if (checksWhole(outer))
    found.push([
      `${subject} checks or transforms the whole object, but it is read key by key`,
      'Check in a guard instead.',
    ])
  if (schema.fallback !== undefined)
    found.push([
      `${subject} has a fallback for the whole object, but it is read key by key`,
      'Give each key its own.',
    ])

  const wanted = otherKeysOf(schema)
  if (wanted && !(option === 'pairs' && wanted === settings.unknownPairs))
    found.push([
      `${subject} would ${wanted} the keys that it does not list, but it is read key by key`,
      option === 'pairs' && wanted !== 'check'
        ? `Set \`unknownPairs: '${wanted}'\`.`
        : 'Use a plain object schema that lists each key.',
      // Outside `pairs`, such a key is no param anyway.
      wanted === 'reject' && option !== 'pairs',
    ])
  return found
}

function innermost(schema: object): Whole {
  const inner = unwrap(schema)
  return inner ? innermost(inner) : schema
}

function checksWhole(schema: Whole): boolean {
  const { def, inner, pipe } = schema
  const steps: readonly Whole[] = Array.isArray(pipe) ? pipe : []
  // A valibot pipe starts with its schema, which may be another pipe.
  const inside = (unwrap(schema as object) as Whole | undefined) ?? steps[0]
  return (
    !!(def?.checks?.length || inner?.predicate) ||
    steps.slice(1).some(isActiveStep) ||
    (!!inside && checksWhole(inside))
  )
}

/** Some steps of a pipe only describe the value. */
function isActiveStep({ kind, type }: Whole): boolean {
  return kind !== 'metadata' && !/^(readonly|brand|flavor)$/.test(type!)
}

function otherKeysOf({ type, def, _def, inner }: Whole): OtherKeys | undefined {
  if (def?.catchall) return OTHER_KEYS[def.catchall.def.type] ?? 'check'
  if (inner?.structure?.index || (_def?.catchall?._def?.typeName ?? 'ZodNever') !== 'ZodNever') return 'check'
  return OTHER_KEYS[_def?.unknownKeys ?? inner?.structure?.undeclared ?? type ?? '']
}

/** Only a pair or query key takes its default from its schema. */
function findPathDefaults(
  { params, defaults, chain, host = [], steps }: Route,
  asWritten: AsWritten,
): Advice[] {
  const needed = [host, steps].flatMap((all) => outerPositions(all).flatMap((at) => namesOf(all[at]!)))
  const parent = chain.at(-2)
  const constraints = record(...chain.map(({ definition }) => membersOf(asWritten(definition).constraints)))
  return [...params.values()]
    .filter((param) => param.codec?.askDefault?.() != null && !param.repeats && !param.list)
    .filter((param) => !(param.name in defaults) && parent?.params.get(param.name) !== param)
    .filter(({ name }) => !takesAnything(constraints[name]))
    .map(({ name, place }) => [
      `the schema of \`${name}\` has a default, which a param of the ${place} does not take`,
      'Put it in `defaults`.',
      // The URL always has this param, and the schema may have other uses.
      needed.includes(name),
    ])
}

/** A `.catch()` gives a value for an absent one too, but is meant for a refused one, and there it is obeyed. */
function takesAnything(constraint: unknown): boolean {
  const [schema] = [constraint].flat()
  return isSchema(schema) && !validateWith(schema, Symbol()).issues
}
