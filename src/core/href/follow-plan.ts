import { encode } from '../encoding.js'
import { parseQuery } from '../match/query.js'
import type { Route } from '../table/compile-route.js'
import type { Table } from '../table/table.js'
import type { Draft } from './draft.js'
import { answerOf, makePlan, type Parts, type Plan } from './plan.js'
import { withValues, type Proven } from './proven.js'
import { collectVocabulary, hasAffix, type Vocabulary } from './vocabulary.js'

/** Undeclared pairs can make any number of shapes, so a route keeps only its latest plans. */
const MAX_PLANS = 100
/** Two for each text. A long list seldom comes twice in the same shape. */
const MAX_SHAPE = 64

const known = new WeakMap<Table, { readonly vocabulary: Vocabulary; readonly byRoute: Map<Route, Plan[]> }>()

/** The href for a draft by the plan for its shape, which is made on first use; `undefined` if it needs a proof. */
export function followPlan(
  table: Table,
  draft: Draft,
  query: readonly string[],
  hash: string,
): Proven | undefined {
  const { route, values, fixed } = draft
  let memory = known.get(table)
  if (!memory) known.set(table, (memory = { vocabulary: collectVocabulary(table), byRoute: new Map() }))
  const { vocabulary, byRoute } = memory
  let plans = byRoute.get(route)
  if (!plans) byRoute.set(route, (plans = []))

  const shape: (string | number)[] = []
  const variables: string[] = []
  for (const { name, texts } of values.values()) {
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

  const { origin, kin, tried } = plan
  let path = ''
  for (const part of plan.template) path += typeof part === 'number' ? encode(variables[part]!) : part
  if (query.length > 0) {
    const entries = query.join('&')
    // A key that one of those routes declares could change the match.
    for (const { key } of parseQuery(entries))
      if (tried.some((each) => each.route.params.get(key)?.place === 'query')) return undefined
    path += plan.joiner + entries
  }
  path += hash
  return path.length + plan.overshoot > table.maxLength
    ? undefined
    : { origin, path, draft, fit: kin && withValues(kin.route, kin.params, draft) }
}

function applies(plan: Plan, shape: Parts, variables: readonly string[]): boolean {
  return (
    plan.shape.length === shape.length &&
    plan.shape.every((part, index) => part === shape[index]) &&
    plan.checks.every(
      ({ rule, part, answer }) =>
        answerOf(rule, typeof part === 'number' ? variables[part]! : part) === answer,
    )
  )
}
