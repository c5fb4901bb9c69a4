import { dirname } from 'node:path'
import { readNowdoc, readNumber, readString, readTemplate } from './literals.js'
import { classOf, constantNamed, magicConstant, memberOf } from './lookup.js'
import { MERGES, union, type Merge } from './merge.js'
import { functionName, namesIn } from './names.js'
import type { Node, NodeOf } from './nodes.js'
import type { Scope } from './scope.js'
import { skip, targetOf } from './skip.js'
import { refuseSyntax, unknownAt } from './source.js'
import { fromBytes, Instance, isIntegerKey, PhpArray, toKey, toText, Unknown, type Value } from './values.js'

/** The value of an expression. `isStatement` says that the value is not used. */
export function evaluate(node: Node, scope: Scope, isStatement = false): Value {
  scope.program.budget.spend()
  const value = tryEvaluate(node, scope, isStatement)
  if (value !== undefined) return value
  skip(node, scope, isStatement)
  return unknownAt(scope.source, node)
}

/** Nothing for an expression of a kind that is not worked out. */
function tryEvaluate(node: Node, scope: Scope, isStatement: boolean): Value | undefined {
  switch (node.kind) {
    case 'nullkeyword':
      return null
    case 'boolean':
      return node.value
    case 'number':
      return readNumber(node.value) ?? refuseSyntax(scope.source, node, `${node.value} is not a number`)
    case 'string':
      return readString(node.raw)
    case 'nowdoc':
      return readNowdoc(node)
    case 'encapsed': {
      const pieces = readTemplate(node)
      return pieces && join(pieces, scope)
    }
    case 'array':
      return buildArray(node, scope)
    case 'magic':
      return magicConstant(node, scope)
    case 'name':
      return constantNamed(node, scope)
    case 'staticlookup':
      return memberOf(node, scope)
    case 'variable':
      return typeof node.name === 'string' ? scope.variables.read(node.name) : undefined
    case 'offsetlookup':
      return entryOf(node, scope)
    case 'unary':
      return withSign(node, scope)
    case 'bin':
      if (node.type === '.') return join([node.left, node.right], scope)
      return node.type === '+' ? combine([node.left, node.right], union, node, scope) : undefined
    case 'silent':
      return evaluate(node.expr, scope, isStatement)
    case 'assign':
      return assign(node, scope)
    case 'new': {
      const found = node.arguments.length === 0 ? classOf(node.what, scope) : undefined
      return found && new Instance(found.name, unknownAt(scope.source, node))
    }
    case 'call':
      return node.what.kind === 'name'
        ? callFunction(functionName(scope.names, node.what), node, scope)
        : callMethod(node, scope)
    case 'include':
      return include(node, scope, isStatement)
    default:
      return undefined
  }
}

/** Why a value is of no use: the reason that it came with, or else the node that it came from. */
function blame(value: Value, node: Node, scope: Scope): Unknown {
  return value instanceof Unknown ? value : unknownAt(scope.source, node)
}

function convert(node: Node, to: (value: Value) => string | undefined, scope: Scope): string | Unknown {
  const value = evaluate(node, scope)
  return to(value) ?? blame(value, node, scope)
}

function join(pieces: readonly (string | Node)[], scope: Scope): string | Unknown {
  const texts = pieces.map((piece) => (typeof piece === 'string' ? piece : convert(piece, toText, scope)))
  for (const text of texts) scope.program.budget.copy(text)
  return texts.find((text) => text instanceof Unknown) ?? texts.join('')
}

function withSign(node: NodeOf<'unary'>, scope: Scope): Value | undefined {
  if (node.type !== '-' && node.type !== '+') return undefined
  const value = evaluate(node.what, scope)
  if (typeof value !== 'bigint' && typeof value !== 'number') return blame(value, node, scope)
  return node.type === '-' ? -value : value
}

function arrayOf(node: Node, scope: Scope): PhpArray | Unknown {
  const value = evaluate(node, scope)
  return value instanceof PhpArray ? value : blame(value, node, scope)
}

function buildArray(node: NodeOf<'array'>, scope: Scope): PhpArray {
  const array = new PhpArray()
  for (const item of node.items) {
    if (item.kind !== 'entry') refuseSyntax(scope.source, item, 'an array has a comma too many')
    if (item.unpack) {
      spread(arrayOf(item.value, scope), array, scope)
      continue
    }
    const key = item.key ? convert(item.key, toKey, scope) : undefined
    if (item.byRef) skip(item, scope)
    const value = evaluate(item.value, scope)
    if (key instanceof Unknown) array.gaps.add({ unknown: key, isOneEntry: true })
    else array.set(key, value)
  }
  return array
}

