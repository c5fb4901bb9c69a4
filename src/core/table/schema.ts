import type { KnownCodec, StandardSchema } from '../codecs.js'
import type { Reject } from '../errors.js'
import { parseJson, sortedJson } from '../json.js'
import { isObject, type Params } from '../values.js'

// A Standard Schema can only be asked to validate. So it is offered each thing that a text could stand for,
// the text itself first, and a value is written in the first form that reads back.

interface Result {
  readonly value?: unknown
  readonly issues?: readonly { readonly message: string }[] | undefined
}

const ASYNC: Result = {
  issues: [{ message: 'is an asynchronous schema, or it threw. Use a codec, or check in a guard or loader' }],
}

export function isSchema(value: unknown): value is StandardSchema {
  return '~standard' in Object(value)
}

/** What the object schemas of zod, valibot and arktype show of their keys, and of checks on the whole. */
interface ObjectSchema {
  readonly shape?: Params
  readonly def?: { readonly checks?: unknown[] }
  readonly entries?: Params
  readonly pipe?: unknown[]
  readonly inner?: { readonly structure?: unknown; readonly predicate?: unknown }
  readonly props: readonly { readonly key: string; readonly value: unknown; readonly default?: unknown }[]
}

/** The schema of each key of an object schema, or `undefined` if those do not say all that it checks. */
export function shapeOf(schema: object): Params | undefined {
  const { shape, def, entries, pipe, inner } = schema as ObjectSchema
  if (!inner?.structure) return def?.checks?.length || pipe?.[1] ? undefined : (shape ?? entries)
  if (inner.predicate) return undefined
  return Object.fromEntries(
    (schema as ObjectSchema).props.map((prop) => [prop.key, [prop.value, '=', prop.default]]),
  )
}

/** A codec for a schema. `absent` is what to validate in place of an absent value. */
export function schemaCodec(schema: StandardSchema, reject: Reject, absent?: unknown): KnownCodec {
  function validate(input: unknown): Result {
    try {
      const result = schema['~standard'].validate(input)
      if (!(result instanceof Promise)) return result as Result
      // zod also answers with a promise when a transform throws.
      result.catch(() => {})
      return ASYNC
    } catch (error) {
      return { issues: [{ message: String(error) }] }
    }
  }

  // Only a call shows whether a schema is asynchronous, and it is best found before any URL is read.
  const trial = validate('1')
  if (trial === ASYNC) reject(messageOf(ASYNC)!)
  // What it says to input of the wrong kind: a complaint, or the value of its `.catch()`.
  const misfit = validate(Symbol())
  const isMisfit = (result: Result): boolean => gistOf(result) === gistOf(misfit)
  let hasWarned = false

  function read(texts: readonly string[]): Result {
    const text = texts.at(-1)!
    const scalars = texts.map(toScalar)
    const one = [text, /^[[{]/.test(text) ? (parseJson(text) ?? text) : scalars.at(-1)]
    let best: Result | undefined
    for (const input of new Set(texts.length > 1 ? [texts, scalars, ...one] : [...one, texts, scalars])) {
      const result = validate(input)
      if (!result.issues) {
        if (input === text && misfit.issues) return result
        if (keyOf(result.value) === keyOf(input)) return result
        // A schema that coerces would make a number of `true`.
        if (input !== text && typeof result.value !== typeof input && !trial.issues) continue
      }
      if (!best || (!isMisfit(result) && (isMisfit(best) || (best.issues && !result.issues)))) best = result
    }
    if (best !== ASYNC) return best!
    try {
      return reject(messageOf(ASYNC)!)
    } catch (error) {
      // `match` never throws, so nothing else would tell why the value is not read.
      if (!hasWarned) console.warn(`pathpair: ${(error as Error).message}`)
      hasWarned = true
      throw error
    }
  }

  function parseAll(texts: readonly string[]): unknown {
    const { issues, value } = read(texts)
    return issues ? undefined : value
  }

  function formatAll(value: unknown, mayRepeat = true): readonly string[] {
    if (!isObject(value)) return [String(value)]
    const whole = value instanceof Date ? value.toJSON() : sortedJson(value)
    const forms = [mayRepeat && Array.isArray(value) ? value : [], [whole], [value]]
      .map((items) => items.flatMap((item) => (item == null ? [] : textOf(item) || [])))
      .filter((texts) => texts.length > 0)
    return forms.find((texts) => keyOf(parseAll(texts)) === keyOf(value)) ?? [whole ?? String(value)]
  }

  const { issues, value } = validate(typeof absent === 'function' ? absent() : absent)
  return {
    expects: 'valid for its schema',
    parse: (text) => parseAll([text]),
    format: (each) => formatAll(each, false)[0]!,
    parseAll,
    formatAll,
    reasonFor: (texts) => messageOf(read(texts)),
    isCostly: true,
    // A schema that coerces makes nonsense of `undefined`.
    fallback: issues || /^[?"](undefined|NaN|Invalid Date)"?$/.test(keyOf(value)) ? undefined : value,
  }
}

function toScalar(text: string): unknown {
  if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text)) return +text
  return text === 'true' || (text !== 'false' && text)
}

/** Equal for equal plain data, and for instances that print alike. */
function keyOf(value: unknown): string {
  return sortedJson(value) ?? `?${textOf(value)}`
}

/** Unlike `String`, it takes an object with no prototype. */
function textOf(value: unknown): string {
  return (value as Params | undefined)?.toString || !isObject(value) ? String(value) : ''
}

function messageOf({ issues }: Result): string | undefined {
  return issues?.[0]?.message
}

/** A result's value, or its complaint without the part that repeats the input. */
function gistOf(result: Result): string {
  return messageOf(result)?.split(/ received| \(was/)[0] ?? keyOf(result.value)
}
