import type { KnownCodec, StandardSchema } from '../codecs.js'
import type { Reject } from '../errors.js'
import { development } from '../messages/message.js'
import { parseJson, sortedJson } from '../json.js'
import { isObject, type Params } from '../values.js'
import { DAY, withDates } from './dates.js'

// A Standard Schema can only be asked to validate. So it is offered each thing that a text could stand for,
// the text itself first, and a value is written in the first form that reads back.

interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** What a schema says of a value. */
export interface Result {
  readonly value?: unknown
  readonly issues?: readonly Issue[] | undefined
}

/** What Standard Schema does not tell: a default of valibot's, and the kinds of input that arktype takes. */
interface Extras {
  readonly in?: {
    readonly branches?: readonly { readonly inner: { readonly proto?: { readonly proto: unknown } } }[]
  }
  readonly type?: unknown
  readonly default?: unknown
}

/** Reviving the dates that a schema complains of may show it more. This ends the search. */
const MAX_INPUTS = 16

const ASYNC: Result = { issues: [] }

export function isSchema(value: unknown): value is StandardSchema {
  return !!(value as Partial<StandardSchema> | undefined)?.['~standard']
}

/** Asks a schema about a value. One that throws refuses it. */
export function validateWith(schema: StandardSchema & Extras, input: unknown): Result {
  try {
    const result = schema['~standard'].validate(input)
    if (!(result instanceof Promise)) return result as Result
    result.catch(() => {})
    return development()?.checks.causeOfPromise(schema, input) ?? ASYNC
  } catch (error) {
    return { issues: [{ message: String(error) }] }
  }
}

/** A codec for a schema. `absent` is what to validate in place of an absent value. */
export function schemaCodec(
  schema: StandardSchema & Extras,
  reject: Reject,
  absent = schema.type === 'exact_optional' ? schema.default : undefined,
): KnownCodec {
  const validate = (input: unknown): Result => validateWith(schema, input)

  // Only a call shows whether a schema is asynchronous, and it is best found before any URL is read.
  const trial = validate('1')
  if (trial === ASYNC) development()?.checks.rejectAsync(reject)
  // What it says to input of the wrong kind: a complaint, or the value of its `.catch()`.
  const misfit = validate(Symbol())
  const isMisfit = (result: Result): boolean => gistOf(result) === gistOf(misfit)
  // To arktype and valibot an array is an object, so their object schemas would take `['junk']`.
  const refusesArrays =
    misfit.issues && schema.in?.branches?.every(({ inner }) => inner.proto?.proto !== Array)
  function isTakenAsObject(items: unknown[], { value }: Result): boolean {
    if (refusesArrays || schema['~standard'].vendor !== 'valibot') return !!refusesArrays
    const twin = validate({ ...items })
    return !twin.issues && !isMisfit(twin) && isSame(twin.value, value)
  }

  function read(texts: readonly string[]): Result {
    const text = texts.at(-1)!
    const scalars = texts.map(toScalar)
    const one = [text, /^[[{]/.test(text) ? (parseJson(text) ?? text) : scalars.at(-1)]
    let best: Result | undefined
    const inputs = new Set(texts.length > 1 ? [texts, scalars, ...one] : [...one, texts, scalars])
    const hasDates = DAY.test(String(texts))
    for (const input of inputs) {
      const result = validate(input)
      if (!result.issues) {
        if (Array.isArray(input) && isTakenAsObject(input, result)) continue
        if (input === text && misfit.issues) return result
        if (isSame(result.value, input)) return result
        // A schema that coerces would make a number of `true`, or of a date.
        const mayCoerce = !trial.issues || input instanceof Date
        if (input !== text && typeof result.value !== typeof input && mayCoerce) continue
      }
      // First only the texts that it refuses become dates. A `.catch()` refuses nothing, so then all do.
      if (hasDates && inputs.size < MAX_INPUTS)
        inputs.add(withDates(input, new Set(Array.from(result.issues ?? [], placeOf)))).add(withDates(input))
      if (!best || (!isMisfit(result) && (isMisfit(best) || (best.issues && !result.issues)))) best = result
    }
    if (best === ASYNC) development()?.checks.rejectAsync(reject, true)
    return best ?? misfit
  }

  function parseAll(texts: readonly string[]): unknown {
    const { issues, value } = read(texts)
    return issues ? undefined : value
  }

  function formatAll(value: unknown, mayRepeat = true): readonly string[] {
    if (!isObject(value)) return [String(value)]
    const whole = value instanceof Date ? value.toJSON() : sortedJson(value, String)
    const forms = [mayRepeat && Array.isArray(value) ? value : [], [whole], [value]]
      .map((items) => items.flatMap((item) => (item == null ? [] : textOf(item) || [])))
      .filter((texts) => texts.length > 0)
    return forms.find((texts) => isSame(parseAll(texts), value)) ?? [whole ?? String(value)]
  }

  function askDefault(): unknown {
    const { issues, value } = validate(typeof absent === 'function' ? absent() : absent)
    return issues ? undefined : value
  }

  const first = askDefault()
  return {
    expects: 'valid for its schema',
    parse: (text) => parseAll([text]),
    format: (each) => formatAll(each, false)[0]!,
    parseAll,
    formatAll,
    isSame,
    reasonFor: (texts, given) => messageOf(isObject(given) ? validate(given) : read(texts)),
    isCostly: true,
    // A schema that coerces makes nonsense of `undefined`.
    askDefault: /^[?"](undefined|NaN|Invalid Date)"?$/.test(keyOf(first)) ? undefined : askDefault,
  }
}

function toScalar(text: string): unknown {
  if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text)) return +text
  return text === 'true' || (text !== 'false' && text)
}

/** Where an issue is, in the form that `withDates` takes. */
function placeOf({ path = [] }: Issue): string {
  return Array.from(path, (step) => `/${String(isObject(step) ? step.key : step)}`).join('')
}

function isSame(a: unknown, b: unknown): boolean {
  // The commonest defaults and values are spared the JSON.
  return a === b || (isEmptyArray(a) && isEmptyArray(b)) || keyOf(a) === keyOf(b)
}

function isEmptyArray(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0
}

/** Equal for equal plain data and dates, and for instances that print alike. A date differs from its text. */
function keyOf(value: unknown): string {
  return sortedJson(value, (iso) => ({ '': iso })) ?? `?${textOf(value)}`
}

/** Unlike `String`, it gives a date as ISO text, and takes an object with no prototype. */
function textOf(value: unknown): string {
  if (value instanceof Date && value.toJSON()) return value.toJSON()
  return (value as Params | undefined)?.toString || !isObject(value) ? String(value) : ''
}

function messageOf({ issues }: Result): string | undefined {
  return issues?.[0]?.message
}

/** A result's value, or its complaint without the part that repeats the input. */
function gistOf(result: Result): string {
  return messageOf(result)?.split(/ received| \(was/)[0] ?? keyOf(result.value)
}
