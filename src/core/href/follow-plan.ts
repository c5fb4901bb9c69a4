import { encode } from '../encoding.js'
import { parseQuery } from '../match/query.js'
import type { Route } from '../table/compile-route.js'
import type { Table } from '../table/table.js'
import type { Draft } from './draft.js'
import type { Formatted } from './format-value.js'
import { makePlainPlan } from './plain-plan.js'
import { makePlan, type Parts, type Plan } from './plan.js'
import { withValues, type Proven } from './proven.js'
import { collectVocabulary, hasAffix, type Vocabulary } from './vocabulary.js'

// This runs for each link of a page, mostly before the engine has optimised it. Until then a counted loop costs
// much less than an iterator or a callback.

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
  const { route } = draft
  let memory = known.get(table)
  if (!memory) known.set(table, (memory = { vocabulary: collectVocabulary(table), byRoute: new Map() }))
  let plans = memory.byRoute.get(route)
  if (!plans) memory.byRoute.set(route, (plans = []))

  const variables: string[] = []
  const shape = shapeOf(draft, memory.vocabulary, variables)
  if (!shape) return undefined
  let plan = findPlan(plans, shape, variables)
  if (!plan) {
    plan = makePlainPlan(table, draft, shape, variables) ?? makePlan(table, draft, shape, variables)
    if (plan && plans.unshift(plan) > MAX_PLANS) plans.pop()
  }
  if (!plan?.template) return undefined

  const { template, origin, kin } = plan
  let path = template[0] as string
  for (let at = 1; at < template.length; at += 2)
    path += encode(variables[template[at] as number]!) + template[at + 1]
  if (query.length > 0) {
    const entries = query.join('&')
    if (hasDeclaredKey(plan, entries)) return undefined
    path += (path.includes('?') ? '&' : '?') + entries
  }
  path += hash
  return path.length + plan.longest > table.maxLength
    ? undefined
    : { origin, path, draft, fit: kin && withValues(kin.route, kin.params, draft) }
}

/** The shape of a draft, whose other texts are added to `variables`; `undefined` if no plan can hold for it. */
function shapeOf(draft: Draft, vocabulary: Vocabulary, variables: string[]): Parts | undefined {
  const { route, values, fixed } = draft
  const shape: (string | number)[] = []
  for (let index = 0; index < values.length; index++) {
    const { name, texts, isReadBy } = values[index]!
    if (isReadBy) return undefined
    for (let item = 0; item < texts.length; item++) {
      const text = texts[item]!
      if (shape.length >= MAX_SHAPE) return undefined
      // The key of an undeclared pair is a word too.
      if (vocabulary.words.has(text.toLowerCase()) || (route.wildcard && isKey(values, text))) {
        shape.push(name, text)
        continue
      }
      if (text.includes('/') || (route.verbatim && encode(text) !== text)) return undefined
      if (vocabulary.lengths.length > 0 && hasAffix(vocabulary, text)) return undefined
      const variable = variables.indexOf(text)
      shape.push(name, variable < 0 ? variables.push(text) - 1 : variable)
    }
  }
  return fixed.length > 0 ? shape.concat(fixed) : shape
}

function isKey(values: readonly Formatted[], text: string): boolean {
  return values.some(({ name }) => name === text)
}

function findPlan(plans: readonly Plan[], shape: Parts, variables: readonly string[]): Plan | undefined {
  for (let index = 0; index < plans.length; index++) {
    const plan = plans[index]!
    let same = 0
    while (same < shape.length && plan.shape[same] === shape[same]) same++
    if (same !== shape.length || same !== plan.shape.length) continue
    if (plan.checks.length === 0 || passesChecks(plan, variables)) return plan
  }
  return undefined
}

function passesChecks({ checks }: Plan, variables: readonly string[]): boolean {
  return checks.every((check) => check(variables))
}

/** A key that one of the routes tried declares could change the match. */
function hasDeclaredKey({ tried }: Plan, query: string): boolean {
  return parseQuery(query).some(({ key }) =>
    tried.some(({ route }) => route.params.get(key)?.place === 'query'),
  )
}
