import type { Reject } from '../errors.js'
import type { Params } from '../values.js'
import { namesOf, SLASH, type Step } from './pattern.js'
import { compileRule, type Rule } from './rule.js'

/** A declared param: its rule, and the one place in a URL where it lives. */
export interface Param extends Rule {
  readonly name: string
  readonly place: 'host' | 'path' | 'pairs' | 'query'
}

/** What a constraint compiled to, and the latest param of each name that has it. */
interface Known {
  readonly rule: Rule
  readonly params: Map<string, Param>
}

/** By constraint, for one table. Its routes repeat and inherit their params, and share them. */
export type KnownParams = Map<unknown, Known>

/** The params of the route being compiled. */
export interface ParamList {
  readonly params: Map<string, Param>
  readonly known: KnownParams
  readonly reject: Reject
}

/** Adds the params of a host or path, from the step at `from` on. */
export function declareSteps(
  list: ParamList,
  place: 'host' | 'path',
  steps: readonly Step[],
  constraints: Params,
  from = 0,
): void {
  for (let index = from; index < steps.length; index++) {
    const step = steps[index]!
    if (step === SLASH) continue
    for (const name of namesOf(step))
      declare(list, place, name, Object.hasOwn(constraints, name) ? constraints[name] : undefined)
  }
}

/** Adds the params of `pairs` or `query`, and gives them in the order declared. */
export function declareKeys(list: ParamList, place: 'pairs' | 'query', keys: Params): Param[] {
  return Object.keys(keys).map((name) => declare(list, place, name, keys[name]))
}

function declare(list: ParamList, place: Param['place'], name: string, constraint: unknown): Param {
  const { rule, params } = knownAs(list, name, constraint)
  let param = params.get(name)
  if (param?.place !== place) {
    const { codec, required, clearable } = rule
    const repeats = place === 'pairs' || place === 'query'
    params.set(name, (param = { name, place, codec, list: rule.list, required, clearable, repeats }))
  }
  list.params.set(name, param)
  return param
}

function knownAs({ known, reject }: ParamList, name: string, constraint: unknown): Known {
  const id = constraint instanceof RegExp ? idOf(constraint) : constraint
  let found = known.get(id)
  if (!found) {
    const rule = compileRule(constraint, (problem) => reject(`the constraint on "${name}" ${problem}`))
    known.set(id, (found = { rule, params: new Map() }))
  }
  return found
}

/**
 * Equal regexes share a rule. Most mean what their source does as a string, which is quick to look up. The id of
 * the others, such as one with a `\p{L}` that a string would read with the `u` flag, starts as no valid source does.
 */
function idOf({ source, flags }: RegExp): string {
  return flags || source.includes('{') ? `(?${flags}/${source}` : source
}
