import { dirname } from 'node:path'
import { resolveName } from './names.js'
import type { Name, Node, NodeOf } from './nodes.js'
import type { PhpClass, Program, Scope } from './scope.js'
import { MAX_INTEGER, toBytes, type Value } from './values.js'

// Constants and classes by their names. Each function gives nothing for one that the files do not declare.

/** The constants of PHP's own that a route or the path of an include may use. */
export const BUILT_IN: readonly (readonly [string, Value])[] = [
  ['DIRECTORY_SEPARATOR', '/'],
  ['PHP_INT_MAX', MAX_INTEGER],
  ['PHP_INT_MIN', -MAX_INTEGER - 1n],
]

const KEYWORDS = new Map([
  ['\\true', true],
  ['\\false', false],
  ['\\null', null],
])

/** The value of a constant outside any class. */
export function constantNamed(name: Name, { program, names }: Scope): Value | undefined {
  for (const each of resolveName(names, name, 'const')) {
    if (program.constants.has(each)) return program.constants.get(each)
    program.budget.spend(program.definers.size)
    for (const definer of program.definers.values()) if (definer.name === each) return definer.why
  }
  return KEYWORDS.get(name.name.toLowerCase())
}

/** Declares a constant at `node`. In PHP the first value stays, and skipped code may have given that. */
export function define(
  name: string,
  value: Value,
  node: Node,
  { constants, definers, budget }: Program,
): Value {
  if (constants.has(name)) return false
  budget.spend(definers.size)
  const [, earlier] = [...definers].find(([at, each]) => at !== node && (each.name ?? name) === name) ?? []
  constants.set(name, earlier?.why ?? value)
  return earlier?.why ?? true
}

/** The value of `__DIR__` and its like. */
export function magicConstant({ value }: NodeOf<'magic'>, { source, names, self }: Scope): Value | undefined {
  if (value === '__NAMESPACE__') return names.namespace
  if (value === '__DIR__') return toBytes(dirname(source.path))
  if (value === '__FILE__') return toBytes(source.path)
  return value === '__CLASS__' ? self?.name : undefined
}

/** The full name of the class that stands before a `::` or after a `new`. */
export function classNameOf(node: Node, { names, self }: Scope): string | undefined {
  if (node.kind === 'name') return resolveName(names, node, 'class')[0]
  // No inherited method is followed, so `static` is always `self`.
  return node.kind === 'selfreference' || node.kind === 'staticreference' ? self?.name : undefined
}

/** The class that stands before a `::` or after a `new`. */
export function classOf(node: Node, scope: Scope): PhpClass | undefined {
  return scope.program.classes.get(classNameOf(node, scope)?.toLowerCase() ?? '')
}

/** The value of `Name::class` or of a class constant. */
export function memberOf({ what, offset }: NodeOf<'staticlookup'>, scope: Scope): Value | undefined {
  if (offset.kind !== 'identifier') return undefined
  return offset.name.toLowerCase() === 'class'
    ? classNameOf(what, scope)
    : classOf(what, scope)?.constants.get(offset.name)?.()
}
