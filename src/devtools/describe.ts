import type { Route } from '../core/table/compile-route.js'
import type { Step } from '../core/table/pattern.js'
import type { RegexPath } from '../core/regex.js'
import type { Rule } from '../core/table/rule.js'
import type { Table } from '../core/table/table.js'

/** Steps written as a pattern again, for people to read. */
export function describeSteps(steps: readonly Step[], separator = '/'): string {
  const closings: number[] = []
  let text = ''
  steps.forEach((step, index) => {
    if (step.kind === 'group') closings.push(index + step.size)
    const piece = describeStep(step, separator)
    text += text.endsWith(separator) && piece.startsWith(separator) ? piece.slice(1) : piece
    while (closings.at(-1) === index) {
      closings.pop()
      text += ']'
    }
  })
  return text.replaceAll(`${separator}[${separator}`, `[${separator}`).replaceAll('[]', '')
}

function describeStep(step: Step, separator: string): string {
  switch (step.kind) {
    case 'slash':
      return separator
    case 'text':
      return step.text
    case 'group':
      return '['
    case 'wildcard':
      return '*'
    case 'custom':
      return (step.path as Partial<RegexPath>).spec ?? `(${step.path.names.join(', ') || 'custom'})`
    default:
      return (step.kind === 'rest' ? '*' : ':') + step.name
  }
}

/** A route's whole pattern, with its scheme and host. */
export function describeRoute({ scheme, host, steps }: Route): string {
  const origin = (scheme ? `${scheme}://` : '') + (host ? describeSteps(host, '.').replace(/^\./, '') : '')
  return origin + describeSteps(steps).replace(/(?<=.)\/$/, '')
}

/** Why a rule refuses a text: "`id` must match `\d+`, got `abc`". */
export function describeRefusal(name: string, { codec }: Rule, text: string): string {
  const demand = codec?.pattern
    ? `match ${code(codec.pattern.source)}`
    : `be ${codec?.expects ?? 'accepted by its codec'}`
  const reason = reasonOf(codec, text)
  return `${code(name)} must ${demand}, got ${code(text)}${reason ? ` (${reason})` : ''}`
}

function reasonOf(codec: Rule['codec'], text: string): string | undefined {
  try {
    return codec?.reasonFor?.([text])
  } catch (error) {
    // The schema is asynchronous, which the error says.
    return (error as Error).message
  }
}

/** Text in backticks, cut short if it is long. */
export function code(text: string): string {
  return `\`${text.length > 100 ? `${text.slice(0, 100)}…` : text}\``
}

/** One line of a route listing. */
export interface RouteSummary {
  readonly name: string
  readonly pattern: string
  readonly params: readonly string[]
  readonly defaults: Readonly<Record<string, unknown>>
  /** Whether it can match without a child. */
  readonly terminates: boolean
}

export function summariseRoutes(table: Table): RouteSummary[] {
  return [...table.routes.values()].map((route) => ({
    name: route.name,
    pattern: describeRoute(route),
    params: [...route.params.keys()],
    defaults: { ...route.defaults },
    terminates: route.terminates,
  }))
}
