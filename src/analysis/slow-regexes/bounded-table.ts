import type { KnownCodec } from '../../core/codecs.js'
import type { CustomPath, MatcherOptions, RouteDefinition, RouteTable } from '../../core/definition.js'
import { RouteError } from '../../core/errors.js'
import { keepFullMessages } from '../../core/messages/message.js'
import { compileRule, type Rule } from '../../core/table/rule.js'
import { compileTable, type Table } from '../../core/table/table.js'
import { isObject } from '../../core/values.js'
import { exceedsSteps } from './count-steps.js'
import { buildMachine, mostWays, type Machine } from './machine.js'
import {
  CONSTRAINT_OPTIONS,
  constraintsIn,
  regexesOfConstraint,
  regexesOfPath,
  type RegexUse,
} from './regexes-of.js'

// The tools run a user's regexes on made-up and typed URLs, and must not hang on one. So they work on a copy of the
// table, in which a regex refuses any text that would take it too many steps. PHP does the same.

const MAX_STEPS = 2_000_000

/** The longest text that the matcher takes by default, percent-encoded. */
const LONGEST = 1_000_000

const copies = new WeakMap<Table, Table>()
const originals = new WeakMap<RouteDefinition, RouteDefinition>()

/** Compiles a table for a tool. */
export function compileBounded(routes: RouteTable, options?: MatcherOptions): Table {
  keepFullMessages()
  const table = compileTable(createBounder().table(routes), options)
  copies.set(table, table)
  return table
}

/** A compiled table, as a tool should use it. */
export function boundedCopy(table: Table): Table {
  if (!copies.has(table)) {
    const top = [...table.routes.values()].filter(({ chain }) => chain.length === 1)
    const routes = Object.fromEntries(top.map(({ name, definition }) => [name, definition]))
    copies.set(table, compileBounded(routes, table.options))
  }
  return copies.get(table)!
}

/** A definition of such a table as its author wrote it. */
export function originalOf(definition: RouteDefinition): RouteDefinition {
  return originals.get(definition) ?? definition
}

/** Makes copies of definitions whose regexes cannot hang. What is malformed is left for the compiler to refuse. */
export function createBounder(): {
  table(routes: RouteTable): RouteTable
  route(definition: RouteDefinition): RouteDefinition
} {
  const machines = new Map<string, Machine>()
  const constraints = new Map<unknown, unknown>()
  const done = new Map<RouteDefinition, RouteDefinition>()

  /** Tells the texts that would take one of these regexes too long. Gives nothing if there are none. */
  function costlyFor(uses: readonly RegexUse[]): ((text: string) => boolean) | undefined {
    const tests = uses.flatMap(({ run, formsOf }) => {
      const machine = machines.get(String(run)) ?? buildMachine(run)
      machines.set(String(run), machine)
      let safe = LONGEST
      while (safe >= 0 && mostWays(machine.tree, safe) > MAX_STEPS) safe = Math.ceil(safe / 2) - 1
      const isCostly = (form: string): boolean => form.length > safe && exceedsSteps(machine, form, MAX_STEPS)
      // The first form that fits ends the search, so a later one that is costly does not count.
      const hasCostlyForm = (text: string): boolean => {
        const forms = formsOf(text)
        const first = forms.findIndex(isCostly)
        return first >= 0 && !forms.slice(0, first).some((form) => form.search(run) >= 0)
      }
      return safe === LONGEST ? [] : hasCostlyForm
    })
    return tests.length > 0 ? (text) => tests.some((test) => test(text)) : undefined
  }

  function boundConstraint(constraint: unknown): unknown {
    const { codec, ...flags } = ruleOf(constraint)
    const isCostly = costlyFor(regexesOfConstraint(constraint, codec))
    if (!codec || !isCostly) return constraint
    const { parseAll, reasonFor } = codec
    const guarded: KnownCodec = override(codec, {
      parse: (text: string) => (isCostly(text) ? undefined : codec.parse(text)),
      format: (value: unknown) => codec.format(value),
      parseAll: parseAll && ((texts: string[]) => (texts.some(isCostly) ? undefined : parseAll(texts))),
      reasonFor: (texts: string[]) =>
        texts.some(isCostly) ? 'its regex is too slow on this text, and was stopped' : reasonFor?.(texts),
    })
    return (['list', 'required', 'clearable'] as const).reduce<unknown>(
      (inner, flag) => (flags[flag] ? { [flag]: inner } : inner),
      guarded,
    )
  }

  function route(definition: RouteDefinition): RouteDefinition {
    if (!isObject(definition) || Array.isArray(definition)) return definition
    if (done.has(definition)) return done.get(definition)!
    const copy: RouteDefinition = { ...definition }
    done.set(definition, copy)
    originals.set(copy, definition)
    const path = copy.path as CustomPath
    const isCostly = costlyFor(regexesOfPath(path))
    if (isCostly)
      copy.path = override(path, {
        parse: (text: string) => (isCostly(text) ? undefined : path.parse(text)),
        format: (params: Record<string, string>) => path.format(params),
      })
    for (const option of CONSTRAINT_OPTIONS) {
      const given = Object.entries(constraintsIn(copy, option))
      for (const [, each] of given) if (!constraints.has(each)) constraints.set(each, boundConstraint(each))
      if (given.some(([, each]) => constraints.get(each) !== each))
        Object.assign(copy, {
          [option]: Object.fromEntries(given.map(([name, each]) => [name, constraints.get(each)])),
        })
    }
    if (copy.children) copy.children = table(copy.children)
    return copy
  }

  function table(routes: RouteTable): RouteTable {
    if (!isObject(routes) || Array.isArray(routes)) return routes
    return Object.fromEntries(Object.entries(routes).map(([name, each]) => [name, route(each)]))
  }

  return { table, route }
}

/** Unlike a spread, it keeps what an instance has in its prototype. */
function override<T extends object>(base: T, members: object): T {
  return Object.setPrototypeOf(members, base)
}

/** The rule of a constraint, or an empty one if it is malformed. */
export function ruleOf(constraint: unknown): Rule {
  try {
    return compileRule(constraint, (problem) => {
      throw new RouteError('BAD_ROUTE', problem)
    })
  } catch (error) {
    if (error instanceof RouteError) return {}
    throw error
  }
}