function spread(from: PhpArray | Unknown, into: PhpArray, { program }: Scope): void {
  program.budget.copy(from)
  into.addGapsOf(from)
  if (from instanceof PhpArray)
    for (const [key, value] of from.entries) into.set(isIntegerKey(key) ? undefined : key, value)
}

function combine(operands: readonly Node[], merge: Merge, node: Node, scope: Scope): Value {
  const arrays = operands.map((operand) => arrayOf(operand, scope))
  // Without an array among them, `+` may be a sum.
  if (merge === union && arrays.every((each) => each instanceof Unknown)) return unknownAt(scope.source, node)
  return arrays.reduce((all, each) => merge(all, each, scope.program.budget), new PhpArray())
}

function entryOf(node: NodeOf<'offsetlookup'>, scope: Scope): Value | undefined {
  if (!node.offset) return undefined
  const array = evaluate(node.what, scope)
  // In "$array[key]" the key has no quotes.
  const key = node.offset.kind === 'identifier' ? node.offset.name : convert(node.offset, toKey, scope)
  if (key instanceof Unknown) return key
  if (!(array instanceof PhpArray)) return blame(array, node, scope)
  const [gap] = array.gaps
  if (gap) return gap.unknown
  return array.entries.has(key) ? array.entries.get(key) : unknownAt(scope.source, node, 'has no value')
}

function assign(node: NodeOf<'assign'>, scope: Scope): Value | undefined {
  const { left, right, operator } = node
  if (!['=', '.=', '+='].includes(operator)) return undefined
  const target = targetOf(left, (key) => convert(key, toKey, scope))
  if (typeof target?.name !== 'string' || target.name === 'GLOBALS') return undefined
  const value =
    operator === '='
      ? evaluate(right, scope)
      : operator === '.='
        ? join([left, right], scope)
        : combine([left, right], union, node, scope)
  scope.variables.write(target.name, target.path, value)
  return value
}

function callFunction(name: string, node: NodeOf<'call'>, scope: Scope): Value | undefined {
  const merge = MERGES.get(name)
  if (merge) return combine(node.arguments, merge, node, scope)
  const [first, second] = node.arguments
  if (!first || (name !== 'define' && name !== 'dirname')) return undefined
  const text = convert(first, toText, scope)
  const value = second ? evaluate(second, scope) : 1n
  if (text instanceof Unknown) return text
  if (name === 'dirname') {
    if (typeof value !== 'bigint' || value < 1n) return blame(value, node, scope)
    let path = text
    for (let level = 0n; level < value && path && path !== dirname(path); level++) path = dirname(path)
    return path
  }
  const isNew = !scope.program.constants.has(text)
  if (isNew) scope.program.constants.set(text, value)
  return isNew
}

/** `$this->routes()`, `self::routes()` or `$provider()`, of a class that the files declare. */
function callMethod(node: NodeOf<'call'>, scope: Scope): Value | undefined {
  if (node.arguments.length > 0) return undefined
  const { what } = node
  const isMember = what.kind === 'propertylookup' || what.kind === 'staticlookup'
  const name = !isMember ? '__invoke' : what.offset.kind === 'identifier' ? what.offset.name : undefined
  if (!name) return undefined
  let owner = what.kind === 'staticlookup' ? classOf(what.what, scope) : undefined
  if (what.kind !== 'staticlookup') {
    const object = evaluate(isMember ? what.what : what, scope)
    if (object instanceof Instance) owner = scope.program.classes.get(object.className.toLowerCase())
  }
  const method = owner?.methods.get(name.toLowerCase())
  return method ? method() : unknownAt(scope.source, node)
}

function include(node: NodeOf<'include'>, scope: Scope, isStatement: boolean): Value {
  const { program, source, variables } = scope
  const target = convert(node.target, toText, scope)
  const found =
    target instanceof Unknown
      ? 'has a path that only running PHP would tell'
      : program.includes.find(fromBytes(target), source)
  if (typeof found === 'string') {
    const unknown = unknownAt(source, node, found)
    if (isStatement) variables.forgetAll(unknown)
    return unknown
  }
  program.budget.copy(found.code)
  if (node.once && program.includes.hasEntered(found)) return true
  const result = program.includes.enter(found, unknownAt(source, node).place, () =>
    program.run(found.statements, { ...scope, source: found, names: namesIn('') }),
  )
  return result === undefined ? 1n : result
}
