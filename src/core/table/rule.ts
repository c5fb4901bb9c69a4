import type { Codec, KnownCodec, StandardSchema } from '../codecs.js'
import { RouteError, show, type Reject } from '../errors.js'
import { isObject } from '../values.js'

/** A constraint of any kind, in the one form that matching and building read. */
export interface Rule {
  /** Absent when any text will do. For a list, it applies to each item. */
  readonly codec?: KnownCodec | undefined
  readonly list?: boolean | undefined
  readonly required?: boolean | undefined
}

export function compileRule(constraint: unknown, reject: Reject): Rule {
  if (constraint === undefined) return {}
  if (typeof constraint === 'string' || constraint instanceof RegExp) {
    return { codec: regexCodec(constraint, reject) }
  }
  // Schemas first: some have methods named `parse`, `format` and `required`.
  if ('~standard' in Object(constraint)) return { codec: schemaCodec(constraint as StandardSchema, reject) }
  if (isObject(constraint)) {
    if (constraint.parse && constraint.format) return { codec: constraint as object as Codec<unknown> }
    if (constraint.list) return { ...compileRule(constraint.list, reject), list: true }
    if (constraint.required) return { ...compileRule(constraint.required, reject), required: true }
  }
  return reject(`is ${show(constraint)}. Use a regex, a codec or a Standard Schema`)
}

/** The value of one text, or `undefined` if the rule refuses it. A codec that throws refuses. */
export function parseText({ codec }: Rule, text: string): unknown {
  try {
    return codec ? codec.parse(text) : text
  } catch {
    return undefined
  }
}

/** The value of a param given as `texts`: all of them for a list, otherwise the last. */
export function parseTexts(rule: Rule, texts: readonly string[]): unknown {
  if (!rule.list) return parseText(rule, texts.at(-1)!)
  const items = texts.map((text) => parseText(rule, text))
  return items.includes(undefined) ? undefined : items
}

/** A copy of `pattern` that must match the whole text and keeps no state between uses. */
export function anchored(pattern: RegExp): RegExp {
  return new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gmy]/g, ''))
}

function regexCodec(source: string | RegExp, reject: Reject): KnownCodec {
  try {
    // A source string cannot carry flags, and \p{…} means nothing without `u`.
    const pattern = typeof source === 'string' ? new RegExp(source, /\\p\{/i.test(source) ? 'u' : '') : source
    const whole = anchored(pattern)
    return {
      pattern,
      expects: `text matching ${pattern}`,
      parse: (text) => (whole.test(text) ? text : undefined),
      format: String,
    }
  } catch (error) {
    return reject(`does not compile. Mend it: ${error}`)
  }
}

function schemaCodec(schema: StandardSchema, reject: Reject): Codec<unknown> {
  function parse(text: string): unknown {
    const result = schema['~standard'].validate(text) as { value?: unknown; issues?: unknown }
    if (result instanceof Promise) {
      result.catch(() => {})
      // zod also answers with a promise when a transform throws.
      reject('is an asynchronous schema, or it threw. Use a codec, or check in a guard or loader')
    }
    return result.issues ? undefined : result.value
  }
  // Only a call shows whether a schema is asynchronous, and it is best found before any URL is read.
  try {
    parse('1')
  } catch (error) {
    if (error instanceof RouteError) throw error
  }
  return { expects: 'valid for its schema', parse, format: String }
}
