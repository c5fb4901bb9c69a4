import { encode } from '../encoding.js'
import type { Fit } from '../match/fit.js'
import type { Route } from '../table/compile-route.js'
import { hasSchemaDefault } from '../table/defaults.js'
import type { Candidate } from '../table/route-index.js'
import { formatTexts, noteQuestions, parseText, type Question, type Rule } from '../table/rule.js'
import type { Table } from '../table/table.js'
import { isAbsent, NOTHING } from '../values.js'
import { valueNamed, type Draft } from './draft.js'
import { kinOf, prove } from './prove.js'
import type { Attempt } from './search.js'
import { splitsSegments } from './vocabulary.js'

// While the matcher takes only whole segments, it can tell one text from another in two ways: the text is a
// word of the table, or a codec accepts it. So a proof holds for every draft that has the same words in the
// same places, and whose other texts (its variables) get the same answers from the codecs that were asked.

/** Fixed texts, and the indexes of variables. */
export type Parts = readonly (string | number)[]

/** Whether something that a proof relied on is still so, for a draft with these variables. */
type Check = (variables: readonly string[]) => boolean

/** What one proof showed for all drafts of its shape that pass its checks. */
export interface Plan {
  /** The draft's names, each followed by a word or a variable; then its fixed defaults. */
  readonly shape: Parts
  readonly checks: readonly Check[]
  /** The path and query: texts, with a variable between each two. Absent if each draft needs its own proof. */
  readonly template: Parts | undefined
  readonly origin: string
  /** The match, if it is a relative's. */
  readonly kin: Fit | undefined
  /** The routes that its attempts were matched against. */
  readonly tried: readonly Candidate[]
  /** The length of its longest attempt. No attempt for another draft is more than that longer than its href. */
  readonly longest: number
}

/** Beyond this a match may run out of reads, and where it does depends on the texts. */
const MAX_QUESTIONS = 200

/** `false` if a rule refuses a text, `true` if it gives a value that stands for that very text, else `undefined`. */
function answerOf(rule: Rule, text: string): boolean | undefined {
  const value = parseText(rule, text)
  if (value === undefined) return false
  if (isAbsent(value) || (typeof value === 'string' && value !== text)) return undefined
  try {
    return formatTexts(rule, rule.list ? [value] : value).join('/') === text || undefined
  } catch {
    return undefined
  }
}

/** Proves a draft, and notes what the proof depended on. Gives nothing if it failed, or ran into the length limit. */
export function makePlan(table: Table, draft: Draft, shape: Parts, variables: string[]): Plan | undefined {
  const { route } = draft
  const attempts: Attempt[] = []
  const tried: Candidate[] = [{ route, steps: draft.steps }]
  const questions: Question[] = []
  let proof: Attempt
  try {
    proof = noteQuestions(questions, () => prove(table, draft, NOTHING, '', attempts, tried))
  } catch {
    // The caller's own proof throws the error, with its query and hash.
    return undefined
  }
  const longest = Math.max(...attempts.map(({ pathname, tail }) => (pathname + tail).length))
  if (longest > table.maxLength) return undefined

  const template = templateOf(proof, variables)
  let holds =
    questions.length <= MAX_QUESTIONS &&
    !tried.some(splitsSegments) &&
    // A variable that has no gap is in the host, or shares its segment with a literal.
    countVariables(template) === countVariables(shape) &&
    // With `plusAsSpace`, a literal that has a plus reads as a text that is no word.
    attempts.every(
      ({ pathname, fit }) =>
        !pathname.includes('+') && (!fit || fit.route === route || sharesRules(route, fit)),
    ) &&
    !attempts.some(({ fit }) => fit && readsFromHost(fit, draft))

  const kin = kinOf(route, proof)
  // An href that reads back at the first try spells no default, and only a locale could make one matter.
  const checks = attempts.length > 1 || kin || table.options.translations ? tried.flatMap(defaultChecks) : []
  const asked: [codec: unknown, part: string | number][] = []
  for (const [rule, text] of holds ? questions : NOTHING) {
    const name = rule.name!
    // A param's own codec has passed its text already. But a locale's value matters, not only its text.
    const isOwn =
      rule.codec === route.params.get(name)?.codec && valueNamed(draft, name)?.texts.includes(text)
    if (isOwn && name !== (table.options.localeParam ?? 'lang')) continue
    const part = variables.includes(text) ? variables.indexOf(text) : text
    if (asked.some(([codec, other]) => codec === rule.codec && other === part)) continue
    asked.push([rule.codec, part])
    const answer = answerOf(rule, text)
    // A fixed text is asked about again only if the codec may have state.
    if (part !== text || !rule.codec!.isPure)
      checks.push((others) => answerOf(rule, part === text ? text : others[part as number]!) === answer)
    // A text with a slash is made of several segments, which may be variables.
    if (answer === undefined || text.includes('/')) holds = false
  }
  return {
    shape,
    checks,
    template: holds ? template : undefined,
    origin: proof.origin,
    kin,
    tried,
    longest,
  }
}

/** A plan holds only while the schemas of the routes that it tried give the same defaults. */
function defaultChecks({ route: { params, defaults } }: Candidate): Check[] {
  return [...params.values()].filter(hasSchemaDefault).map(({ name }) => {
    const value = defaults[name]
    return () => defaults[name] === value
  })
}

function countVariables(parts: Parts): number {
  return parts.filter((part) => typeof part === 'number').length
}

/** Equal texts mean equal values only where the route that matched reads them as the route asked for does. */
function sharesRules(route: Route, { route: found, params }: Fit): boolean {
  return Object.keys(params).every((name) => {
    const own = route.params.get(name)
    const other = found.params.get(name)
    // A schema's default may have changed since the vocabulary was collected, and so be among the variables.
    const mayBeDefault = !!other && hasSchemaDefault(other) && own?.place !== other.place
    return own?.codec === other?.codec && own?.list === other?.list && !mayBeDefault
  })
}

/** Whether a match takes a given param from its host. A value that equals that label then reads back, and no other. */
function readsFromHost({ route }: Fit, { values }: Draft): boolean {
  return values.some(({ name }) => route.params.get(name)?.place === 'host')
}

/** An href with a gap for each segment or query value that is a variable. */
function templateOf({ pathname, tail }: Attempt, variables: readonly string[]): Parts {
  const encoded = variables.map((text) => encode(text))
  const template: (string | number)[] = []
  let text = ''
  for (const piece of [...pathname.split(/(\/)/), ...tail.split(/([&=])/)]) {
    const variable = encoded.indexOf(piece)
    if (variable >= 0) template.push(text, variable)
    text = variable < 0 ? text + piece : ''
  }
  return [...template, text]
}
