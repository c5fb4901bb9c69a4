import type { Codec, KnownCodec } from '../codecs.js'
import { type Reject } from '../errors.js'
import { messageFor } from '../messages/message.js'
import { isObject } from '../values.js'
import { isSchema, schemaCodec } from './schema.js'

/** A constraint of any kind, in the one form that matching and building read. */
export interface Rule {
  /** The param that it is for, once it has one. */
  readonly name?: string
  /** Absent when any text will do. For a list, it applies to each item. */
  readonly codec?: KnownCodec | undefined
  readonly list?: boolean | undefined
  readonly required?: boolean | undefined
  readonly clearable?: boolean | undefined
  /** Whether it is for a key, which a URL may repeat. */
  readonly repeats?: boolean | undefined
}

/** The rule of a param with no constraint, or of a name that is not declared. */
export const ANY_TEXT: Rule = {}

export function compileRule(constraint: unknown, reject: Reject): Rule {
  if (constraint === undefined) return ANY_TEXT
  if (typeof constraint === 'string' || constraint instanceof RegExp) {
    return { codec: regexCodec(constraint, reject) }
  }
  // arktype's `.default(x)` and `.optional()` give `[schema, '=', x]` and `[schema, '?']`.
  const [schema, , absent] = [constraint].flat()
  // Schemas first: some have methods named `parse`, `format` and `required`.
  if (isSchema(schema)) return { codec: schemaCodec(schema, reject, absent) }
  if (isObject(constraint)) {
    if (constraint.parse && constraint.format) return { codec: constraint as object as Codec<unknown> }
    for (const flag of ['list', 'required', 'clearable'])
      if (constraint[flag]) return { ...compileRule(constraint[flag], reject), [flag]: true }
  }
  return reject(messageFor('cannot be', constraint))
}

/** A text that a rule's codec was asked to read. */
export type Question = readonly [rule: Rule, text: string]

let questions: Question[] | undefined

/** Runs `work`, and adds to `asked` each question that it puts to a codec. */
export function noteQuestions<T>(asked: Question[], work: () => T): T {
  const outer = questions
  questions = asked
  try {
    return work()
  } finally {
    questions = outer
  }
}

/** How many more values a match may read. */
export interface Budget {
  reads: number
}

/** What a refusal costs, in reads: a plain one, one by a schema or `json()`, and one that throws. */
const REFUSAL_COST = 3
const COSTLY_REFUSAL_COST = 30
const THROW_COST = 100

/** The value of one text, or `undefined` if the rule refuses it. A codec that throws refuses. */
export function parseText(rule: Rule, text: string, budget?: Budget): unknown {
  const { codec } = rule
  if (!codec) return text
  questions?.push([rule, text])
  let value: unknown
  try {
    value = codec.parse(text)
    if (budget && value === undefined) budget.reads -= codec.isCostly ? COSTLY_REFUSAL_COST : REFUSAL_COST
  } catch {
    if (budget) budget.reads -= THROW_COST
  }
  return value
}

/** The value of a param given as `texts`: all of them for a list or an array schema, otherwise the last. */
export function parseTexts(rule: Rule, texts: readonly string[], budget?: Budget): unknown {
  if (rule.list) {
    const items: unknown[] = []
    for (const text of texts) {
      const item = parseText(rule, text, budget)
      if (item === undefined) return undefined
      items.push(item)
    }
    return items
  }
  const { codec } = rule
  if (texts.length === 1 || !codec?.parseAll) return parseText(rule, texts[texts.length - 1]!, budget)
  return parseText({ codec: { ...codec, parse: () => codec.parseAll!(texts) } }, texts.join('/'), budget)
}

/** The texts of a value, not encoded. Throws if it has none. */
export function formatTexts({ codec, list, repeats }: Rule, value: unknown): readonly string[] {
  if (list) return (value as unknown[]).map((item) => formatTexts({ codec }, item)[0]!)
  const texts = (repeats && codec?.formatAll?.(value)) || [codec ? codec.format(value) : String(value)]
  // `String` says the same of every object that has no text of its own.
  if (typeof texts[0] !== 'string' || (isObject(value) && (!codec || /^\[object \w+]$/.test(texts[0]))))
    throw new TypeError()
  return texts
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
      isPure: true,
    }
  } catch (error) {
    return reject(messageFor('does not compile:', String(error)))
  }
}
