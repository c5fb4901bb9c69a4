import { isObject } from '../../core/values.js'
import { evaluate } from './evaluate.js'
import { define } from './lookup.js'
import { namesIn, qualify, withImports } from './names.js'
import { holds, type Node, type NodeOf } from './nodes.js'
import type { PhpClass, Scope } from './scope.js'
import { skip } from './skip.js'
import { refuseSyntax, unknownAt } from './source.js'
import { isIntegerKey, PhpArray, share, type Value } from './values.js'
import { createVariables } from './variables.js'
import { addsRoutes } from './zend-router.js'

/** Works out statements in order, and gives what they return, if they do. */
export function runStatements(statements: readonly Node[], scope: Scope): Value | undefined {
  // As in PHP, a class or a function may be used above its declaration.
  const steps = flatten(statements, scope).filter(([node, inner]) => !declare(node, inner))
  for (const [node, inner] of steps) {
    if (node.kind === 'return') return node.expr && evaluate(node.expr, inner)
    if (node.kind === 'expressionstatement') evaluate(node.expression, inner, true)
    else if (node.kind === 'constantstatement') {
      for (const { name, value } of node.constants)
        define(qualify(inner.names, name.name), evaluate(value, inner), node, scope.program)
    } else if (!runLoop(node, inner) && skip(node, inner, true))
      return unknownAt(scope.source, node, 'decides what is returned, which only running PHP would tell')
  }
  return undefined
}

/** Works out a `foreach` that adds routes from a known array, and tells whether the statement was one. */
function runLoop(node: Node, scope: Scope): boolean {
  if (node.kind !== 'foreach' || !node.body || !holds(node, (each) => addsRoutes(each, scope))) return false
  const { key, value, body } = node
  const names = [value, key].map((each) => (each?.kind === 'variable' && !each.byref ? each.name : each))
  const mayLeave = holds(body, ({ kind }) => /^(break|continue|return|goto)$/.test(kind))
  if (mayLeave || names.some(isObject)) return false
  const array = evaluate(node.source, scope)
  if (!(array instanceof PhpArray) || array.gaps.size > 0) return false
  const [valueName, keyName] = names as [string, string | null]
  for (const [at, entry] of array.entries) {
    scope.variables.write(valueName, [], share(entry))
    if (keyName) scope.variables.write(keyName, [], isIntegerKey(at) ? BigInt(at) : at)
    runStatements(body.kind === 'block' ? body.children : [body], scope)
  }
  return true
}

/** Each statement with the namespace and the imports that hold for it. */
function flatten(statements: readonly Node[], outer: Scope): [Node, Scope][] {
  let scope = outer
  return statements.flatMap((node): [Node, Scope][] => {
    if (node.kind === 'namespace')
      return flatten(node.children, { ...scope, names: namesIn(String(node.name)) })
    if (node.kind !== 'usegroup') return [[node, scope]]
    scope.program.budget.spend(scope.names.imports.size)
    scope = { ...scope, names: withImports(scope.names, node) }
    return []
  })
}

/** Takes in a class or a function, and tells whether the statement was one. */
function declare(node: Node, scope: Scope): boolean {
  if (node.kind === 'class' || node.kind === 'interface') declareClass(node, scope)
  else if (node.kind !== 'function') return false
  skip(node, scope)
  return true
}

function declareClass(node: NodeOf<'class' | 'interface'>, outer: Scope): void {
  const { program, source } = outer
  const name = qualify(outer.names, node.name?.name ?? '')
  const self: PhpClass = { name, constants: new Map(), methods: new Map() }
  program.classes.set(name.toLowerCase(), self)

  /** Without arguments, a member is worked out once. One that needs itself finds that it is unknown. */
  function once(
    member: Node,
    work: (scope: Scope, args: readonly Value[]) => Value,
  ): (args?: readonly Value[]) => Value {
    let known: Value | undefined
    let isRunning = false
    return (args = []) => {
      if (args.length === 0 && known !== undefined) return known
      if (isRunning) return unknownAt(source, member, 'depends on itself')
      isRunning = true
      const value = work({ ...outer, variables: createVariables(program.budget), self }, args)
      isRunning = false
      if (args.length === 0) known = value
      return value
    }
  }

  for (const member of node.body) {
    if (member.kind === 'classconstant') {
      for (const { name, value } of member.constants)
        self.constants.set(
          name.name,
          once(value, (scope) => evaluate(value, scope)),
        )
    } else if (member.kind === 'method' && member.body) {
      const { children } = member.body
      if (typeof member.name.name !== 'string') refuseSyntax(source, member, 'a method has no name')
      const key = member.name.name.toLowerCase()
      if (holds(member, (each) => addsRoutes(each, outer))) program.router.adders.add(key)
      // A call of such a method is skipped, and makes its arguments unknown.
      if (member.arguments.some(({ byref, variadic }) => byref || variadic)) continue
      const run = once(member, (scope, args) => {
        for (const [index, { name, value }] of member.arguments.entries()) {
          const given = index < args.length ? args[index] : value ? evaluate(value, scope) : undefined
          if (given !== undefined) scope.variables.write(name.name, [], given)
        }
        return runStatements(children, scope) ?? null
      })
      self.methods.set(key, run)
    }
  }
}
