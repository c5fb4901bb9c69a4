import type { KnownCodec } from '../../core/codecs.js'
import type { RouteDefinition } from '../../core/definition.js'
import { slashForms, type RegexPath } from '../../core/regex.js'
import { anchored } from '../../core/table/rule.js'
import { shapeOf } from '../../core/table/object-schema.js'
import { isSchema } from '../../core/table/schema.js'
import { isObject, type Params } from '../../core/values.js'

/** A regex that a path or constraint runs. */
export interface RegexUse {
  /** As its author wrote it. */
  readonly written: RegExp
  /** As it is run: anchored, unless a schema runs it. */
  readonly run: RegExp
  /** The texts that it is run on for one value, until one fits. */
  readonly formsOf: (text: string) => string[]
}

/** The options of a route that hold constraints. */
export const CONSTRAINT_OPTIONS = ['constraints', 'pairs', 'query'] as const

/** How far inside a schema a regex is looked for. */
const MAX_DEPTH = 16

const asItIs = (text: string): string[] => [text]

/** The importer's `encoded` codec also tries a value percent-encoded. */
function withEscapes(text: string): string[] {
  const sound = text.replace(/\p{Cs}/gu, '\ufffd')
  const strict = encodeURIComponent(sound).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16)}`,
  )
  const forms = [encodeURI(sound), strict].flatMap((form) => [
    form.replace(/%../g, (hex) => hex.toUpperCase()),
    form.replace(/%../g, (hex) => hex.toLowerCase()),
  ])
  return [...new Set([text, ...forms])]
}

function whole(written: unknown, formsOf: RegexUse['formsOf']): RegexUse[] {
  return written instanceof RegExp ? [{ written, run: anchored(written), formsOf }] : []
}

/** The regex of a path, if it has one. */
export function regexesOfPath(path: RouteDefinition['path']): RegexUse[] {
  return whole((path as Partial<RegexPath> | undefined)?.pattern, slashForms)
}

/** The regexes of a constraint, given the codec that it compiled to. One in a function's body cannot be seen. */
export function regexesOfConstraint(constraint: unknown, codec: KnownCodec | undefined): RegexUse[] {
  if (codec?.pattern) return whole(codec.pattern, codec.isPure ? asItIs : withEscapes)
  return regexesInside(constraint).map((written) => ({ written, run: written, formsOf: asItIs }))
}

/** Schemas keep their regexes in fields, each library in other ones. */
function regexesInside(schema: unknown): RegExp[] {
  const seen = new Set<unknown>([schema])
  let level = [schema]
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    level = level
      // arktype's `$` leads to every type that it knows.
      .flatMap((value) =>
        Object.entries(Object.getOwnPropertyDescriptors(value ?? {})).filter(([key]) => key !== '$'),
      )
      .map(([key, { value }]): unknown => (key === 'prototype' ? undefined : value))
      .filter((value) => Object(value) === value && !seen.has(value) && seen.add(value))
  }
  return [...seen].filter((value) => value instanceof RegExp)
}

/** The constraints in one option of a route by name, also where it is an object schema. */
export function constraintsIn(
  definition: RouteDefinition,
  option: (typeof CONSTRAINT_OPTIONS)[number],
): Params {
  const given: unknown = definition[option]
  return (isSchema(given) ? shapeOf(given) : isObject(given) && given) || {}
}
