import { evaluate } from './evaluate.js'
import { namesIn, qualify, withImports } from './names.js'
import type { Node, NodeOf } from './nodes.js'
import type { PhpClass, Scope } from './scope.js'
import { skip } from './skip.js'
import { refuseSyntax, unknownAt } from './source.js'
import { Instance, type Value } from './values.js'
import { createVariables } from './variables.js'

/** Works out statements in order, and gives what they return, if they do. */
export function runStatements(statements: readonly Node[], scope: Scope): Value | undefined {
  // As in PHP, a class or a function may be used above its declaration.
  const steps = flatten(statements, scope).filter(([node, inner]) => !declare(node, inner))
  for (const [node, inner] of steps) {
    if (node.kind === 'return') return node.expr && evaluate(node.expr, inner)
    if (node.kind === 'expressionstatement') evaluate(node.expression, inner, true)
    else if (node.kind === 'constantstatement') {
      for (const { name, value } of node.constants)
        scope.program.constants.set(qualify(inner.names, name.name), evaluate(value, inner))
    } else if (skip(node, inner, true))
      return unknownAt(scope.source, node, 'decides what is returned, which only running PHP would tell')
  }
  return undefined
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

  /** While it is being worked out, a member that needs itself finds that it is unknown. */
  function once(member: Node, work: (scope: Scope) => Value): () => Value {
    let value: Value | undefined
    return () => {
      if (value !== undefined) return value
      value = unknownAt(source, member, 'depends on itself')
      const variables = createVariables(program.budget)
      variables.write('this', [], new Instance(name, unknownAt(source, node)))
      return (value = work({ ...outer, variables, self }))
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
      self.methods.set(
        member.name.name.toLowerCase(),
        once(member, (scope) => runStatements(children, scope) ?? null),
      )
    }
  }
}
