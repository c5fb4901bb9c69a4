import { dirname } from 'node:path'
import { readNowdoc, readNumber, readString, readTemplate } from './literals.js'
import { classNameOf, classOf, constantNamed, define, magicConstant, memberOf } from './lookup.js'
import { MERGES, union } from './merge.js'
import { functionName, namesIn } from './names.js'
import { methodOf, type Name, type Node, type NodeOf } from './nodes.js'
import type { Scope } from './scope.js'
import { mayDefine, skip, targetOf } from './skip.js'
import { refuseSyntax, unknownAt } from './source.js'
import {
  fromBytes,
  Instance,
  isIntegerKey,
  PhpArray,
  share,
  toKey,
  toText,
  Unknown,
  type Value,
} from './values.js'
import { callRouter, isRouterCall, newRoute, noteSkippedChange } from './zend-router.js'

/** The value of an expression. `isStatement` says that the value is not used. */
export function evaluate(node: Node, scope: Scope, isStatement = false): Value {
  const value = peek(node, scope, isStatement)
  return isStatement ? value : share(value)
}

/** Like `evaluate`, for a caller that keeps no second reference to an array. */
function peek(node: Node, scope: Scope, isStatement = false): Value {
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
      return typeof node.value === 'number'
        ? BigInt(node.value)
        : (readNumber(node.value) ?? refuseSyntax(scope.source, node, `${node.value} is not a number`))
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
      if (node.name === 'this' && scope.self)
        return new Instance(scope.self.name, unknownAt(scope.source, node))
      return typeof node.name === 'string' ? scope.variables.read(node.name) : undefined
    case 'offsetlookup':
      return entryOf(node, scope)
    case 'unary':
      return withSign(node, scope)
    case 'bin':
      return node.type === '.' ? join([node.left, node.right], scope) : combine(node, scope)
    case 'silent':
      return evaluate(node.expr, scope, isStatement)
    case 'assign':
      return assign(node, scope)
    case 'new': {
      const found = node.arguments.length === 0 ? classOf(node.what, scope) : undefined
      if (found) return new Instance(found.name, unknownAt(scope.source, node))
      const name = classNameOf(node.what, scope) ?? ''
      return /route(?!r)/i.test(name)
        ? newRoute(name, valuesOf(node.arguments, scope), node, scope)
        : undefined
    }
    case 'call':
      return node.what.kind === 'name'
        ? (combine(node, scope) ?? callFunction(functionName(scope.names, node.what), node, scope))
        : callMethod(node, scope, isStatement)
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

function arrayOf(node: Node, scope: Scope, read = evaluate): PhpArray | Unknown {
  const value = read(node, scope)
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

/**
 * The value of `+`, `+=` or a function that merges arrays. Nothing for any other node.
 * If the result is assigned to `target`, and that is the first array, it need not be copied.
 */
function combine(node: Node, scope: Scope, target?: Node): Value | undefined {
  const isSum =
    (node.kind === 'bin' && node.type === '+') || (node.kind === 'assign' && node.operator === '+=')
  const isCall = node.kind === 'call' && node.what.kind === 'name'
  const merge = isCall ? MERGES.get(functionName(scope.names, node.what as Name)) : union
  const operands = isSum ? [node.left, node.right] : isCall && node.arguments
  if (!merge || !operands) return undefined
  const codeOf = ({ loc }: Node): string => scope.source.code.slice(loc.start.offset, loc.end.offset)
  const isTarget = !!target && operands.length > 0 && codeOf(operands[0]!) === codeOf(target)
  const arrays = operands.slice(isTarget ? 1 : 0).map((operand) => arrayOf(operand, scope))
  // It is read last, since the others may take a reference to it.
  if (isTarget) arrays.unshift(arrayOf(operands[0]!, scope, peek))
  // Without an array among them, `+` may be a sum.
  if (isSum && arrays.every((each) => each instanceof Unknown)) return unknownAt(scope.source, node)
  const [first = new PhpArray(), second = new PhpArray(), ...rest] = arrays
  return [second, ...rest].reduce((all, each) => merge(all, each, scope.program.budget), first)
}

function entryOf(node: NodeOf<'offsetlookup'>, scope: Scope): Value | undefined {
  if (!node.offset) return undefined
  const array = peek(node.what, scope)
  // In "$array[key]" the key has no quotes.
  const key = node.offset.kind === 'identifier' ? node.offset.name : convert(node.offset, toKey, scope)
  if (key instanceof Unknown) return key
  if (!(array instanceof PhpArray)) return blame(array, node, scope)
  const [gap] = array.gaps
  if (gap) return gap.unknown
  const entry = array.entries.get(key)
  if (entry === undefined) return unknownAt(scope.source, node, 'has no value')
  return array.isOwned ? entry : share(entry)
}

function assign(node: NodeOf<'assign'>, scope: Scope): Value | undefined {
  const { left, right, operator } = node
  if (!['=', '.=', '+='].includes(operator)) return undefined
  const target = targetOf(left, (key) => convert(key, toKey, scope))
  if (typeof target?.name !== 'string' || target.name === 'GLOBALS') return undefined
  const value =
    operator === '.='
      ? join([left, right], scope)
      : (combine(operator === '=' ? right : node, scope, left) ?? evaluate(right, scope))
  scope.variables.write(target.name, target.path, value)
  return value
}

function callFunction(name: string, node: NodeOf<'call'>, scope: Scope): Value | undefined {
  const [first, second] = node.arguments
  if (!first || (name !== 'define' && name !== 'dirname')) return undefined
  const text = convert(first, toText, scope)
  const value = second ? evaluate(second, scope) : 1n
  if (text instanceof Unknown) {
    if (name === 'define') mayDefine(node, scope)
    return text
  }
  if (name === 'dirname') {
    if (typeof value !== 'bigint' || value < 1n) return blame(value, node, scope)
    let path = text
    for (let level = 0n; level < value && path && path !== dirname(path); level++) path = dirname(path)
    return path
  }
  return define(text, value, node, scope.program)
}

const valuesOf = (nodes: readonly Node[], scope: Scope): Value[] => nodes.map((node) => evaluate(node, scope))

/** `$this->routes()`, `self::route('/a')` or `$provider()`, of a class that the files declare; or a call of Zend's router. */
function callMethod(node: NodeOf<'call'>, scope: Scope, isStatement: boolean): Value | undefined {
  const { what, arguments: args } = node
  const isMember = what.kind === 'propertylookup' || what.kind === 'staticlookup'
  const name = isMember ? methodOf(node) : '__invoke'
  // Neither a named argument nor `...` is matched to its parameter.
  if (!name || args.some(({ kind }) => /^(namedargument|variadic)/.test(kind))) return undefined
  const object = what.kind === 'staticlookup' ? null : evaluate(isMember ? what.what : what, scope)
  const owner =
    what.kind === 'staticlookup'
      ? classOf(what.what, scope)
      : scope.program.classes.get(object instanceof Instance ? object.className.toLowerCase() : '')
  // A Bootstrap's `bootstrap('routes')` runs its `_initRoutes()` ahead of its turn.
  const isBootstrap = name === 'bootstrap' && args[0]?.kind === 'string'
  const method = owner?.methods.get(
    isBootstrap ? `_init${String(evaluate(args[0]!, scope)).toLowerCase()}` : name,
  )
  if (method) {
    return method(isBootstrap ? [] : valuesOf(args, scope))
  }
  if (isRouterCall(node)) return callRouter(object, valuesOf(args, scope), node, scope)
  // What it is called on has been worked out already.
  skip(node, scope, isStatement, what)
  return unknownAt(scope.source, node)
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
    mayDefine(node, scope)
    noteSkippedChange(node, scope)
    return unknown
  }
  program.budget.copy(found.code)
  if (node.once && program.includes.hasEntered(found)) return true
  const result = program.includes.enter(found, unknownAt(source, node).place, () =>
    program.run(found.statements, { ...scope, source: found, names: namesIn('') }),
  )
  return result === undefined ? 1n : result
}
