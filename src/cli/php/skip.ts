import { readString } from './literals.js'
import { functionName } from './names.js'
import { childrenOf, type Node, type NodeOf } from './nodes.js'
import type { Scope } from './scope.js'
import { unknownAt } from './source.js'
import { PhpArray, type Unknown } from './values.js'
import type { Step } from './variables.js'
import { noteSkippedCall, noteSkippedChange } from './zend-router.js'

// Code that is not worked out may still change variables. Whatever it may change becomes unknown.

/** PHP's functions that change an argument, and those that are often given a config and change none. */
const CHANGES_ARGUMENTS =
  /^(array_(push|pop|shift|unshift|splice|walk\w*|multisort)|(u?[ak]?r?|nat\w*)sort|shuffle|settype|preg_match\w*|(mb_)?parse_str|sscanf)$/
const ONLY_READS =
  /^(array_\w+|is_\w+|in_array|count|implode|json_encode|serialize|print_r|var_\w+|printf|define|error_log)$/

/** The variable and the keys of `$name['a']['b']`. Nothing for another kind of target, such as a property. */
export function targetOf(
  node: Node,
  stepOf: (key: Node) => Step,
): { name: string | Node; path: Step[] } | undefined {
  if (node.kind === 'variable') return { name: node.name, path: [] }
  if (node.kind !== 'offsetlookup') return undefined
  const target = targetOf(node.what, stepOf)
  target?.path.push(node.offset ? stepOf(node.offset) : undefined)
  return target
}

/** Notes code that is not worked out, and may define the constant `name`, or any. */
export function mayDefine(node: Node, { program, source }: Scope, name?: string): void {
  const why = unknownAt(source, node, 'may define a constant, with a value that only running PHP would tell')
  program.definers.set(node, { name, why })
}

/**
 * Passes over code, and tells whether it may return. `isStatement` says that its own value is not used,
 * so that it is there for what it changes. `except` is a part that is left alone.
 */
export function skip(start: Node, scope: Scope, isStatement = false, except?: Node): boolean {
  const { program, source, variables } = scope
  const changedBy = (node: Node): Unknown =>
    unknownAt(source, node, 'may change the config in a way that only running PHP would tell')
  let mayReturn = false

  function forget(node: Node | null, cause: Node, isShared = false): void {
    if (node?.kind === 'list' || node?.kind === 'array') {
      for (const item of node.items) if (item.kind === 'entry') forget(item.value, cause, item.byRef)
      return
    }
    const why = changedBy(cause)
    const target = node && targetOf(node, (key) => (key.kind === 'string' ? readString(key.raw) : why))
    if (!target) return
    if (typeof target.name !== 'string') variables.forgetAll(why)
    else if (isShared) variables.share(target.name, why)
    else variables.write(target.name, target.path, why)
  }

  /** Any function may take a reference. One whose result is used is not expected to change a text or a number. */
  function forgetArguments(call: NodeOf<'call' | 'new'>, isUnused: boolean): void {
    const name = call.what.kind === 'name' ? functionName(scope.names, call.what) : ''
    if (name === 'extract') return variables.forgetAll(changedBy(call))
    const isChanger = CHANGES_ARGUMENTS.test(name) || program.changers.has(name)
    if (!isChanger && ONLY_READS.test(name)) return
    for (const argument of call.arguments) {
      const isArray =
        argument.kind === 'variable' &&
        typeof argument.name === 'string' &&
        variables.read(argument.name) instanceof PhpArray
      if (argument.kind !== 'array' && (isChanger || isUnused || isArray)) forget(argument, call)
    }
  }

  /** Constants and routes belong to no function, so any code may add one. */
  function noteEffects(node: Node): void {
    noteSkippedCall(node, scope)
    if (
      node.kind !== 'call' ||
      node.what.kind !== 'name' ||
      functionName(scope.names, node.what) !== 'define'
    )
      return
    const [name] = node.arguments
    mayDefine(node, scope, name?.kind === 'string' ? readString(name.raw) : undefined)
  }

  /** A function's variables are its own, except those that it declares `global`. */
  function visitFunction(node: Node): void {
    program.budget.spend()
    noteEffects(node)
    if (node.kind === 'global') for (const item of node.items) forget(item, node, true)
    if (node.kind === 'function' && node.arguments.some(({ byref }) => byref))
      program.changers.add(node.name.name.toLowerCase())
    for (const child of childrenOf(node)) visitFunction(child)
  }

  function visit(node: Node, isUnused: boolean): void {
    if (node === except) return
    program.budget.spend()
    noteEffects(node)
    noteSkippedChange(node, scope)
    switch (node.kind) {
      case 'closure':
        for (const used of node.uses) if (used.kind === 'variable' && used.byref) forget(used, node, true)
        return visitFunction(node)
      case 'arrowfunc':
      case 'function':
      case 'method':
      case 'global':
        return visitFunction(node)
      case 'expressionstatement':
        return visit(node.expression, true)
      case 'return':
      case 'goto':
        mayReturn = true
        break
      case 'assign':
        forget(node.left, node)
        break
      case 'assignref':
        for (const side of [node.left, node.right]) forget(side, node, true)
        break
      case 'entry':
        if (node.byRef) forget(node.value, node, true)
        break
      case 'pre':
      case 'post':
        forget(node.what, node)
        break
      case 'unset':
        for (const variable of node.variables) forget(variable, node)
        break
      case 'foreach': {
        const isShared = node.value.kind === 'variable' && !!node.value.byref
        if (isShared) forget(node.source, node)
        forget(node.key, node)
        forget(node.value, node, isShared)
        break
      }
      case 'call':
      case 'new':
        forgetArguments(node, isUnused)
        break
      case 'variable':
        if (node.name === 'GLOBALS' && isStatement) variables.forgetAll(changedBy(start))
        break
      case 'include':
      case 'eval':
        mayDefine(node, scope)
        if (isUnused) variables.forgetAll(changedBy(node))
    }
    // As in `$isDev && include 'dev.php';`
    const passesOn = isUnused && (node.kind === 'bin' || node.kind === 'silent')
    for (const child of childrenOf(node))
      visit(child, passesOn && (node.kind !== 'bin' || child === node.right))
  }

  visit(start, isStatement)
  return mayReturn
}
