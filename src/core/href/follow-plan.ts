import { encode } from '../encoding.js'
import { parseQuery } from '../match/query.js'
import type { Route } from '../table/compile-route.js'
import type { Table } from '../table/table.js'
import type { Draft } from './draft.js'
import { answerOf, makePlan, type Parts, type Plan } from './plan.js'
import type { Attempt } from './prove.js'
import { collectVocabulary, hasAffix, type Vocabulary } from './vocabulary.js'

/** Undeclared pairs can make any number of shapes, so a route keeps only its latest plans. */
const MAX_PLANS = 100
/** Two for each text. A long list seldom comes twice in the same shape. */
const MAX_SHAPE = 64

const known = new WeakMap<Table, Vocabulary & { readonly plans: Map<Route, Plan[]> }>()

/**
 * The path, query and hash for a draft by the plan for its shape, which is made on first use, and the proof that
 * stands for it. Gives nothing if the draft needs a proof of its own.
 */
export function followPlan(
  table: Table,
  draft: Draft,
  query: readonly string[],
  hash: string,
): { readonly path: string; readonly proof: Attempt } | undefined {
  const { route, values, fixed } = draft
  let vocabulary = known.get(table)
  if (!vocabulary) known.set(table, (vocabulary = { ...collectVocabulary(table), plans: new Map() }))
  let plans = vocabulary.plans.get(route)
  if (!plans) vocabulary.plans.set(route, (plans = []))

  const shape: (string | number)[] = []
  const variables: string[] = []
  for (const [name, { texts }] of values) {
    for (const text of texts) {
      if (shape.length >= MAX_SHAPE) return undefined
      // The key of an undeclared pair is a word too.
      if (vocabulary.words.has(text.toLowerCase()) || (route.wildcard && values.has(text))) {
        shape.push(name, text)
        continue
      }
      if (text.includes('/') || hasAffix(vocabulary, text) || (route.verbatim && encode(text) !== text))
        return undefined
      const index = variables.indexOf(text)
      shape.push(name, index < 0 ? variables.push(text) - 1 : index)
    }
  }
  for (const name of fixed) shape.push(name)

  let plan = plans.find((each) => applies(each, shape, variables))
  if (!plan) {
    plan = makePlan(table, draft, shape, variables)
    if (plan && plans.unshift(plan) > MAX_PLANS) plans.pop()
  }
  if (!plan?.template) return undefined

  const { proof, tried } = plan
  let path = ''
  for (const part of plan.template) path += typeof part === 'number' ? encode(variables[part]!) : part
  if (query.length > 0) {
    const entries = query.join('&')
    // A key that one of those routes declares could change the match.
    for (const { key } of parseQuery(entries))
      if (tried.some((each) => each.route.params.get(key)?.place === 'query')) return undefined
    path += (proof.tail ? '&' : '?') + entries
  }
  path += hash
  return path.length + plan.overshoot > table.maxLength ? undefined : { path, proof }
}

function applies(plan: Plan, shape: Parts, variables: readonly string[]): boolean {
  return (
    plan.shape.length === shape.length &&
    plan.shape.every((part, index) => part === shape[index]) &&
    plan.checks.every(([rule, variable, answer]) => answerOf(rule, variables[variable]!) === answer)
  )
}
